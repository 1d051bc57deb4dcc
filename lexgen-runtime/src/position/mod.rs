//! Lines and columns.
//!
//! A scanner counts nothing while it scans. Asked for a position, it counts from the last one that
//! it gave, so the questions of a whole scan read the text once.

mod count;
#[cfg(feature = "alloc")]
mod index;
mod memo;

use core::fmt::{self, Display};

pub(crate) use count::{Excerpt, Mark};
#[cfg(feature = "alloc")]
pub use index::{ColumnUnit, LineIndex};
pub(crate) use memo::Memo;

use crate::{Lexer, Scanner, Source, SpannedIter};

/// A place in a text. It is displayed as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1. LF, CRLF and a lone CR each end one.
    pub line: usize,
    /// The column, from 1: in characters, unless another unit was asked for.
    pub column: usize,
}

/// The start of a text.
impl Default for Position {
    #[inline]
    fn default() -> Self {
        Mark::START.position
    }
}

impl Display for Position {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// `position()` through a shared reference.
///
/// A scanner is an iterator, and on a `&mut Scanner` Rust would choose [`Iterator::position`] over
/// any method that takes `&self`. So the scanner's own method takes `&mut self`, and this trait
/// serves a `&Scanner`. The derive brings it into scope beside the token enum.
pub trait Locate {
    /// The line and column at which the current token starts.
    fn position(&self) -> Position;
}

/// Imports [`Locate`]. Written here, the import is never reported as unused.
#[doc(hidden)]
#[macro_export]
macro_rules! __import_locate {
    () => {
        use $crate::Locate as _;
    };
}

impl<'s, T: Lexer<'s>> Locate for Scanner<'s, T> {
    fn position(&self) -> Position {
        self.position_at(self.span().start)
    }
}

impl<'s, T: Lexer<'s>> Locate for SpannedIter<'s, T> {
    fn position(&self) -> Position {
        Locate::position(&**self)
    }
}

impl<'s, T: Lexer<'s>> SpannedIter<'s, T> {
    /// The same as [`Scanner::position`].
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The line and column at which the current token starts. [`Locate`] gives the same through a
    /// shared reference.
    ///
    /// Nothing is counted until this is called, and calling it for every token takes linear time
    /// in all. A byte-order mark at the very start takes no column. In a source of bytes, the
    /// characters are those that `String::from_utf8_lossy` finds.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    pub(crate) fn position_at(&self, offset: usize) -> Position {
        let excerpt = Excerpt {
            text: self.source.raw_bytes(),
            offset: self.source_offset,
            first: self.first_mark,
        };
        excerpt.position(offset, &self.last_mark)
    }
}
