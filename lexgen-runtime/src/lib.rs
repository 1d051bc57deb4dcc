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
//! | input of any length, or in pieces | [`Stream`], [`Feed`] |
//! | editors | [`TokenList`], [`Scanner::state`] |
//! | rules that are known only at run time | [`Builder`] |

#![no_std]
#![forbid(unsafe_code)]
// The table links to items that only these features have.
#![cfg_attr(
    not(all(feature = "builder", feature = "derive")),
    allow(rustdoc::broken_intra_doc_links)
)]

// A crate that names the derive must wait for all of the generator to be built. So this one holds
// nothing else, and the scanner is built in the meantime.
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
#[doc(inline)]
pub use lexgen_scanner::*;
