//! Panics, misuse, clones and morphs while the scanner has read far ahead.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Lexer, Scanner, Span, Stream};

use crate::{Sample, Token};

fn panics<T>(work: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

/// Logs the span of every call, and panics at a `!`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Vec<Span>, skip(" ", log))]
enum Logged {
    #[regex("[a-z]+", log)]
    Word,
    #[token("!", |scanner| -> () { log(scanner); scanner.bump(1); panic!("on purpose") })]
    Bang,
}

fn log(scanner: &mut Scanner<'_, Logged>) {
    let span = scanner.span();
    scanner.extras.push(span);
}

/// 50 words, each with a space, and then a panic that takes the `x` with it.
fn with_panics() -> String {
    ("ab ".repeat(50) + "!x").repeat(600)
}

fn calls_with_panics() -> Vec<Span> {
    let word = |at| [at..at + 2, at + 2..at + 3];
    let unit = |at| {
        (at..at + 150)
            .step_by(3)
            .flat_map(word)
            .chain(Some(at + 150..at + 151))
    };
    (0..600).map(|nth| nth * 152).flat_map(unit).collect()
}

#[test]
fn after_a_panic_in_a_callback_the_scanner_goes_on() {
    let text = with_panics();
    let mut scanner = Logged::lexer(&text);
    for _ in 0..600 {
        assert!(scanner.by_ref().take(50).all(|it| it == Ok(Logged::Word)));
        assert!(panics(|| scanner.next()));
        assert_eq!(scanner.slice(), "!x");
    }
    assert_eq!(scanner.next(), None);
    assert!(scanner.extras == calls_with_panics());
}

#[test]
fn after_a_panic_in_a_callback_the_stream_goes_on() {
    let text = with_panics();
    let mut stream = Stream::<Logged, _>::new(text.as_bytes()).with_reach(8);
    for _ in 0..600 {
        assert_eq!(stream.by_ref().take(50).flatten().count(), 50);
        assert!(panics(|| stream.next()));
    }
    assert!(stream.next().is_none());
    assert!(*stream.extras() == calls_with_panics());
}

/// Scans the long sample, and calls `meddle` at every 97th token with the items still to come.
fn meddle_with(meddle: impl Fn(&mut Scanner<'_, Token>, &[(Result<Token, ()>, Span)])) {
    let Sample { text, items } = Sample::long();
    let mut scanner = Token::lexer(&text);
    for (nth, (item, span)) in items.iter().enumerate() {
        assert_eq!((scanner.next(), &scanner.span()), (Some(*item), span));
        if nth % 97 == 0 {
            meddle(&mut scanner, &items[nth + 1..]);
            assert_eq!(scanner.span(), *span);
        }
    }
    assert_eq!(scanner.next(), None);
}

#[test]
fn a_refused_bump_or_shrink_changes_nothing() {
    meddle_with(|scanner, _| {
        let (token, rest) = (scanner.slice(), scanner.remainder());
        let inside = |text: &str| text.find('é').map(|at| at + 1);
        for bytes in [rest.len() + 1, usize::MAX].into_iter().chain(inside(rest)) {
            assert!(panics(|| scanner.bump(bytes)));
        }
        for bytes in [token.len() + 1, usize::MAX]
            .into_iter()
            .chain(inside(token))
        {
            assert!(panics(|| scanner.shrink(bytes)));
        }
    });
}

#[test]
fn a_token_that_is_given_back_whole_comes_again() {
    meddle_with(|scanner, _| {
        scanner.shrink(0);
        assert!(matches!(scanner.next(), Some(Ok(_))));
    });
}

#[test]
fn a_bump_far_ahead_can_be_taken_back() {
    meddle_with(|scanner, _| {
        let length = scanner.slice().len();
        scanner.bump(scanner.remainder().len());
        scanner.shrink(length);
    });
}

#[test]
fn a_clone_and_its_original_both_go_on() {
    meddle_with(|scanner, to_come| {
        let next = to_come.iter().take(400).cloned();
        assert!(scanner.clone().spanned().take(400).eq(next));
    });
}

#[test]
fn a_morph_takes_nothing_from_the_batch_before_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Character {
        #[regex("(?s:.)")]
        Any,
    }
    let Sample { text, items } = Sample::long();
    for taken in [300, 1_000, 5_000, 20_000] {
        let mut scanner = Token::lexer(&text);
        scanner.nth(taken);
        let (from, to) = (items[taken].1.end, items[taken + 2_000].1.start);
        let mut other = scanner.morph::<Character>();
        for character in text[from..to].split_inclusive(|_| true) {
            assert_eq!(other.next(), Some(Ok(Character::Any)));
            assert_eq!(other.slice(), character);
        }
        let rest = items[taken + 2_000..].iter().cloned();
        assert!(other.morph::<Token>().spanned().eq(rest));
    }
}

#[test]
fn callbacks_that_keep_nothing_give_one_error_for_each_character() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Stubborn {
        #[regex("é+", |scanner| scanner.shrink(0))]
        Never,
        #[token("a")]
        A,
    }
    let text = ("a".repeat(40) + "éé").repeat(2_000);
    let expected = text.char_indices().map(|(at, character)| match character {
        'a' => (Ok(Stubborn::A), at..at + 1),
        _ => (Err(()), at..at + 2),
    });
    assert!(Stubborn::lexer(&text).spanned().eq(expected));
}
