#![deny(warnings)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
pub enum Shadowed {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
    #[token("do", allow(shadowed))]
    Do,
}

#[derive(Lexer)]
#[token("a")]
pub enum Misplaced {
    #[lexer(skip " ")]
    #[token("b")]
    B,
}

fn main() {}
