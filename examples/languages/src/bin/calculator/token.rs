//! The calculator's tokens.

use lexgen_runtime::{LexError, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = LexError, skip r"[\t\p{Space_Separator}]+", skip r"#[^\r\n]*")]
pub enum Token<'s> {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |scanner| scanner.slice().parse().ok())]
    Number(f64),
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[token("+", |_| Operator::Add)]
    #[token("-", |_| Operator::Subtract)]
    #[token("*", |_| Operator::Multiply)]
    #[token("/", |_| Operator::Divide)]
    #[token("^", |_| Operator::Power)]
    Operator(Operator),
    #[token("=")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// The end of a line or of the file.
    #[regex(r"\r\n|[\r\n]")]
    #[eof]
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}
