//! Lines and columns.
//!
//! A scanner counts nothing while it scans. Asked for a position, it counts from the last one that
//! it gave, so the questions of a whole scan read the text once.

mod census;
mod count;
#[cfg(feature = "alloc")]
mod index;
mod memo;
mod place;

#[cfg(feature = "alloc")]
pub use index::{ColumnUnit, LineIndex};
pub use place::{Position, Span};
pub(crate) use {count::Excerpt, memo::Memo, place::Mark};

/// `position()` through a shared reference.
///
/// A scanner is an iterator, and on a `&mut Scanner` Rust would choose [`Iterator::position`] over
/// any method that takes `&self`. So the scanner's own method takes `&mut self`, and this trait
/// serves a `&Scanner`. The derive brings it into scope beside the token enum.
pub trait Locate {
    /// The line and column at which the current token starts.
    fn position(&self) -> Position;
}
