//! The benchmark's lexers, derived by lexgen.

mod modes;
#[path = "../../shared/mod.rs"]
mod shared;

use lexgen_runtime::{Lexer, Scanner};
pub use shared::CONTESTANT;
