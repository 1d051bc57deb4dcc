use std::fmt::Debug;

use fastrand::Rng;
use lexgen_runtime::{LexError, LexErrorKind, Lexer, skip};

use crate::jumble;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = LexError, extras = usize, skip r"[ \t\f]+", skip r"\\\r?\n")]
pub enum Token {
    #[layout(newline)]
    Newline,
    #[layout(soft_newline)]
    Nl,
    #[layout(indent)]
    Indent,
    #[layout(dedent)]
    Dedent,
    #[layout(comment)]
    #[regex(r"#[^\r\n]*")]
    #[regex("<[a-z]*>")]
    Comment,
    #[nested("/*", "*/", skip)]
    Skipped,
    #[layout(open)]
    #[token("(")]
    Open,
    #[layout(close)]
    #[token(")")]
    Close,
    #[regex("[a-z]+", |scanner| scanner.extras += 1)]
    Name,
    #[eof]
    End,
}

#[derive(Lexer, Debug)]
#[lexer(tab = 2, limit(indents = 2), skip "#.*")]
enum Outline {
    #[layout(newline)]
    Newline,
    #[layout(indent)]
    Indent,
    #[layout(dedent)]
    Dedent,
    #[regex("[a-z]+")]
    Name,
}

/// Names as their text, and other items as their variant and span.
fn shown<'s, T: Lexer<'s, Source = str, Extras: Default> + Debug>(text: &'s str) -> String {
    let items =
        T::lexer(text)
            .spanned()
            .map(|(item, span)| match item.map(|it| format!("{it:?}")) {
                Ok(name) if ["Name", "Open", "Close"].contains(&&*name) => text[span].to_owned(),
                Ok(name) => format!("{name}{span:?}"),
                Err(_) => format!("Error{span:?}"),
            });
    items.collect::<Vec<_>>().join(" ")
}

#[test]
fn an_indent_is_the_blanks_and_a_dedent_is_empty_at_the_first_token() {
    assert_eq!(
        shown::<Token>("a\n b\n   c\n d\n"),
        "a Newline1..2 Indent2..3 b Newline4..5 Indent5..8 c Newline9..10 Dedent11..11 d Newline12..13 \
         Dedent13..13 End13..13"
    );
}

#[test]
fn the_end_of_input_ends_the_line_and_every_level() {
    assert_eq!(
        shown::<Token>("a\n b"),
        "a Newline1..2 Indent2..3 b Newline4..4 Dedent4..4 End4..4"
    );
    assert_eq!(shown::<Token>("#c"), "Comment0..2 Nl2..2 End2..2");
    assert_eq!(shown::<Token>("a\n  "), "a Newline1..2 End4..4");
    assert_eq!(shown::<Token>(""), "End0..0");
}

#[test]
fn blank_and_comment_lines_do_not_count() {
    assert_eq!(
        shown::<Token>("a\n  \n #c\n   /**/\nb\n"),
        "a Newline1..2 Nl4..5 Comment6..8 Nl8..9 Nl16..17 b Newline18..19 End19..19"
    );
    assert_eq!(
        shown::<Outline>("a\n  \n #c\nb#d"),
        "a Newline1..2 b Newline12..12"
    );
}

#[test]
fn a_comment_before_code_keeps_the_spans_in_order() {
    assert_eq!(
        shown::<Token>(" <c> a"),
        "Comment1..4 Indent5..5 a Newline6..6 Dedent6..6 End6..6"
    );
    assert_eq!(
        shown::<Token>(" /**/ a"),
        "Indent0..1 a Newline7..7 Dedent7..7 End7..7"
    );
}

#[test]
fn brackets_and_skipped_line_ends_join_lines() {
    assert_eq!(
        shown::<Token>("((\n  a)\n )\n"),
        "( ( Nl2..3 a ) Nl7..8 ) Newline10..11 End11..11"
    );
    assert_eq!(shown::<Token>("a\\\n  b\n"), "a b Newline6..7 End7..7");
    assert_eq!(shown::<Token>(")\n"), ") Newline1..2 End2..2");
}

