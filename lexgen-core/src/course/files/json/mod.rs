//! The JSON format.

mod read;
mod schema;
mod write;

pub(super) use read::read;
pub(super) use write::{write_grammar, write_machine, write_pattern};
