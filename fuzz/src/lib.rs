//! What the fuzz targets share.

pub mod course;
pub mod installed;