#[test]
fn all_line_ends_and_a_byte_order_mark_are_understood() {
    assert_eq!(
        shown::<Outline>("\u{FEFF} a\r\n b\rc"),
        "Indent3..4 a Newline5..7 b Newline9..10 Dedent10..10 c Newline11..11"
    );
}

#[test]
fn tabs_go_to_the_next_stop_and_a_form_feed_starts_again() {
    let indents =
        |text: String| text.matches("Indent").count() + 10 * text.matches("Error").count();
    assert_eq!(
        indents(shown::<Token>("\ta\n        b\n   \tc\n  \x0C\td")),
        1
    );
    assert_eq!(indents(shown::<Outline>("\ta\n  b\n \tc")), 1);
}

#[test]
fn a_dedent_to_no_level_is_one_error() {
    let text = "    a\n      b\n  c\n  d\ne\n";
    assert_eq!(
        shown::<Outline>(text),
        "Indent0..4 a Newline5..6 Indent6..12 b Newline13..14 Error14..16 Dedent16..16 c Newline17..18 d \
         Newline21..22 Dedent22..22 e Newline23..24"
    );
    let error = Token::lexer(text).find_map(Result::err).unwrap();
    assert_eq!(error.kind(), LexErrorKind::Indentation);
    assert_eq!(
        error.to_string(),
        "3:1: this indentation matches no outer level"
    );
}

#[test]
fn a_level_past_the_limit_is_an_error() {
    assert_eq!(
        shown::<Outline>(" a\n  b\n   c\n"),
        "Indent0..1 a Newline2..3 Indent3..5 b Newline6..7 Error7..10 c Newline11..12 Dedent12..12 Dedent12..12"
    );
}

#[test]
fn a_callback_runs_only_when_its_item_is_asked_for() {
    let mut scanner = Token::lexer(" a\nb");
    let counts: Vec<_> = std::iter::from_fn(|| scanner.next().map(|_| scanner.extras)).collect();
    assert_eq!(counts, [0, 1, 1, 1, 2, 2, 2]);
}

#[test]
fn line_ends_of_ones_own_can_leave_a_mode_out() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Quote))]
    enum Modal {
        #[layout(newline)]
        #[token("\n")]
        Newline,
        #[layout(indent)]
        Indent,
        #[layout(dedent)]
        Dedent,
        #[token("'", push = Quote)]
        Open,
        #[regex("[^']+", mode = Quote)]
        Name,
        #[token("'", mode = Quote, pop)]
        Close,
    }
    assert_eq!(shown::<Modal>("'\n a'\n"), "' \n a ' Newline5..6");
}

pub const PIECES: &[&str] = &[
    "a", "bc", " ", "  ", "\t", "\n", "\n", "\n ", "\n   ", "\r\n", "\r", "()", "(\n)", "#c",
    "<c>", "/*\n*/", "\\\n", "?", "é", "\x0C",
];

#[test]
fn spans_keep_their_order_and_every_indent_has_its_dedent() {
    let mut random = Rng::with_seed(4);
    for round in 0..300 {
        let text = jumble(&mut random, PIECES, if round < 5 { 20_000 } else { 40 });
        let (mut end, mut depth) = (0, 0_usize);
        for (item, span) in Token::lexer(&text).spanned() {
            let gap = text[end..span.start]
                .replace("/*\n*/", "")
                .replace("\\\n", "");
            assert_eq!(gap.trim_matches([' ', '\t', '\x0C']), "", "{text:?}");
            end = span.end;
            depth = depth + usize::from(item == Ok(Token::Indent))
                - usize::from(item == Ok(Token::Dedent));
        }
        assert_eq!((end, depth), (text.len(), 0), "{text:?}");
    }
}
