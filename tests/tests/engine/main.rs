//! The generator and the scanning loops, on tables built at run time.

mod properties;
