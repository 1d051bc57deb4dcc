//! Derive a fast, table-driven lexer from a token enum.

#![no_std]
#![cfg_attr(
    any(not(feature = "simd"), feature = "forbid_unsafe"),
    forbid(unsafe_code)
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod delimited;
#[doc(hidden)]
pub mod engine;
mod inference;
mod items;
mod lexer;
mod modes;
mod outcome;
mod scanner;
mod search;
pub mod source;
mod spanned;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::Lexer;
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
pub use scanner::{Scanner, Span};
pub use source::Source;
pub use spanned::SpannedIter;

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::identity as pass;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};

    pub use crate::delimited::{balanced_length, close_nested};
    pub use crate::inference::infer;
    pub use crate::modes::{Mode, ModeStack};
    pub use crate::outcome::{
        Outcome, call, from_error, from_skip, from_slice, from_unit, from_value, is_skip,
    };
    pub use crate::{Lexer, Scanner, engine};
}
