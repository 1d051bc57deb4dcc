#![doc = include_str!("../README.md")]
// What only some programs call is `#[inline]` even if it is large, so that only they compile it.
#![no_std]
// The reference links to items that only the full build has.
#![cfg_attr(
    not(feature = "builder"),
    allow(rustdoc::broken_intra_doc_links, rustdoc::private_intra_doc_links)
)]
// The lower layers have parts that only lists and streams use. The full build finds what none does.
#![cfg_attr(not(feature = "std"), allow(dead_code))]
#![cfg_attr(
    any(not(feature = "simd"), feature = "forbid_unsafe"),
    forbid(unsafe_code)
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// From the bottom up: each imports only those above it.
mod text;

mod engine;

mod state;

mod scanner;

mod adapters;
#[cfg(feature = "builder")]
mod builder;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "std")]
mod stream;

mod private;

/// What generated code refers to.
#[doc(hidden)]
pub mod __private {
    pub use crate::private::*;
}

pub use adapters::cursor::{Checkpoint, Cursor, TokenKind, Unexpected};
pub use adapters::spanned::SpannedIter;
pub use adapters::triples::Triples;
#[cfg(feature = "builder")]
pub use builder::{BuildError, BuildFault, Builder, BuiltLexer, BuiltScanner};
#[cfg(feature = "alloc")]
pub use list::{Change, EditError, TokenList};
pub use scanner::callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use scanner::error::{LexError, LexErrorKind};
pub use scanner::{Lexer, Scanner};
#[cfg(feature = "alloc")]
pub use state::snapshot::ScanState;
#[cfg(feature = "std")]
pub use stream::{Feed, Stream, StreamError, StreamErrorKind, Streamable, Window};
#[cfg(feature = "alloc")]
pub use text::decode::{DecodeError, decode_source};
#[cfg(feature = "std")]
pub use text::file::{ReadError, read_source};
#[cfg(feature = "alloc")]
pub use text::position::{ColumnUnit, LineIndex};
pub use text::position::{Locate, Position, Span};
pub use text::source::{self, Source};
