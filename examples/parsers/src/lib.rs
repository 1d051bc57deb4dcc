//! One lexer under three parser libraries. Each `with_` module parses the same settings language:
//!
//! ```text
//! settings = (NAME "=" value ";")*
//! value    = INTEGER | TEXT | "[" (value ("," value)* ","?)? "]" | "{" settings "}"
//! ```

pub mod drawing;
pub mod settings;
mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_winnow;
