use lexgen_runtime::Lexer;

use crate::items;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod hostile {
    #![no_implicit_prelude]

    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Scanner;
    struct Lexer;
    struct u8;
    struct u16;
    struct usize;
    struct bool;
    struct str;
    mod core {}
    mod std {}
    mod lexgen_runtime {}
    const scanner: () = ();
    const action: () = ();
    const result: () = ();
    macro_rules! matches {
        () => {};
    }

    const CELLS: ::core::primitive::u8 = 7;

    #[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    #[lexer(modes(FIRST, COUNT, r#in), skip(" ", mode = [FIRST, COUNT, r#in]))]
    #[allow(clippy::upper_case_acronyms)]
    pub enum Token<'s> {
        #[token("a")]
        Error,
        #[token("b", |_| CELLS)]
        Cell(::core::primitive::u8),
        #[token("c", |_| true)]
        TABLES,
        #[nested("(", ")")]
        Source(&'s ::core::primitive::str),
        #[token("d", push = r#in)]
        r#type,
        #[unmatched]
        plain,
        #[eof]
        Mode,
    }
}

#[test]
fn names_in_scope_do_not_matter() {
    use hostile::Token;
    let expected = [
        Token::Error,
        Token::Cell(7),
        Token::TABLES,
        Token::Source("(())"),
        Token::r#type,
        Token::plain,
        Token::Mode,
    ];
    assert_eq!(items::<Token>("abc(())d a"), expected.map(Ok));
}

/// Stands for a crate that wraps lexgen.
pub mod facade {
    pub use lexgen_runtime as inner;
}

#[test]
fn a_macro_can_write_the_lexer() {
    macro_rules! lexer {
        ($name:ident, $option:meta, $extras:ty, $($variant:ident = $text:literal => $callback:expr),*) => {
            #[derive($crate::hygiene::facade::inner::Lexer, Debug, PartialEq)]
            #[lexer(crate = $crate::hygiene::facade::inner, $option, extras = $extras)]
            enum $name {
                $(#[token($text, $callback)] $variant(usize),)*
                #[regex("[0-9]+", |scanner| scanner.slice().len())]
                Digits(usize),
            }
        };
    }
    fn two(_: &mut lexgen_runtime::Scanner<Token>) -> usize {
        2
    }
    lexer!(Token, skip(" "), Vec<u8>, A = "a" => |scanner| scanner.span().end, B = "b" => two);
    assert_eq!(
        items::<Token>("a b 000"),
        [Token::A(1), Token::B(2), Token::Digits(3)].map(Ok)
    );
}

#[test]
#[forbid(deprecated, dead_code, clippy::pedantic)]
fn generated_code_needs_no_lint_allowed() {
    #[derive(Lexer)]
    #[lexer(modes(Used, Unused))]
    enum Token {
        #[deprecated]
        #[token("a", mode = [Used, Unused])]
        Old,
        #[token(" ", lexgen_runtime::skip)]
        Space,
    }
    assert_eq!(Token::lexer("a a").flatten().count(), 2);
}

#[test]
fn a_pattern_that_looks_like_code_stays_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[nested("\"); panic!(\"", "\\{}\0")]
        Odd,
    }
    assert_eq!(items::<Token>("\"); panic!(\" \\{}\0"), [Ok(Token::Odd)]);
}
