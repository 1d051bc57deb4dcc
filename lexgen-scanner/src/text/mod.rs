//! Text, apart from any lexer: sources, positions, decoding and searching.

#[cfg(feature = "alloc")]
pub(crate) mod decode;
#[cfg(feature = "std")]
pub(crate) mod file;
pub(crate) mod position;
pub(crate) mod quote;
pub(crate) mod search;
pub mod source;
pub(crate) mod utf8;
