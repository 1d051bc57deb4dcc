//! The generator behind `#[derive(Lexer)]`.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod grammar;
mod id;
