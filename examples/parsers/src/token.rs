//! The lexer that all three parsers share.

use lexgen_runtime::{LexError, Lexer, Scanner, Span};

const DEEPEST: usize = 64;

/// How many brackets are open. Limiting it here keeps every parser off the end of the stack.
#[derive(Default)]
pub struct Depth(usize);

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = LexError, extras = Depth)]
#[lexer(skip r"\s+", skip r"#[^\r\n]*")]
pub enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex("-?[0-9]+", integer)]
    Integer(i64),
    #[regex(r#""[^"\r\n]*""#, |scanner| scanner.slice().trim_matches('"'))]
    Text(&'s str),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token("[", open)]
    OpenList,
    #[token("]", close)]
    CloseList,
    #[token("{", open)]
    OpenTable,
    #[token("}", close)]
    CloseTable,
}

fn integer<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<i64, LexError> {
    (scanner.slice().parse()).map_err(|error| LexError::with_message(scanner, error))
}

fn open<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<(), LexError> {
    if scanner.extras.0 == DEEPEST {
        return Err(LexError::with_message(
            scanner,
            format_args!("nested more than {DEEPEST} deep"),
        ));
    }
    scanner.extras.0 += 1;
    Ok(())
}

fn close<'s>(scanner: &mut Scanner<'s, Token<'s>>) {
    scanner.extras.0 = scanner.extras.0.saturating_sub(1);
}

/// All tokens with their spans, for a parser that backtracks.
pub fn scan_all(text: &str) -> Result<Vec<(Token<'_>, Span)>, LexError> {
    let items = Token::lexer(text).spanned();
    items.map(|(item, span)| Ok((item?, span))).collect()
}
