//! A stretch of text that has been read ahead: when to walk a new one, and where a cursor is in it.

use core::mem;

use super::buffer::{self, Buffer, Slot};
use super::lanes;
use super::pace::{Pace, Singly};
use crate::engine::automaton::Automaton;
use crate::engine::simd::{self, Log, Vectors};

/// After so many tokens out of step, the rest of a block is taken to be wrong as well. That happens
/// when a callback steps over one quote.
const MOST_MISSES: usize = 8;

/// What the buffer holds.
#[derive(Default)]
pub(super) struct Block {
    /// Where the block starts in the text.
    base: usize,
    /// How many bytes are logged.
    length: usize,
    /// How many tokens are listed.
    count: usize,
    /// The index from which they are being taken.
    resumed_at: usize,
    /// How many tries in a row have found the cursor out of step.
    misses: usize,
    pace: Pace,
}

/// Where a scan stands that wants tokens from a block.
pub(super) struct Request<'t> {
    pub(super) text: &'t [u8],
    pub(super) cursor: usize,
    pub(super) entry: u16,
    pub(super) vectors: Vectors,
    /// Whether a scanner that is no clone asks for the first time.
    pub(super) is_first: bool,
    /// The index in the lists at which it stopped taking them.
    pub(super) left_at: usize,
}

impl Block {
    #[inline]
    pub(super) fn base(&self) -> usize {
        self.base
    }

    /// Ends the use of what is logged.
    #[inline]
    pub(super) fn discard(&mut self) {
        self.pace.note_walked(mem::take(&mut self.length));
    }

    /// The index in the lists of the token at the cursor, after walking a new block if need be.
    #[inline]
    pub(super) fn index_of<const WIDTH: usize>(
        &mut self,
        automaton: impl Automaton,
        buffer: &mut Buffer,
        request: &Request<'_>,
    ) -> Result<usize, Singly> {
        let Request {
            text,
            cursor,
            left_at,
            ..
        } = *request;
        self.pace
            .note_try(left_at - mem::replace(&mut self.resumed_at, left_at));
        let offset = cursor.wrapping_sub(self.base);
        if offset >= self.length || self.misses == MOST_MISSES {
            self.discard();
            if mem::take(&mut self.misses) == MOST_MISSES {
                self.pace.start_small();
            }
            if request.is_first {
                self.pace.start_large(text.len() - cursor);
            }
            let length = self.pace.next_block(text.len() - cursor)?;
            self.read::<WIDTH>(automaton, buffer, request, length);
            return Ok(0);
        }
        self.pace.check()?;
        let fresh = automaton.tables().fresh_state(request.entry, text[cursor]);
        if buffer::state_before(buffer, WIDTH as u8, offset as u16 + 1) != fresh {
            self.misses += 1;
            return Err(Singly(0));
        }
        (self.resumed_at, self.misses) = (self.seek(buffer, offset, left_at), 0);
        Ok(self.resumed_at)
    }

    /// The index of the first listed token from `offset` on, which is near `index`.
    #[inline]
    fn seek(&self, buffer: &Buffer, offset: usize, mut index: usize) -> usize {
        let starts_before = |index: usize| buffer::span(buffer, Slot::at(index)).start < offset;
        while index > 0 && !starts_before(index - 1) {
            index -= 1;
        }
        while index < self.count && starts_before(index) {
            index += 1;
        }
        index
    }

    /// Lists the tokens in the `length` bytes from the cursor.
    #[inline(never)]
    fn read<const WIDTH: usize>(
        &mut self,
        automaton: impl Automaton,
        buffer: &mut Buffer,
        request: &Request<'_>,
        length: usize,
    ) {
        let Request {
            text,
            cursor,
            entry,
            vectors,
            ..
        } = *request;
        let (text, tables) = (&text[cursor..][..length], automaton.tables());
        let parts = buffer::parts::<WIDTH>(buffer);
        let seams = lanes::walk(automaton, vectors, entry, text, parts.log);
        let steps = lanes::repair(automaton, vectors, text, &seams, parts.log);
        self.pace.note_repaired(steps);

        parts.log[length..][..simd::SLACK].fill([0; WIDTH]);
        let log = Log {
            states: parts.log,
            length,
            first_fresh: tables.first_fresh as u16,
            silent: tables.first_silent as u16..tables.end_silent as u16,
        };
        let count = simd::pack(vectors, &log, parts.starts, parts.ends);
        // The token that the block cuts off is made to end in a state that accepts nothing, so it
        // is scanned singly. That also serves for the last token of a text, or of a prefix.
        parts.ends[count] = (length as u16 + 1).to_ne_bytes();
        parts.log[length] = lanes::to_log(tables.start(entry).quick as usize);
        (self.base, self.length, self.count, self.resumed_at) = (cursor, length, count, 0);
    }
}
