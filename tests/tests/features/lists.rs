//! Token lists, and scans that are resumed.

use std::cell::Cell;
use std::collections::HashSet;
use std::iter;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_runtime::{Lexer, ScanState, Scanner, Span, TokenList};

use crate::jumble;

thread_local! {
    static NUMBERS_SCANNED: Cell<usize> = const { Cell::new(0) };
}

/// Named, so that only what it does can tell that it stays within its match.
fn number(scanner: &mut Scanner<Token>) -> Option<u8> {
    NUMBERS_SCANNED.set(NUMBERS_SCANNED.get() + 1);
    assert_ne!(scanner.slice(), "666");
    scanner.slice().parse().ok()
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind = Kind, skip "[ \n]+")]
enum Token {
    #[regex("[a-zé]+")]                                                    Name,
    #[regex(r"[a-zé]+(?= *\()", priority = 9)]                             Call,
    #[regex(r"(?<=\.\. )[a-z]", priority = 10)]                            Ranged,
    #[regex("[0-9]+", number)]                                             Number(#[expect(dead_code)] u8),
    #[regex(r"/\*(?s:.)*?\*/")]                                            Comment,
    #[regex(r"[/*(.]")]                                                    Sign,
    #[token("<", |scanner| scanner.bump_past(">"))]                        Tag,
    #[token("?", |scanner| scanner.remainder().ends_with('.'))]            Ahead,
    #[token("!", |scanner| scanner.source().starts_with('a'))]             Behind,
    #[token("@", |scanner| scanner.position().line % 2 == 0)]              Placed,
    #[token("#", |scanner| scanner.end_position().line % 2 == 0)]          Ended,
    #[eof]                                                                 End,
}

fn scan(text: &str) -> Vec<(Result<Kind, ()>, Span)> {
    let items = Token::lexer(text).spanned();
    items
        .map(|(item, span)| (item.map(|it| it.kind()), span))
        .collect()
}

fn assert_fresh(list: &TokenList<Kind>, text: &str) {
    assert!(list.iter().eq(scan(text)), "the list is stale");
}

#[test]
fn a_list_follows_edits_whatever_its_tokens_have_read() {
    let common = ["ab ", "é", "12 ", "300 ", " (", ".. ", "\n", "x"];
    let rare = [
        "/*",
        "*/",
        "<",
        ">",
        "?",
        "!",
        "@",
        ".",
        "a",
        "\n",
        &" ".repeat(70_000),
    ];
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let mut text = jumble(&mut rng, &common, 2_000);
        let mut list = TokenList::<Kind>::new(&text);
        for _ in 0..40 {
            let inserted = jumble(&mut rng, &rare[..rare.len() - usize::from(seed > 0)], 1);
            let start = [0, text.len(), rng.usize(..=text.len())][rng.usize(..6).min(2)];
            let end = text.len().min(start + [0, 2, 900][rng.usize(..5) / 2]);
            if text.is_char_boundary(start) && text.is_char_boundary(end) {
                text.replace_range(start..end, &inserted);
                list.edit(&text, start..end, inserted.len());
                assert_fresh(&list, &text);
            }
        }
    }
}

#[test]
fn a_callback_runs_again_when_far_text_that_it_saw_changes() {
    // The sign, whether it stands last, and what makes it a token when put at the other end.
    let cases = [
        ("?", false, ".", Kind::Ahead),
        ("!", true, "a", Kind::Behind),
        ("@", true, "\n", Kind::Placed),
        ("#", true, "\n", Kind::Ended),
    ];
    for (sign, is_last, inserted, kind) in cases {
        for is_typed in [false, true] {
            let mut text = " 1".repeat(5_000);
            let mut list = TokenList::<Kind>::new(&text);
            let place = |text: &str, is_last| if is_last { text.len() } else { 0 };
            let at = place(&text, is_last);
            text.insert_str(at, sign);
            match is_typed {
                true => _ = list.edit(&text, at..at, sign.len()),
                false => list.rescan(&text),
            }
            let of_sign = |list: &TokenList<Kind>, text: &str| {
                let index = list.index_at(text.find(sign)?)?;
                list.get(index)?.0.ok()
            };
            assert_eq!(of_sign(&list, &text), None);

            NUMBERS_SCANNED.set(0);
            let at = place(&text, !is_last);
            text.insert_str(at, inserted);
            list.edit(&text, at..at, inserted.len());
            assert!(NUMBERS_SCANNED.get() < 1_500, "{sign} spoils all between");
            assert_eq!(of_sign(&list, &text), Some(kind));
            assert_fresh(&list, &text);
        }
    }
}

