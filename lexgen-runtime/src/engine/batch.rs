//! Tokens that have been read ahead.
//!
//! A block of text is walked in [`lanes`](super::lanes), and each stripe of it is
//! [`pack`](super::pack)ed when the cursor gets there. The scanner then takes tokens one by one.
//! Whatever goes differently from the walk — a fall-back, a callback that moves the cursor, another
//! mode than the table guessed, the seam between two stripes — *suspends* the batch. Tokens are then
//! scanned singly until the cursor is at a place where the log, too, starts a token in that mode.
//! No block is walked twice, so a batch that is thrown away costs a constant for each byte.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::heap::Heap;
use super::lanes::{self, LANES, STRIPES};
use super::pace::Pace;
use super::pack::{self, Boundaries, CAPACITY, SLACK, Stripe, Tokens};
use super::quick::Found;
use super::tables::{Automaton, Cell, NO_ACTION, Tables};
use super::vector::{self, Vectors};

/// An input shorter than this is never read ahead, and so never causes an allocation.
const SHORTEST_INPUT: usize = 4096;
/// Set in [`Batch::next`], which takes it out of range.
const SUSPENDED: usize = 1 << (usize::BITS - 1);

/// Closes the tokens of a stripe. No table has so many states, so it has no action.
const NO_STATE: u16 = u16::MAX;

/// The part of a batch that changes with every token.
pub(super) struct Batch {
    /// An index into the block's tokens.
    next: usize,
    /// Where the block starts in the text.
    base: usize,
    /// The mode in which the table started the next token.
    mode: u16,
    block: Heap<Block>,
}

struct Block {
    /// Those of one stripe.
    tokens: Box<Tokens>,
    count: usize,
    /// The offsets that they cover.
    packed: Range<usize>,
    /// The index from which they are being taken.
    resumed_at: usize,
    boundaries: Box<Boundaries>,
    /// The state after each byte.
    log: Vec<u8>,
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

    /// The next token, if the batch has it.
    #[inline(always)]
    pub(super) fn take<C: Cell>(&mut self, tables: &Tables<'_, C>, mode: u16) -> Option<Found> {
        if self.next >= CAPACITY {
            return missed();
        }
        let Some(block) = &self.block.0 else {
            return missed();
        };
        let [starts, ends, states] = &*block.tokens;
        let state = usize::from(states[self.next]);
        let Some(&action) = tables.actions.get(state) else {
            return missed();
        };
        let found = Found {
            start: self.base + usize::from(starts[self.next]),
            end: self.base + usize::from(ends[self.next]),
            action: u16::from_le_bytes(action),
        };
        if found.action == NO_ACTION {
            return missed();
        }
        if let Some(&next_mode) = tables.restart_modes.get(state) {
            if mode != self.mode {
                return missed();
            }
            self.mode = u16::from_le_bytes(next_mode);
        }
        self.next += 1;
        Some(found)
    }

    #[inline(always)]
    pub(super) fn suspend(&mut self) {
        self.next |= SUSPENDED;
    }

    /// After `take` has failed: suspends the batch and, if it was in step, returns the start of the
    /// token that it could not give. The text up to there is silent.
    #[inline]
    pub(super) fn give_up(&mut self, mode: u16) -> Option<usize> {
        let [starts, ..] = &*self.block.0.as_ref()?.tokens;
        let start = self.base + usize::from(*starts.get(self.next)?);
        self.suspend();
        (mode == self.mode).then_some(start)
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
            // An entry has 16 bits for its state.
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
            .note_taken(next - core::mem::replace(&mut block.resumed_at, next));
        if cursor < self.base {
            return Err(NotBefore(self.base));
        }
        if cursor - self.base >= LANES * block.stripe {
            block.walk::<WIDTH>(automaton, text, cursor, mode)?;
            self.base = cursor;
        }
        let offset = cursor - self.base;
        let logged = pack::logged(block.log.as_chunks::<WIDTH>().0[offset]);
        if usize::from(logged) != tables.first(mode, text[cursor]).state {
            return Err(NotBefore(cursor + block.pace.note_out_of_step()));
        }
        block.pace.note_resumed();
        if block.packed.contains(&offset) {
            let [starts, ..] = &*block.tokens;
            let starts_before = |token: usize| usize::from(starts[token]) < offset;
            while next > 0 && !starts_before(next - 1) {
                next -= 1;
            }
            while next < block.count && starts_before(next) {
                next += 1;
            }
        } else {
            block.pack::<_, WIDTH>(tables, offset, vectors);
            let ahead = text
                .get(cursor + LANES * block.stripe..)
                .unwrap_or_default();
            vector::prefetch(&ahead[..ahead.len().min(block.packed.len())]);
            next = 0;
        }
        (self.next, block.resumed_at, self.mode) = (next, next, mode);
        Ok(())
    }
}

/// `None`. The compiler lays out the caller, and gives out its registers, for the other branches.
#[cold]
#[inline]
fn missed<T>() -> Option<T> {
    None
}

impl Block {
    #[cold]
    #[inline(never)]
    fn new() -> Box<Self> {
        Box::new(Self {
            tokens: pack::new_lists(),
            count: 0,
            packed: 0..0,
            resumed_at: 0,
            boundaries: pack::new_lists(),
            log: Vec::new(),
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
        self.packed = offset..(offset + 1).next_multiple_of(self.stripe);
        let stripe = Stripe::<WIDTH> {
            log: &self.log.as_chunks().0[offset..],
            length: self.packed.len(),
            offset: offset as u16,
            first_fresh: tables.first_fresh as u16,
            silent: tables.first_silent as u16..tables.end_silent as u16,
        };
        self.count = vector::pack(vectors, &stripe, &mut self.boundaries, &mut self.tokens);
        let [.., states] = &mut *self.tokens;
        states[self.count] = NO_STATE;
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
        let needed = (LANES * self.stripe + SLACK) * WIDTH;
        if self.log.len() < needed {
            self.log = vec![0; needed];
        }
        lanes::walk::<WIDTH>(
            automaton,
            mode,
            size,
            &text[cursor..],
            self.log.as_chunks_mut().0,
        );
        Ok(())
    }
}
