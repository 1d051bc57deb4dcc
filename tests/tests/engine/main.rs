//! The generator and the scanning loops, on tables built at run time.

mod linear;
mod patterns;
mod properties;
mod sizes;
mod textbook;
