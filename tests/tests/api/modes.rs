use lexgen_runtime::{Lexer, Scanner};

use crate::{items, pieces};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", modes(Code, Text))]
enum Token {
    #[token("`", push = Text)]
    Open,
    #[token("`", mode = Text, pop)]
    Close,
    #[regex("[^`$!]+", mode = Text)]
    Chunk,
    #[token("${", mode = Text, push = Code)]
    Hole,
    #[token("{", push = Code)]
    Left,
    #[token("}", pop)]
    Right,
    #[token("!", mode = [Code, Text])]
    Bang,
}
use Token::{Bang, Chunk, Close, Hole, Left, Open, Right};

#[test]
fn modes_nest() {
    let expected = [
        Open, Chunk, Hole, Left, Open, Bang, Close, Right, Bang, Right, Chunk, Close,
    ];
    assert_eq!(items::<Token>("`a ${ {`!`} ! } b`"), expected.map(Ok));
    assert_eq!(
        items::<Token>(&"`a ${ {`!`} ! } b` ".repeat(5_000)),
        expected
            .repeat(5_000)
            .into_iter()
            .map(Ok)
            .collect::<Vec<_>>()
    );
}

#[test]
fn with_nothing_to_pop_the_mode_stays() {
    let mut scanner = Token::lexer("`a`a");
    scanner.switch_mode(TokenMode::Text);
    assert_eq!(
        scanner.collect::<Vec<_>>(),
        [Close, Chunk, Close, Chunk].map(Ok)
    );
}

#[test]
fn the_owner_can_read_and_change_the_mode() {
    let mut scanner = Token::lexer("{ } }");
    assert_eq!(scanner.next(), Some(Ok(Left)));
    scanner.push_mode(TokenMode::Text);
    assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Text, 2));
    assert_eq!(scanner.clone().collect::<Vec<_>>(), [Ok(Chunk)]);
    scanner.pop_mode();
    assert_eq!(scanner.collect::<Vec<_>>(), [Ok(Right), Ok(Right)]);
}

#[test]
fn skips_and_callbacks_change_the_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Lower, Upper), skip("<", switch = Upper))]
    #[lexer(skip(">", mode = Upper, |scanner| scanner.switch_mode(CaseMode::Lower)))]
    enum Case {
        #[token("x", |scanner| scanner.mode(), mode = [Lower, Upper])]
        #[token("y", |scanner| scanner.mode(), push = Upper)]
        Seen(CaseMode),
    }
    let modes = [
        CaseMode::Lower,
        CaseMode::Upper,
        CaseMode::Lower,
        CaseMode::Upper,
    ];
    assert_eq!(
        items::<Case>("x<x>xy"),
        modes.map(|mode| Ok(Case::Seen(mode)))
    );
}

#[test]
fn a_push_past_the_limit_is_an_error_item() {
    let found = items::<Token>(&("{".repeat(258) + "}{"));
    assert_eq!(found[..256], [Ok(Left); 256]);
    assert_eq!(found[256..], [Err(()), Err(()), Ok(Right), Ok(Left)]);
}

#[test]
fn the_limit_can_be_set_and_binds_callbacks_and_the_owner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Only), limit(modes = 1), skip("<", push = Only))]
    enum Shallow {
        #[token("(", |scanner| scanner.push_mode(ShallowMode::Only))]
        Paren,
    }
    assert_eq!(
        pieces("((<"),
        [(Some(Shallow::Paren), "("), (None, "("), (None, "<")]
    );

    let mut scanner = Shallow::lexer("(");
    scanner.push_mode(ShallowMode::Only);
    scanner.push_mode(ShallowMode::Only);
    scanner.pop_mode();
    assert_eq!(
        scanner.spanned().collect::<Vec<_>>(),
        [(Err(()), 0..0), (Ok(Shallow::Paren), 0..1)]
    );
}

#[test]
fn the_owners_overflow_comes_before_tokens_that_were_read_ahead() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Only), limit(modes = 1))]
    enum Dots {
        #[token(".")]
        Dot,
    }
    let text = ".".repeat(2_000);
    let mut scanner = Dots::lexer(&text).spanned();
    assert_eq!(scanner.nth(99), Some((Ok(Dots::Dot), 99..100)));
    scanner.push_mode(DotsMode::Only);
    scanner.push_mode(DotsMode::Only);
    assert_eq!(scanner.next(), Some((Err(()), 100..100)));
    assert_eq!(scanner.next(), Some((Ok(Dots::Dot), 100..101)));
}

#[test]
fn a_rule_can_hand_its_text_to_another_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Start, Rest), skip(".", |scanner| scanner.shrink(0), switch = Rest))]
    enum Line {
        #[regex(".+", mode = Rest)]
        All,
    }
    assert_eq!(pieces("abc"), [(Some(Line::All), "abc")]);
}

#[test]
fn modes_that_hand_text_round_in_a_circle_give_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Ping, Pong), skip("a", |scanner| scanner.shrink(0), switch = Pong))]
    #[lexer(skip("a", |scanner| scanner.shrink(0), mode = Pong, switch = Ping))]
    #[lexer(skip("b", |scanner| scanner.shrink(0), mode = [Ping, Pong], push = Ping))]
    enum Ball {}
    assert_eq!(
        pieces::<Ball>("aabb"),
        [(None, "a"), (None, "a"), (None, "b"), (None, "b")]
    );
}

#[test]
fn a_lexer_without_modes_holds_no_stack() {
    #[derive(Lexer)]
    enum Plain {}
    assert!(size_of::<Scanner<Plain>>() + 256 <= size_of::<Scanner<Token>>());
}
