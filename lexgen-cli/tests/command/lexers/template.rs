//! A lexer with modes, and every kind of rule.

use lexgen_runtime::{Lexer, Skip, skip};

#[derive(Lexer, Debug)]
#[lexer(modes(Code, Text), limit(modes = 3), skip " +")]
pub enum Token {
    #[token("`", push = Text)]
    Open,
    #[token("`", mode = Text, pop)]
    Close,
    #[regex("[^`$]+", mode = Text)]
    Chunk,
    #[token("${", mode = Text, push = Code)]
    Hole,
    #[token("{", push = Code)]
    Left,
    #[token("}", pop)]
    Right,
    #[token("!", switch = Text)]
    Rest,
    #[nested("/*", "*/")]
    Comment,
    #[nested("(*", "*)", skip)]
    #[regex(r"\r|\n", |_| Skip)]
    Ignored,
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Name,
    #[regex(r"[a-z]+(?=\()", priority = 9)]
    Call,
    #[unmatched]
    Junk,
    #[eof]
    End,
}
