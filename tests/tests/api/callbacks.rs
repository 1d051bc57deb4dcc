use std::collections::BTreeMap;
use std::num::ParseIntError;

use lexgen_runtime::{Filter, FilterResult, Lexer, Scanner, Skip, skip};

use crate::items;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
    At(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<usize> for Fault {
    fn from(offset: usize) -> Self {
        Self::At(offset)
    }
}

#[test]
fn every_result_for_a_value() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, skip " ")]
    enum Token {
        #[token("v", |_| 1)]
        #[regex("o[0-9]+", |scanner| scanner.slice()[1..].parse().ok())]
        #[regex("r[0-9]+", |scanner| scanner.slice()[1..].parse())]
        #[token("fe", |_| Filter::Emit(4))]
        #[token("fs", |_| Filter::Skip)]
        #[token("ge", |_| FilterResult::<_, usize>::Emit(5))]
        #[token("gs", |_| FilterResult::<_, usize>::Skip)]
        #[token("gx", |_| FilterResult::Error(7_usize))]
        Byte(u8),
    }
    assert_eq!(
        items::<Token>("v o2 r3 fe fs ge gs"),
        [1, 2, 3, 4, 5].map(|n| Ok(Token::Byte(n)))
    );
    let errors = [Fault::Unknown, Fault::Number, Fault::At(7)];
    assert_eq!(items::<Token>("o256 r256 gx"), errors.map(Err));
}

#[test]
fn every_result_for_a_unit_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| Ok::<_, usize>(()))]
        #[token("e", |_| Filter::Emit(()))]
        #[token("f", |_| FilterResult::<_, usize>::Emit(()))]
        #[token("g", |_| Token::Other)]
        #[token("h", |_| Ok::<_, usize>(Token::Other))]
        #[token("i", |_| Filter::Emit(Token::Other))]
        #[token("j", |_| FilterResult::<_, usize>::Emit(Token::Other))]
        #[token("k", |_| Skip)]
        #[token("l", |_| Ok::<_, usize>(Skip))]
        #[token("m", |_| Filter::<()>::Skip)]
        #[token("n", |_| Filter::<Token>::Skip)]
        #[token("o", |_| FilterResult::<Token, usize>::Skip)]
        #[token("p", skip)]
        #[token("q", |_| false)]
        #[token("r", |_| None)]
        #[token("s", |_| Err::<(), _>(1_usize))]
        #[token("t", |_| Err::<Skip, _>(2_usize))]
        #[token("u", |_| Err::<Token, _>(3_usize))]
        #[token("v", |_| FilterResult::<Token, _>::Error(4_usize))]
        Own,
        Other,
    }
    assert_eq!(items::<Token>("abcdef"), [const { Ok(Token::Own) }; 6]);
    assert_eq!(items::<Token>("ghij"), [const { Ok(Token::Other) }; 4]);
    assert_eq!(items::<Token>("klmnop"), []);
    assert_eq!(items::<Token>("qr"), [const { Err(Fault::Unknown) }; 2]);
    assert_eq!(
        items::<Token>("stuv"),
        [1, 2, 3, 4].map(|n| Err(Fault::At(n)))
    );
}

#[test]
fn every_result_for_a_skip() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = u32)]
    #[lexer(skip("a", |scanner| scanner.extras += 1), skip("b", callback = |_| Skip))]
    #[lexer(skip("c", |_| Ok::<_, usize>(())), skip("d", |_| Ok::<_, usize>(Skip)))]
    #[lexer(skip("e", |_| Err::<(), _>(1_usize)), skip("f", |_| Err::<Skip, _>(2_usize)))]
    enum Token {}
    let mut scanner = Token::lexer("abcdaef");
    assert_eq!(
        scanner.by_ref().collect::<Vec<_>>(),
        [Err(Fault::At(1)), Err(Fault::At(2))]
    );
    assert_eq!(scanner.extras, 2);
}

#[test]
fn a_closure_that_gives_a_token_need_not_name_its_error_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[token("a", |_| Ok(Token::Other))]
        #[token("b", |_| FilterResult::Emit(Token::Other))]
        #[regex("[0-9]+", |scanner| { _ = scanner.slice().parse::<u8>()?; Ok(Token::Other) })]
        Own,
        Other,
    }
    assert_eq!(
        items::<Token>("ab256"),
        [Ok(Token::Other), Ok(Token::Other), Err(Fault::Number)]
    );
}

