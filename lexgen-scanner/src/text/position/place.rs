//! Ways to name a place in a text.

use core::fmt::{self, Display};
use core::ops::Range;

/// A range of byte offsets into the source.
pub type Span = Range<usize>;

/// A place in a text. It is displayed as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1. LF, CRLF and a lone CR each end one, unless `line_ends` says otherwise.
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

/// An offset whose position is known.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub offset: usize,
    pub position: Position,
}

impl Mark {
    pub const START: Self = Self {
        offset: 0,
        position: Position { line: 1, column: 1 },
    };
}
