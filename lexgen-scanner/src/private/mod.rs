//! What generated code and lexgen's own crates refer to. It may change in any release.

mod error_maker;
mod fields;
mod inference;
mod named_skip;
mod results;

pub use core::convert::identity as pass;
pub use core::mem::ManuallyDrop;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};

pub use error_maker::error_maker;
pub use fields::{Groups, absent_field, field, find_group, optional_field};
pub use inference::{infer_error, infer_token, infer_value};
pub use lexgen_tables::{Bytes, Tables};
pub use named_skip::{is_skip, returns};
pub use results::{Holds, call, cut, from_error, from_skip, from_unit, from_value};

pub use crate::__import_locate as import_locate;
#[cfg(feature = "builder")]
pub use crate::builder::program::{Built, Loaded, ModeNumber, Program, Reply};
pub use crate::engine::{PairCache, Vectors};
#[cfg(feature = "alloc")]
pub use crate::list::{
    fill::Listing,
    items::Items,
    pieces::{Piece, cut_into_pieces},
};
pub use crate::scanner::kind::{Kind, KindOf, Listable, NoKind};
pub use crate::scanner::{Lexer, Outcome, Scanner};
pub use crate::state::Cause;
pub use crate::state::indentation::Indentation;
pub use crate::state::modes::{Mode, ModeStack};
pub use crate::text::position::Span;
pub use crate::text::source::Source;

/// Imports `Locate`. Written here, the import is never reported as unused.
#[doc(hidden)]
#[macro_export]
macro_rules! __import_locate {
    () => {
        use $crate::Locate as _;
    };
}

/// Keeps the cells of a byte-string literal from straddling cache lines.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// Whether `S` is text: by its own word if it has one, and else as the derive has guessed.
///
/// # Panics
///
/// While the program is compiled, if it is text and a pattern could cut one of its characters.
pub const fn is_text<S: Source + ?Sized>(guess: bool, cuts_characters: bool) -> bool {
    let is_text = match S::IS_TEXT {
        Some(is_text) => is_text,
        None => guess,
    };
    assert!(
        !(is_text && cuts_characters),
        "this lexer's source is text, but one of its patterns can match a part of a character; \
         to scan bytes, write `#[lexer(utf8 = false)]` and a source of bytes"
    );
    is_text
}

/// Lets tests take the portable path too.
pub fn set_vectors<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, vectors: Vectors) {
    scanner.engine.set_vectors(vectors);
}
