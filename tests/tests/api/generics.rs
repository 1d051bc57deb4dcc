use std::fmt::Debug;
use std::str::FromStr;

use lexgen_runtime::Lexer;

use crate::items;

#[test]
fn type_parameters_can_be_fixed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type Text = &str, type Number = u64, skip " ")]
    enum Token<Text: Copy, Number>
    where
        Number: Debug,
    {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |scanner| scanner.slice().parse().ok())]
        Count(Number),
    }
    assert_eq!(
        items::<Token<_, _>>("ab 12"),
        [Ok(Token::Word("ab")), Ok(Token::Count(12))]
    );
}

#[test]
fn other_parameters_stay_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<N: FromStr = u8, const WIDEST: usize = 9> {
        #[regex("[0-9]+", |s| s.slice().parse().ok().filter(|_| s.span().len() <= WIDEST))]
        Number(N),
    }
    assert_eq!(items::<Token>("7 300"), [Ok(Token::Number(7)), Err(())]);
    assert_eq!(
        items::<Token<u32, 3>>("300 1000"),
        [Ok(Token::Number(300)), Err(())]
    );
}

#[test]
fn the_sources_lifetime_is_s_or_the_enums_own() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>, error(&'text str, |scanner| scanner.slice()))]
    enum Token<'text> {
        #[regex("[a-z]+", |scanner| { scanner.extras.push(scanner.slice()); scanner.slice() })]
        Word(&'text str),
    }
    let mut scanner = Token::lexer("ab?");
    assert_eq!(
        scanner.by_ref().collect::<Vec<_>>(),
        [Ok(Token::Word("ab")), Err("?")]
    );
    assert_eq!(scanner.extras, ["ab"]);
}

#[test]
fn one_of_several_lifetimes_can_be_named() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'s str)]
    enum Token<'s, 'text> {
        #[token("$", |scanner| scanner.extras)]
        Home(&'s str),
        #[regex("[a-z]+")]
        Word(&'text str),
    }
    let tokens: Vec<_> = Token::lexer_with_extras("$x", "/home").collect();
    assert_eq!(tokens, [Ok(Token::Home("/home")), Ok(Token::Word("x"))]);
}

#[test]
fn with_no_source_lifetime_tokens_outlive_the_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s str, type Name = &'static str)]
    enum Token<'s, Name> {
        #[token("$", |scanner| scanner.extras)]
        Home(&'s str),
        #[token("~", |_| "tilde")]
        Named(Name),
    }
    let tokens: Vec<_> = Token::lexer_with_extras(&String::from("$~"), "/home").collect();
    assert_eq!(
        tokens,
        [Ok(Token::Home("/home")), Ok(Token::Named("tilde"))]
    );
}