#[test]
fn an_edit_scans_only_its_neighbourhood_and_says_what_changed() {
    let mut text = "1 ".repeat(20_000);
    let mut list = TokenList::<Kind>::new(&text);
    NUMBERS_SCANNED.set(0);
    text.insert_str(20_001, "2 x");
    let change = list.edit(&text, 20_001..20_001, 3);
    assert_eq!(
        (change.removed, change.inserted),
        (10_000..10_001, 10_000..10_002)
    );
    assert!(NUMBERS_SCANNED.get() < 1_000);

    text.insert(2, ' ');
    let change = list.edit(&text, 2..2, 1);
    assert_eq!((change.removed, change.inserted), (1..1, 1..1));
}

#[test]
fn closing_a_comment_goes_back_to_where_it_opened() {
    let mut text = "a /* ".to_owned() + &"b ".repeat(5_000);
    let mut list = TokenList::<Kind>::new(&text);
    text += "*/";
    let change = list.edit(&text, text.len() - 2..text.len() - 2, 2);
    assert_eq!((change.removed, change.inserted), (1..5_003, 1..2));
    assert_eq!(list.get(1), Some((Ok(Kind::Comment), 2..text.len())));
}

#[test]
fn a_change_covers_a_far_item_that_has_only_turned_into_another() {
    let mut text = "?".to_owned() + &" 1".repeat(5_000) + "(";
    let mut list = TokenList::<Kind>::new(&text);
    let last = text.len() - 1;
    text.replace_range(last.., ".");
    let change = list.edit(&text, last..last + 1, 1);
    assert_eq!((change.removed, change.inserted), (0..5_002, 0..5_002));

    // The `?` is scanned again, and stays as it is.
    text.replace_range(last - 1..last, "2");
    let change = list.edit(&text, last - 1..last, 1);
    assert_eq!(
        (change.removed, change.inserted),
        (5_000..5_001, 5_000..5_001)
    );
}

#[test]
fn an_edit_that_does_not_fit_is_refused_and_changes_nothing() {
    let mut list = TokenList::<Kind>::new("aé b");
    let backwards = Span { start: 3, end: 1 };
    let cases = [
        ("aé b", 4..9, 0, "not within the old text"),
        ("aé b", backwards, 0, "not within the old text"),
        ("aé bc", 5..5, 2, "the new text has 6"),
        ("aé b", 0..0, usize::MAX, "the new text has 5"),
        ("aè b", 2..3, 1, "inside a character, at byte 2"),
    ];
    for (text, replaced, inserted, phrase) in cases {
        let message = list
            .try_edit(text, replaced, inserted)
            .unwrap_err()
            .to_string();
        assert!(message.contains(phrase), "{message}");
    }
    for (text, inserted) in [("aé b 666", 4), ("aé b", 1)] {
        assert!(catch_unwind(AssertUnwindSafe(|| list.edit(text, 5..5, inserted))).is_err());
    }
    assert_fresh(&list, "aé b");
}

#[test]
fn an_item_is_found_by_its_index_or_by_an_offset() {
    let text = "ab ".repeat(1_000) + &"c".repeat(70_000) + " (";
    let mut list = TokenList::<Kind>::default();
    assert_eq!((list.get(0), list.index_at(0)), (None, None));
    list.rescan(&text);
    assert_eq!(list.len(), 1_003);
    assert_eq!(list.get(1_000), Some((Ok(Kind::Call), 3_000..73_000)));
    assert_eq!(list.get(1_003), None);
    let indices =
        [0, 1, 2, 3, 2_998, 72_999, 73_001, 73_002, usize::MAX].map(|at| list.index_at(at));
    assert_eq!(
        indices,
        [
            Some(0),
            Some(0),
            None,
            Some(1),
            Some(999),
            Some(1_000),
            Some(1_001),
            None,
            None
        ]
    );
    list.rescan("a");
    assert_fresh(&list, "a");
}

