//! The work of each construction, as a report for people and as JSON for programs.
//!
//! Nothing is constructed here. These modules call lexgen-core, and word what it computed.

mod direct;
mod expression;
mod lexer;
mod minimisation;
mod named;
mod subsets;

use serde_json::{Map, Value};

pub use direct::ByFollowpos;
pub use lexer::OfLexer;
pub use subsets::BySubsets;

use crate::report::Report;

/// The fields of a JSON object, in the order in which they were added.
type Fields = Map<String, Value>;

pub trait Explanation {
    /// No table has more than `rows` rows.
    fn report(&self, rows: usize) -> Report;

    fn json(&self) -> Fields;
}

/// The fields of each of these objects in turn.
fn fields<const N: usize>(objects: [Value; N]) -> Fields {
    let entries = |object| match object {
        Value::Object(entries) => entries,
        _ => Fields::new(),
    };
    objects.into_iter().flat_map(entries).collect()
}
