use lexgen_runtime::{Lexer, Scanner, Source, SpannedIter};

use crate::pieces;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8, skip " +")]
enum Outer {
    #[regex(r"\p{L}+")]
    Word,
    #[token("\"")]
    Quote,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Inner {
    #[regex("[^\"]+")]
    Text,
    #[token("\"")]
    Quote,
}

/// A scanner whose current token is the first of `text`.
fn at_first(text: &str) -> Scanner<'_, Outer> {
    let mut scanner = Scanner::with_extras(text, 7);
    assert!(scanner.next().is_some());
    scanner
}

#[test]
fn the_scanner_describes_the_current_token() {
    let mut scanner = at_first("  né à ");
    assert_eq!((scanner.span(), scanner.slice()), (2..5, "né"));
    assert_eq!((scanner.remainder(), scanner.source()), (" à ", "  né à "));
    assert_eq!(Outer::lex(&mut scanner), Some(Ok(Outer::Word)));
    assert_eq!((scanner.next(), scanner.next()), (None, None));
    assert_eq!(
        (scanner.span(), scanner.slice(), scanner.remainder()),
        (9..9, "", "")
    );
}

#[test]
fn bump_and_shrink_move_the_tokens_end() {
    let mut scanner = at_first("ab cde");
    scanner.bump(2);
    assert_eq!(scanner.slice(), "ab c");
    scanner.shrink(1);
    assert_eq!(scanner.slice(), "a");
    assert_eq!(
        scanner.spanned().map(|(_, span)| span).collect::<Vec<_>>(),
        [1..2, 3..6]
    );
}

#[test]
#[should_panic(expected = "bump(2) would end the token")]
fn bump_refuses_to_split_a_character() {
    at_first("a é").bump(2);
}

#[test]
#[should_panic(expected = "past the source's end")]
fn bump_refuses_to_wrap_around() {
    at_first("ab").bump(usize::MAX);
}

#[test]
#[should_panic(expected = "shrink(1) would end the token")]
fn shrink_refuses_to_split_a_character() {
    at_first("é").shrink(1);
}

#[test]
#[should_panic(expected = "past its present end")]
fn shrink_refuses_to_grow() {
    at_first("a b").shrink(2);
}

#[test]
fn a_callback_that_gives_everything_back_cannot_hang_the_scanner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("é+", |scanner| scanner.shrink(0)), error((), |scanner| scanner.shrink(0)))]
    enum Token {
        #[token("a", |scanner| scanner.shrink(0))]
        A,
    }
    assert_eq!(
        pieces::<Token>("aéé?"),
        [(None, "a"), (None, "é"), (None, "é"), (None, "?")]
    );
}

#[test]
fn the_owner_can_give_a_token_back() {
    let mut scanner = at_first("ab c");
    scanner.shrink(0);
    assert_eq!(
        (scanner.next(), scanner.slice()),
        (Some(Ok(Outer::Word)), "ab")
    );
}

#[test]
fn morph_keeps_the_place_however_far_the_tables_have_read() {
    let text = "a b \"c d\" ".repeat(5_000);
    let mut outer = Outer::lexer_with_extras(&text, 7);
    for _ in 0..5_000 {
        assert_eq!(outer.nth(2), Some(Ok(Outer::Quote)));
        let mut inner = outer.morph::<Inner>();
        assert_eq!((inner.slice(), inner.extras), ("\"", 7));
        assert_eq!(
            (inner.next(), inner.slice()),
            (Some(Ok(Inner::Text)), "c d")
        );
        assert_eq!(inner.next(), Some(Ok(Inner::Quote)));
        outer = inner.morph_map_extras(|extras| u8::try_from(extras).unwrap());
    }
    assert_eq!(outer.next(), None);
}

#[test]
fn morph_can_replace_the_extras() {
    assert_eq!(at_first("a").morph_with_extras::<Inner>(9).extras, 9);
    assert_eq!(at_first("a").morph_default_extras::<Inner>().extras, 0);
}

#[test]
fn a_callback_can_hand_over_to_another_lexer() {
    fn string<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
        let mut inner = scanner.clone().morph::<Inner>();
        let text = inner.next().map(|_| inner.slice());
        _ = inner.next()?;
        *scanner = inner.morph();
        text
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum Token<'s> {
        #[token("\"", string)]
        Text(&'s str),
    }
    assert_eq!(
        crate::items::<Token>(r#""a""b c""#),
        [Ok(Token::Text("a")), Ok(Token::Text("b c"))]
    );
}

#[test]
fn a_clone_goes_on_alone() {
    let mut first = at_first("a b c").spanned();
    let second = first.clone();
    first.extras = 1;
    assert_eq!(first.by_ref().count(), 2);
    assert_eq!((second.slice(), second.extras), ("a", 7));
    assert_eq!(
        second.map(|(_, span)| span).collect::<Vec<_>>(),
        [2..3, 4..5]
    );
}

#[test]
fn debug_shows_the_source_the_span_and_the_extras() {
    let expected = r#"Scanner { source: "a b", span: 0..1, extras: 7, .. }"#;
    assert_eq!(format!("{:?}", at_first("a b")), expected);
}

#[test]
fn a_partial_scanner_stops_where_more_text_could_matter() {
    let mut scanner = Scanner::<Outer>::new_partial("ab \"cd");
    assert_eq!(
        scanner.by_ref().collect::<Vec<_>>(),
        [Ok(Outer::Word), Ok(Outer::Quote)]
    );
    assert_eq!((scanner.span(), scanner.remainder()), (4..4, "cd"));

    let mut morphed = Scanner::<Outer>::partial_with_extras("ab", 3).morph::<Inner>();
    assert_eq!((morphed.next(), morphed.extras), (None, 3));
}

#[test]
fn a_scanner_is_small_and_can_cross_threads() {
    fn size_if_shareable<T: Send + Sync>() -> usize {
        size_of::<T>()
    }
    assert!(size_if_shareable::<SpannedIter<Outer>>() <= 22 * size_of::<usize>());
}

#[test]
fn a_source_knows_its_boundaries() {
    let text = "aé";
    assert_eq!(
        [0, 2, 3, 4].map(|at| text.is_boundary(at)),
        [true, false, true, false]
    );
    assert_eq!([1, 2, 9].map(|at| text.find_boundary(at)), [1, 3, 9]);
    assert_eq!((text.slice(1..3), text.slice(0..2)), (Some("é"), None));
    assert_eq!(
        (text.read(0), text.read(1)),
        (Some(b'a'), Some(b"\xC3\xA9"))
    );
    assert_eq!(text.read::<&[u8; 2]>(2), None);
    assert_eq!(text.as_bytes().to_vec().slice(0..2), Some(&b"a\xC3"[..]));
}

/// After 2 MiB, the scanners of a small lexer share a table, which one of them makes.
#[test]
fn threads_scan_long_texts_with_one_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Small {
        #[regex("[a-zé]+")]
        Word,
        #[token(";")]
        Stop,
    }

    let (unit, times) = ("café  au lait;", 150_000);
    let text = unit.repeat(times);
    let scan = || {
        let expected = (0..times).map(|nth| nth * unit.len()).flat_map(|at| {
            let words = [at..at + 5, at + 7..at + 9, at + 10..at + 14];
            let words = words.map(|span| (Ok(Small::Word), span));
            words
                .into_iter()
                .chain([(Ok(Small::Stop), at + 14..at + 15)])
        });
        assert!(Small::lexer(&text).spanned().eq(expected));
    };
    std::thread::scope(|scope| {
        let _ = scope.spawn(scan);
        let _ = scope.spawn(scan);
    });
}