#[test]
fn lists_are_compared_cloned_and_shown_by_their_items() {
    let list = TokenList::<Kind>::new("a $");
    assert_eq!(list.clone(), TokenList::new("b %"));
    assert_ne!(list, TokenList::new("1 $"));
    assert_ne!(list, TokenList::new("a  $"));
    assert_eq!(
        format!("{list:?}"),
        "[(Ok(Name), 0..1), (Err(()), 2..3), (Ok(End), 3..3)]"
    );
    assert!(!list.is_empty());
    assert!(TokenList::<Kind>::default().is_empty());
}

#[test]
fn a_parallel_scan_gives_the_same_list() {
    let lines = ["ab (12\n", "/* a\n", "b */ é\n", "<\n1 >"];
    let text: String = (0..8)
        .map(|seed| jumble(&mut Rng::with_seed(seed), &lines, 20_000))
        .collect();
    assert_fresh(&TokenList::<Kind>::parallel(&text), &text);
    assert_fresh(&TokenList::<Kind>::parallel(""), "");
}

#[rustfmt::skip]
#[derive(Lexer, Debug, PartialEq)]
enum Block {
    #[layout(newline)]   Newline,
    #[layout(indent)]    Indent,
    #[layout(dedent)]    Dedent,
    #[regex("[a-z]+")]   Name,
}

#[test]
fn a_list_gives_a_scanner_at_any_of_its_items() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(kind = Part, modes(Code, Text))]
    enum Quoted<'s> {
        #[token("'", push = Text)]               Open,
        #[regex("[a-z]", mode = Text)]           Letter(&'s str),
        #[eof]                                   End,
    }
    for text in [String::new(), "\u{FEFF}a'".to_owned() + &"ab?".repeat(400)] {
        let list = TokenList::<Part>::new(&text);
        let items: Vec<_> = Quoted::lexer(&text).spanned().collect();
        for index in (0..=items.len()).chain([usize::MAX]) {
            let item = list.scanner_at(&text, index).spanned().next();
            assert_eq!(item.as_ref(), items.get(index));
        }
    }
}

#[test]
#[should_panic = "the text has 1 bytes, but the list's text has 2"]
fn a_list_gives_no_scanner_on_a_text_of_another_length() {
    TokenList::<Kind>::new("ab").scanner_at("a", 0);
}

#[test]
fn states_are_equal_where_the_scan_goes_on_alike() {
    let mut scanner = Block::lexer("a\n  b\n  cd\n  e\nf\n");
    assert_eq!(scanner.state(), ScanState::default());
    let mut at_line_ends = HashSet::new();
    while let Some(item) = scanner.next() {
        at_line_ends.extend((item == Ok(Block::Newline)).then(|| scanner.state()));
    }
    assert_eq!(at_line_ends.len(), 2);
}

#[test]
fn states_do_not_tell_how_long_the_lines_were() {
    let states = |text| {
        let mut scanner = Block::lexer(text);
        Vec::from_iter(iter::from_fn(|| scanner.next().map(|_| scanner.state())))
    };
    let (short, long) = ("a\n  b\n    c\nd\n", "aaa\n\n  bb\n \n    cccc\nddddd\n");
    assert_eq!(states(short), states(long));
}

#[test]
fn a_resumed_scan_finds_the_start_of_the_text_after_a_byte_order_mark() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    enum Letter {
        #[regex("[a-z]")]                              Any,
        #[regex(r"(?<=\Aaaaaaa)b", priority = 9)]      Seventh,
    }
    let cases = [
        ("aaaaaab", Letter::Seventh),
        ("\u{FEFF}aaaaaab", Letter::Seventh),
        ("cccaaaaaab", Letter::Any),
    ];
    for (text, expected) in cases {
        let mut scanner = Letter::lexer(text);
        while scanner.remainder() != "b" {
            scanner.next();
        }
        let mut rest = Scanner::resume(text, text.len() - 1, &scanner.state());
        assert_eq!(rest.next(), Some(Ok(expected)));
    }
}

#[test]
fn a_resumed_scan_counts_positions_from_the_start() {
    let text = "a\n  b\nc";
    let mut scanner = Block::lexer(text);
    scanner.nth(4);
    let mut rest = Scanner::<Block>::resume(text, scanner.span().end, &scanner.state());
    assert_eq!(rest.next(), Some(Ok(Block::Dedent)));
    assert_eq!(rest.position().to_string(), "3:1");
}

#[test]
#[should_panic = "cannot resume at 1"]
fn a_scan_is_not_resumed_inside_a_character() {
    Scanner::<Block>::resume("é", 1, &ScanState::default());
}
