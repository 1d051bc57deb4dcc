//! Support for the tests and the fuzz targets: random lexers, and a judge of what they should do.

pub mod dice;
pub mod judge;
// `lexgen tokens` loads tables in the same way.
#[path = "../../lexgen-cli/src/lexer/loaded.rs"]
pub mod loaded;
pub mod model;
pub mod random;
pub mod trial;

#[cfg(doctest)]
mod manual;
