//! Support for the tests and the fuzz targets: random lexers, and a judge of what they should do.

pub mod judge;
pub mod loaded;
pub mod model;
pub mod random;
pub mod trial;

#[cfg(doctest)]
mod manual;
