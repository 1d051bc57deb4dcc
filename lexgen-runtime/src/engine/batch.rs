//! Tokens that have been read ahead.
//!
//! A block of text is walked in [`lanes`](super::lanes), and each stripe of it is
//! [`pack`](super::pack)ed when the cursor gets there. The scanner then takes tokens one by one.
//! Whatever goes differently from the walk — a fall-back, a callback that moves the cursor, another
//! mode than the table guessed, the seam between two stripes — *suspends* the batch. Tokens are then
//! scanned singly until the cursor is at a place where the log, too, starts a token in that mode.
//! No block is walked twice, so a batch that is thrown away costs a constant for each byte.

use alloc::boxed::Box;
use core::ops::Range;

use super::buffer::{self, Buffer, ENTRY};
use super::heap::{Heap, zeroed};
use super::lanes::{self, LANES, STRIPES};
use super::pace::Pace;
use super::pack::Stripe;
use super::quick::Found;
use super::tables::{Automaton, Cell, Tables};
use super::vector::{self, Vectors};

/// An input shorter than this is never read ahead, and so needs no buffer.
const SHORTEST_INPUT: usize = 4096;
/// Set in [`Batch::next`], which takes it out of range.
const SUSPENDED: usize = 1 << (usize::BITS - 1);

/// The part of a batch that changes with every token.
pub(super) struct Batch {
    /// A place in the block's lists.
    next: usize,
    /// Where the block starts in the text.
    base: usize,
    /// The mode in which the table started the next token.
    mode: u16,
    block: Heap<Block>,
}

struct Block {
    buffer: Box<Buffer>,
    /// The place past the last token that is listed. They are all from one stripe.
    past_last: u16,
    /// The offsets that they cover.
    packed: Range<usize>,
    /// The place from which they are being taken.
    resumed_at: usize,
    /// The length of a stripe; 0 if no block is logged.
    stripe: usize,
    pace: Pace,
}

