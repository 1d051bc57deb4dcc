//! What can end a stream early.

use core::fmt::{self, Display};
use std::boxed::Box;
use std::io;

use crate::text::position::Position;

/// What stopped a [`Stream`](super::Stream) or a [`Feed`](super::Feed) before the end of its input, and where.
#[derive(Debug)]
pub struct StreamError(Box<Details>);

#[derive(Debug)]
struct Details {
    offset: usize,
    position: Position,
    kind: StreamErrorKind,
}

/// What a [`StreamError`] is about.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed. After a `WouldBlock` the stream can go on.
    Io(io::Error),
    /// The lexer scans `str`, and the input is not UTF-8.
    InvalidUtf8,
    /// A token is longer than [`Stream::with_token_limit`](super::Stream::with_token_limit) allows.
    #[non_exhaustive]
    TokenTooLong {
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback needed more text than [`Stream::with_reach`](super::Stream::with_reach) gave it.
    #[non_exhaustive]
    OutOfReach {
        /// The reach, in bytes.
        reach: usize,
    },
    /// The next offset would not fit in a `usize`, as after 4 GiB on a 32-bit target.
    InputTooLong,
    /// Bytes were pushed to a [`Feed`](super::Feed) after its `end`.
    PushedAfterEnd,
}

impl StreamError {
    #[inline]
    pub(super) fn new(offset: usize, position: Position, kind: StreamErrorKind) -> Self {
        Self(Box::new(Details {
            offset,
            position,
            kind,
        }))
    }

    /// The offset of the first byte that could not be read or decoded, or of the token that is too
    /// long.
    #[inline]
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The line and column of that offset.
    #[inline]
    pub fn position(&self) -> Position {
        self.0.position
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> &StreamErrorKind {
        &self.0.kind
    }
}

impl Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details {
            offset,
            position,
            kind,
        } = &*self.0;
        write!(f, "{position}: ")?;
        match kind {
            StreamErrorKind::Io(error) => write!(f, "cannot read byte {offset}: {error}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "the input is not UTF-8 at byte {offset}"),
            StreamErrorKind::TokenTooLong { limit } => write!(
                f,
                "the token at byte {offset} needs more than {limit} bytes; \
                 `Stream::with_token_limit` raises the limit"
            ),
            StreamErrorKind::OutOfReach { reach } => write!(
                f,
                "the callback of the token at byte {offset} needs more than the {reach} bytes read \
                 ahead for it; `Stream::with_reach` raises that"
            ),
            StreamErrorKind::PushedAfterEnd => write!(
                f,
                "more was pushed after the input had ended at byte {offset}"
            ),
            StreamErrorKind::InputTooLong => {
                write!(
                    f,
                    "the input is longer than {offset} bytes, which is all that fit in an offset"
                )
            }
        }
    }
}

impl core::error::Error for StreamError {}

/// Keeps the reader's `ErrorKind`. Faults of the text itself are `InvalidData`.
impl From<StreamError> for io::Error {
    #[inline]
    fn from(error: StreamError) -> Self {
        let kind = match error.kind() {
            StreamErrorKind::Io(cause) => cause.kind(),
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
