//! Lexers that are built while the program runs: the derive's generator, and the derive's driver.

mod error;
mod lexer;
pub(crate) mod program;
mod rules;

pub use error::{BuildError, BuildFault};
pub use lexer::{BuiltLexer, BuiltScanner};
pub use rules::Builder;
