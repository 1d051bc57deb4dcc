//! The benchmark's lexers, derived by logos.

mod modes;
#[path = "../../shared/mod.rs"]
mod shared;

use logos::{Lexer as Scanner, Logos as Lexer};
pub use shared::CONTESTANT;
