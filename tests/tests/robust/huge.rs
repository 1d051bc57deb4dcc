//! Tokens and inputs that are larger than any buffer.

use lexgen_runtime::{Lexer, Stream};

use crate::{Sample, Token};

/// The middle token has `length` bytes.
fn around(token: Token, before: usize, length: usize) -> Sample {
    let mut sample = Sample::default();
    sample.fill_to(before);
    match token {
        Token::Text => sample.push(
            token,
            &format!("\"{}\"", &"a; ".repeat(length / 3 + 1)[..length - 2]),
        ),
        _ => sample.push(token, &"a".repeat(length)),
    }
    sample.push(Token::Semicolon, ";");
    sample.fill_to(before + length + 9_000);
    sample
}

fn assert_scanned(Sample { text, items }: &Sample) {
    assert!(Token::lexer(text).spanned().eq(items.iter().cloned()));
}

fn assert_streamed(Sample { text, items }: &Sample) {
    let stream = Stream::<Token, _>::new(text.as_bytes()).with_token_limit(usize::MAX);
    assert!(stream.map(Result::unwrap).eq(items.iter().cloned()));
}

#[test]
fn a_token_may_have_a_hundred_megabytes() {
    assert_scanned(&around(Token::Text, 10_000, 100_000_000));
}

#[test]
fn a_token_may_straddle_stripes_and_blocks() {
    // Each start is shortly before the end of a block, and the lengths reach over one stripe, one
    // block of each size, and all that 16 bits can count.
    for before in [500, 1_970, 8_820, 62_500] {
        for length in [40, 200, 1_500, 7_000, 54_000, 66_000] {
            for token in [Token::Word, Token::Text] {
                let sample = around(token, before, length);
                assert_scanned(&sample);
                assert_streamed(&sample);
            }
        }
    }
}

#[test]
#[ignore = "slow without --release"]
fn a_streamed_token_may_have_a_hundred_megabytes() {
    assert_streamed(&around(Token::Text, 10_000, 100_000_000));
}

#[test]
#[ignore = "needs 5 GB of memory, and --release"]
#[cfg(target_pointer_width = "64")]
fn offsets_go_on_past_four_gigabytes() {
    let Sample { text: unit, items } = Sample::long();
    let times = (1 << 32) / unit.len() + 100;
    let text = unit.repeat(times);
    let expected = || {
        let starts = (0..text.len()).step_by(unit.len());
        starts.flat_map(|by| {
            (items.iter()).map(move |(item, at)| (*item, at.start + by..at.end + by))
        })
    };
    let mut scanner = Token::lexer(&text).spanned();
    assert!(scanner.by_ref().eq(expected()));
    let column = unit.chars().count() * times + 1;
    assert_eq!(scanner.position().column, column);

    let mut stream = Stream::<Token, _>::new(text.as_bytes());
    assert!(stream.by_ref().map(Result::unwrap).eq(expected()));
    assert_eq!(stream.position().column, column);
}
