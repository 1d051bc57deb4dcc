#![doc = include_str!("../README.md")]
//!
//! ## Where to look
//!
//! | For | See |
//! |---|---|
//! | the attributes | [`derive@Lexer`] |
//! | the current token, modes, moving the token's end | [`Scanner`] |
//! | what a callback can return | [`Skip`], [`Filter`], [`FilterResult`] |
//! | lines and columns | [`Scanner::position`], [`LineIndex`] |
//! | errors that say what was expected | [`LexError`] |
//! | parsers | [`Cursor`] to peek and rewind, [`Triples`] for LALRPOP |
//! | files in UTF-8 or UTF-16 | [`read_source`] |
//! | input of any length | [`Stream`] |

// What only some programs call is `#[inline]` even if it is large, so that only they compile it.
#![no_std]
// The reference links to items that only these features have.
#![cfg_attr(
    not(all(feature = "derive", feature = "std")),
    allow(rustdoc::broken_intra_doc_links)
)]
#![cfg_attr(
    any(not(feature = "simd"), feature = "forbid_unsafe"),
    forbid(unsafe_code)
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod cursor;
#[cfg(feature = "alloc")]
mod decode;
mod delimited;
#[doc(hidden)]
pub mod engine;
#[cfg(feature = "alloc")]
mod error;
mod error_maker;
mod events;
#[cfg(feature = "std")]
mod file;
mod inference;
mod items;
#[doc(hidden)]
pub mod layout;
mod lexer;
mod modes;
mod outcome;
mod position;
mod scanner;
mod search;
pub mod source;
mod spanned;
#[cfg(feature = "std")]
mod stream;
mod triples;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use cursor::{Checkpoint, Cursor, TokenKind};
#[cfg(feature = "alloc")]
pub use decode::{DecodeError, decode_source};
#[cfg(feature = "alloc")]
pub use error::{LexError, LexErrorKind};
#[cfg(feature = "std")]
pub use file::{ReadError, read_source};
pub use lexer::Lexer;
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
#[cfg(feature = "alloc")]
pub use position::{ColumnUnit, LineIndex};
pub use position::{Locate, Position};
pub use scanner::{Scanner, Span};
pub use source::Source;
pub use spanned::SpannedIter;
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError, StreamErrorKind, Streamable, Window};
pub use triples::Triples;

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::identity as pass;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, usize};

    pub use crate::delimited::{Delimiters, balanced_length, close_nested};
    pub use crate::error_maker::error_maker;
    pub use crate::inference::infer;
    pub use crate::modes::{Mode, ModeStack};
    pub use crate::outcome::{
        Outcome, call, from_error, from_skip, from_slice, from_unit, from_value, is_skip,
    };
    pub use crate::{__import_locate as import_locate, Lexer, Scanner, engine, layout};
}
