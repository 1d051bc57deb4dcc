//! The stretch of the input that is in memory.

use std::borrow::ToOwned;
use std::vec::Vec;

use super::buffer::Streamable;
use super::error::{StreamError, StreamErrorKind};
use crate::engine::widened;
use crate::text::position::{Excerpt, Mark, Memo};
use crate::text::utf8::LONGEST_CHARACTER;

/// Text is checked and copied in pieces that stay in the fastest cache. A character beyond ASCII then
/// slows the check of its own piece only.
const LONGEST_PIECE: usize = 2048;

/// The text that is in memory.
pub(super) struct Text<S: Streamable + ?Sized> {
    buffer: S::Buffer,
    /// How many bytes have been dropped before it.
    pub offset: usize,
    /// The earliest place that is still of use.
    pub first_mark: Mark,
    lf_only: bool,
    /// The start of a character whose rest has not come yet.
    carried: Vec<u8>,
}

impl<S: Streamable + ?Sized> Text<S> {
    pub fn new(lf_only: bool) -> Self {
        Self {
            buffer: S::Buffer::default(),
            offset: 0,
            first_mark: Mark::START,
            lf_only,
            carried: Vec::new(),
        }
    }

    #[inline]
    pub fn source(&self) -> &S {
        self.buffer.as_ref()
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.source().raw_bytes()
    }

    pub fn excerpt(&self) -> Excerpt<'_> {
        Excerpt {
            text: self.bytes(),
            offset: self.offset,
            first: &self.first_mark,
            lf_only: self.lf_only,
        }
    }

    /// Appends `bytes`, up to the first that cannot be a part of the text.
    pub fn append(&mut self, mut bytes: &[u8]) -> Result<(), StreamErrorKind> {
        if usize::MAX - self.offset - self.bytes().len() <= bytes.len() + self.carried.len() {
            return Err(StreamErrorKind::InputTooLong);
        }
        while !bytes.is_empty() {
            // A character that was cut is finished a byte at a time.
            let most = if self.carried.is_empty() {
                LONGEST_PIECE
            } else {
                1
            };
            let (piece, rest) = bytes.split_at(most.min(bytes.len()));
            let joined = (!self.carried.is_empty()).then(|| [&self.carried, piece].concat());
            let piece = joined.as_deref().unwrap_or(piece);
            let appended = S::append(&mut self.buffer, piece);
            if appended.rest_is_invalid {
                return Err(StreamErrorKind::InvalidUtf8);
            }
            piece[appended.length..].clone_into(&mut self.carried);
            bytes = rest;
        }
        Ok(())
    }

    /// Whether the text so far ends inside a character.
    pub fn is_cut_short(&self) -> bool {
        !self.carried.is_empty()
    }

    /// Drops text before `needed`, but for what a lookbehind can read, and returns how much. Nothing
    /// is moved until it frees as much as it moves, which keeps the moving linear.
    pub fn drop_before(&mut self, needed: usize, look_behind: usize, last_mark: &Memo) -> usize {
        let mut candidates = 0..=needed.saturating_sub(look_behind + LONGEST_CHARACTER);
        let length = candidates
            .rfind(|&at| self.source().is_boundary(at))
            .unwrap_or(0);
        if length == 0 || 2 * length < self.bytes().len() {
            return 0;
        }
        // One byte early, since the position between a CR and an LF is counted from the CR.
        let first = (self.offset + needed - 1).max(self.first_mark.offset);
        self.first_mark = last_mark.update(|last| {
            widened(
                #[inline(always)]
                || self.excerpt().mark(first, last),
            )
        });
        S::discard(&mut self.buffer, length);
        self.offset += length;
        length
    }

    /// An error at `at`, an offset into the text in memory.
    pub fn error(&self, at: usize, kind: StreamErrorKind) -> StreamError {
        let position = self
            .excerpt()
            .position(self.offset + at, &Memo::new(Mark::START));
        StreamError::new(self.offset + at, position, kind)
    }
}
