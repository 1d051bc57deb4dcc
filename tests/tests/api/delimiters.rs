//! `#[nested]` and `bump_past`.

use lexgen_runtime::{Lexer, Scanner, skip};

use crate::pieces;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = u32, modes(Code, Other))]
enum Token {
    #[nested("/*", "*/")]
    #[nested("«", "»")]
    #[nested("<", "<<")]
    Comment,
    #[nested("(*", "*)", skip)]
    #[nested("{-", "-}", lexgen_runtime::skip)]
    Dropped,
    #[nested("[", "]", |scanner| scanner.extras += 1, push = Other)]
    Counted,
    #[regex("r#*\"", raw_string, switch = Other)]
    Raw,
    #[token("/", mode = [Code, Other])]
    Slash,
}

fn raw_string(scanner: &mut Scanner<Token>) -> bool {
    let hashes = &scanner.slice()[1..scanner.slice().len() - 1];
    scanner.bump_past(format!("\"{hashes}"))
}

#[test]
fn a_nested_token_ends_where_its_delimiters_balance() {
    for comment in [
        "/**/",
        "/*/ */",
        "/* /* é */ **/",
        "/*/**/*/",
        "«a«b»é»",
        "< < << <<",
    ] {
        let text = format!("{comment}/");
        assert_eq!(
            pieces(&text),
            [(Some(Token::Comment), comment), (Some(Token::Slash), "/")]
        );
    }
}

#[test]
fn a_nested_token_can_be_skipped() {
    assert_eq!(
        pieces("(* (* *) *) {- {- -} -}/"),
        [(Some(Token::Slash), "/")]
    );
}

#[test]
fn an_unclosed_token_is_one_error_to_the_end() {
    for text in ["/* /* */ /", "/*/", "(* é", "{-", "r#\" \" /"] {
        assert_eq!(pieces::<Token>(text), [(None, text)]);
    }
}

#[test]
fn depth_needs_no_stack() {
    let text = "/*".repeat(200_000) + " " + &"*/".repeat(200_000);
    assert_eq!(pieces(&text), [(Some(Token::Comment), &*text)]);
}

#[test]
fn in_a_prefix_an_unclosed_token_waits_and_changes_nothing() {
    for text in ["/ [ [ ]", "/ r#\" \"", "/ < <"] {
        let mut scanner = Scanner::<Token>::new_partial(text);
        assert_eq!(scanner.by_ref().collect::<Vec<_>>(), [Ok(Token::Slash)]);
        assert_eq!(
            (scanner.span(), scanner.extras, scanner.mode()),
            (2..2, 0, TokenMode::Code)
        );
    }
}

#[test]
fn bump_past_ends_a_raw_string() {
    let expected = [
        (Some(Token::Raw), "r##\"a\"#\"##"),
        (Some(Token::Slash), "/"),
    ];
    assert_eq!(pieces("r##\"a\"#\"##/"), expected);
}

#[test]
fn bump_past_agrees_with_str_find() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..30_000 {
        let letters = 2 + round % 3;
        let mut word = |longest| -> String {
            (0..random.usize(..=longest))
                .map(|_| ['a', 'b', '`', 'é'][random.usize(..letters)])
                .collect()
        };
        let (text, delimiter) = (word(60), word(8));
        let mut scanner = Token::lexer(&text);
        let expected = text.find(&delimiter).map(|at| at + delimiter.len());
        assert_eq!(
            scanner.bump_past(&delimiter),
            expected.is_some(),
            "{delimiter:?} in {text:?}"
        );
        assert_eq!(
            scanner.span().end,
            expected.unwrap_or(text.len()),
            "{delimiter:?} in {text:?}"
        );
    }
}

/// A search that compared the delimiter afresh at each offset would take some 10¹¹ steps.
#[test]
fn bump_past_copes_with_a_long_delimiter_that_nearly_matches_everywhere() {
    let run = "a".repeat(200_000);
    for delimiter in [format!("{run}b"), format!("b{run}"), format!("{run}b{run}")] {
        let text = run.repeat(3) + &delimiter;
        let mut scanner = Token::lexer(&text);
        assert!(scanner.bump_past(&delimiter));
        assert_eq!(scanner.remainder(), "");
    }
}
