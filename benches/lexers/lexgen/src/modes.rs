//! JSON with a mode for the inside of strings.

use lexgen_runtime::Lexer;

use crate::shared::Tokens;

pub type JsonModes = Tokens<Token>;

#[derive(Lexer)]
#[lexer(modes(Outside, Inside))]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("true|false|null")]
    Word,
    #[regex(r"[{}\[\]:,]")]
    Punctuation,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("\"", push = Inside)]
    Open,
    #[regex(r#"[^"\\\x00-\x1F]+"#, mode = Inside)]
    Text,
    #[regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#, mode = Inside)]
    Escape,
    #[token("\"", mode = Inside, pop)]
    Close,
}

bench_common::number_by_variant!(Token);