/// The batch is out of step, and it is no use trying again before this offset.
pub(super) struct NotBefore(pub(super) usize);

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            next: SUSPENDED,
            base: 0,
            mode: 0,
            block: Heap(None),
        }
    }

    /// Forgets the text, but keeps the buffers.
    pub(super) fn restart(&mut self) {
        (self.next, self.base) = (SUSPENDED, 0);
        if let Some(block) = &mut self.block.0 {
            (block.stripe, block.resumed_at) = (0, 0);
            block.pace.restart();
        }
    }

    /// The token at `cursor`; or `NO_ACTION`, at a start up to which the text is silent.
    #[inline(always)]
    pub(super) fn take<C: Cell>(
        &mut self,
        tables: &Tables<'_, C>,
        cursor: usize,
        mode: u16,
    ) -> Found {
        let Some(block) = &self.block.0 else {
            return missed(cursor);
        };
        if self.next >= block.past_last.into() {
            return missed(cursor);
        }
        let end = buffer::end(&block.buffer, self.next);
        let state = buffer::state_before(&block.buffer, C::WIDTH, end);
        if let Some(&next_mode) = tables.restart_modes.get(state)
            && core::mem::replace(&mut self.mode, u16::from_le_bytes(next_mode)) != mode
        {
            return missed(cursor);
        }
        let start = buffer::start(&block.buffer, self.next);
        self.next += ENTRY;
        Found {
            start: self.base + start,
            end: self.base + end,
            action: tables.action_or_none(state),
        }
    }

    /// Returns whether the batch was in step.
    #[inline(always)]
    pub(super) fn suspend(&mut self) -> bool {
        let was_in_step = self.next < SUSPENDED;
        self.next |= SUSPENDED;
        was_in_step
    }

    /// Tries to get in step at `cursor`, which is inside `text`.
    #[inline]
    pub(super) fn resume<A: Automaton>(
        &mut self,
        automaton: A,
        text: &[u8],
        cursor: usize,
        mode: u16,
        vectors: Vectors,
    ) -> Result<(), NotBefore> {
        match A::Cell::WIDTH {
            _ if text.len() < SHORTEST_INPUT => Err(NotBefore(usize::MAX)),
            1 => self.resume_as::<1>(automaton, text, cursor, mode, vectors),
            2 => self.resume_as::<2>(automaton, text, cursor, mode, vectors),
            // The log has 16 bits for a state.
            _ => Err(NotBefore(usize::MAX)),
        }
    }

    #[inline]
    fn resume_as<const WIDTH: usize>(
        &mut self,
        automaton: impl Automaton,
        text: &[u8],
        cursor: usize,
        mode: u16,
        vectors: Vectors,
    ) -> Result<(), NotBefore> {
        let tables = automaton.tables();
        if self.block.0.is_none() && text.len() - cursor < LANES * STRIPES[0] {
            return Err(NotBefore(usize::MAX));
        }
        let block = self.block.0.get_or_insert_with(Block::new);
        let mut next = self.next & !SUSPENDED;
        block
            .pace
            .note_taken((next - core::mem::replace(&mut block.resumed_at, next)) / ENTRY);
        if cursor < self.base {
            return Err(NotBefore(self.base));
        }
        if cursor - self.base >= LANES * block.stripe {
            block.walk::<WIDTH>(automaton, text, cursor, mode)?;
            self.base = cursor;
        }
        let offset = cursor - self.base;
        if buffer::state_before(&block.buffer, WIDTH, offset + 1)
            != tables.fresh_state(mode, text[cursor])
        {
            return Err(NotBefore(cursor + block.pace.note_out_of_step()));
        }
        block.pace.note_resumed();
        if block.packed.contains(&offset) {
            let starts_before = |place: usize| buffer::start(&block.buffer, place) < offset;
            while next > 0 && !starts_before(next - ENTRY) {
                next -= ENTRY;
            }
            while next < block.past_last.into() && starts_before(next) {
                next += ENTRY;
            }
        } else {
            block.pack::<_, WIDTH>(tables, offset, vectors);
            next = 0;
        }
        (self.next, block.resumed_at, self.mode) = (next, next, mode);
        Ok(())
    }
}

/// No token. The compiler lays out the caller, and gives out its registers, for the other branches.
#[cold]
#[inline]
fn missed(cursor: usize) -> Found {
    Found::nothing_at(cursor)
}

impl Block {
    #[cold]
    #[inline(never)]
    fn new() -> Box<Self> {
        Box::new(Self {
            buffer: zeroed(),
            past_last: 0,
            packed: 0..0,
            resumed_at: 0,
            stripe: 0,
            pace: Pace::default(),
        })
    }

    /// Lists the tokens from `offset` to the end of its stripe.
    fn pack<C: Cell, const WIDTH: usize>(
        &mut self,
        tables: &Tables<'_, C>,
        offset: usize,
        vectors: Vectors,
    ) {
        let (lists, log) = buffer::parts(&mut self.buffer);
        self.packed = offset..(offset + 1).next_multiple_of(self.stripe);
        let stripe = Stripe::<WIDTH> {
            log: &log[offset..],
            length: self.packed.len(),
            offset: offset as u16,
            first_fresh: tables.first_fresh as u16,
            silent: tables.first_silent as u16..tables.end_silent as u16,
        };
        self.past_last = (ENTRY * vector::pack(vectors, &stripe, lists)) as u16;
    }

    /// Logs a new block from `cursor`, if that is likely to pay.
    #[inline(never)]
    fn walk<const WIDTH: usize>(
        &mut self,
        automaton: impl Automaton,
        text: &[u8],
        cursor: usize,
        mode: u16,
    ) -> Result<(), NotBefore> {
        (self.stripe, self.packed) = (0, 0..0);
        let size = self
            .pace
            .next_block(cursor, text.len())
            .map_err(NotBefore)?;
        self.stripe = STRIPES[size];
        let (_, log) = buffer::parts(&mut self.buffer);
        lanes::walk::<WIDTH>(automaton, mode, size, &text[cursor..], log);
        Ok(())
    }
}
