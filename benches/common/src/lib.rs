//! The token sets, and what every lexer under test has in common.

pub mod derive;
pub mod grammar;
pub mod job;
pub mod moves;