#[test]
fn a_callback_may_be_spelled_in_many_ways() {
    fn by_reference(scanner: &Scanner<Token>) -> usize {
        scanner.span().len()
    }
    fn sum<const A: usize, const B: usize>(_: &mut Scanner<Token>) -> usize {
        A + B
    }
    fn pop(_: &mut Scanner<Token>) -> usize {
        8
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = BTreeMap<u8, u8>, error = (BTreeMap<u8, u8>))]
    enum Token {
        #[token("a", by_reference)]
        #[token("b", sum::<1, 1>, priority = 2)]
        #[token("c", Self::constant(3))]
        #[token("d", move |_: &mut Scanner<'s, Token>| 4)]
        #[token("e", |_| -> Result<usize, BTreeMap<u8, u8>> { Ok(5) }, priority = 2)]
        #[token("f", |s| { if s.span().start < 9 { return 6; } 0 })]
        #[token("g", |s| if s.span().start < 9 || s.span().end > 99 { 7 } else { 0 }, priority = 2)]
        #[token("h", pop)]
        #[token("i", |s| (s.span().start + 1).min(99))]
        Number(usize),
    }
    impl Token {
        fn constant(n: usize) -> impl Fn(&mut Scanner<Token>) -> usize {
            move |_| n
        }
    }
    let expected: Vec<_> = (1..=9).map(|n| Ok(Token::Number(n))).collect();
    assert_eq!(items::<Token>("abcdefghi"), expected);
}

#[test]
fn the_error_callback_makes_every_error_that_a_callback_does_not() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault, |scanner| scanner.span().start))]
    enum Token {
        #[token("a", |_| false)]
        #[token("b", |_| Err::<(), _>(Fault::Number))]
        Never,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String, callback = |scanner| scanner.slice().into()))]
    enum Converted {}
    assert_eq!(
        items::<Token>("?ab"),
        [Fault::At(0), Fault::At(1), Fault::Number].map(Err)
    );
    assert_eq!(items::<Converted>("é"), [Err("é".to_owned())]);
}

#[test]
fn callbacks_run_once_and_only_when_their_item_is_asked_for() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip(" ", |scanner| scanner.extras += 1))]
    enum Token {
        #[token("a", |scanner| scanner.extras += 1)]
        A,
    }
    let text = "a ".repeat(50_000);
    let mut scanner = Token::lexer(&text);
    for asked in 0..50_000 {
        assert_eq!(scanner.next(), Some(Ok(Token::A)));
        assert_eq!(scanner.extras, 2 * asked + 1);
    }
}

#[test]
fn skipping_callbacks_do_not_grow_the_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token(" ", skip)]
        Space,
        #[token("a")]
        A,
    }
    assert_eq!(items::<Token>(&(" ".repeat(500_000) + "a")), [Ok(Token::A)]);
}

mod with_another_skip {
    use lexgen_runtime::{Lexer, Scanner, Skip};

    fn skip(scanner: &mut Scanner<Token>) -> Skip {
        scanner.bump(1);
        Skip
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("\\", skip)]
        Escape,
    }

    #[test]
    fn the_users_own_skip_is_called() {
        assert_eq!(Token::lexer(r"\a\b").next(), None);
        assert!(Token::looks_ahead(0));
    }
}

#[test]
fn only_callbacks_that_can_read_on_are_said_to_look_ahead() {
    fn opaque(_: &mut Scanner<Token>) {}
    #[derive(Lexer)]
    #[lexer(extras = usize)]
    enum Token {
        #[token("a")]
        #[token("b", skip)]
        #[token("c", |_| true)]
        #[token("d", |s| s.extras += s.slice().len() + s.span().end)]
        #[token("e", |s| s.remainder().is_empty())]
        #[token("f", |s| { s.extras = 0; opaque(s) })]
        #[token("g", opaque)]
        Any,
    }
    let answers = [0, 1, 2, 3, 4, 5, 6].map(Token::looks_ahead);
    assert_eq!(answers, [false, false, false, false, true, true, true]);
}
