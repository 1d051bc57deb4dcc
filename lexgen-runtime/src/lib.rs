//! Derive a fast, table-driven lexer from a token enum.

#![no_std]
#![cfg_attr(not(feature = "simd"), forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

/// What generated code calls. Not a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::engine;
}

#[doc(hidden)]
pub mod engine;
