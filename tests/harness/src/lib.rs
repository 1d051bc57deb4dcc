//! Support for the tests and the fuzz targets: random lexers, and a judge of what they should do.

pub mod dice;
pub mod drive;
pub mod edits;
pub mod feeds;
pub mod judge;
pub mod model;
pub mod program;
pub mod random;
pub mod trial;
pub mod work;
