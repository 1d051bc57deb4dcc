//! Tokens that have been read ahead.
//!
//! A [`block`] of text is walked in [`lanes`], and its tokens are listed. The scanner then takes them
//! from the [`Batch`] one by one. Whatever goes differently from the walk *suspends* the batch: a
//! fall-back, a callback that moves the cursor, or another mode than the table predicted. Tokens are
//! then scanned singly, until the cursor is where the walk, too, started a token in that mode.

mod block;
mod buffer;
pub(super) mod lanes;
mod pace;
mod pool;

use core::ops::Range;

use lexgen_tables::{Accepted, NO_ACTION};

use super::automaton::Automaton;
use super::quick::Found;
use super::simd::Vectors;
use block::Request;
use buffer::Slot;
use pace::Singly;
use pool::{Lease, Memory};

/// Less text than this is not worth a block.
pub(super) const SHORTEST_BLOCK: usize = 256;

/// Room for tokens, the same in each column.
pub(crate) struct Columns<'c> {
    pub(crate) kinds: &'c mut [u16],
    pub(crate) starts: &'c mut [u16],
    pub(crate) ends: &'c mut [u16],
    /// The place in the text from which they count.
    pub(crate) offset: usize,
}

/// All that is needed to take a token, and little enough to stay in registers.
#[repr(C)]
pub(super) struct Batch {
    /// What the next token is, or nothing while the batch is suspended. It is looked up one token
    /// early: a parser branches on the action, and when the processor has guessed that branch
    /// wrong, it finds out without waiting for three loads.
    head: Accepted,
    /// The next token.
    next: Slot,
    /// Where the block starts in the text.
    base: usize,
    memory: Lease,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            head: Accepted::NOTHING,
            next: Slot::at(0),
            base: 0,
            memory: Lease::NONE,
        }
    }

    #[inline(always)]
    pub(super) fn has_memory(&self) -> bool {
        self.memory.0.is_some()
    }

    /// Forgets the text, but keeps the memory.
    #[inline]
    pub(super) fn restart(&mut self) {
        self.suspend();
        if let Some(memory) = &mut self.memory.0 {
            memory.block.discard();
        }
    }

    /// Offers the next token to `want`, if it is one of `entry`, and moves past it if it is wanted.
    /// While the batch is suspended, the action is `NO_ACTION`, and `want` must refuse it.
    #[inline(always)]
    pub(super) fn take_if<R>(
        &mut self,
        automaton: impl Automaton,
        entry: u16,
        want: impl FnOnce(Found) -> Option<R>,
    ) -> Option<R> {
        let (buffer, tables) = (&*self.memory.0.as_ref()?.buffer, automaton.tables());
        if tables.has_entries() && entry != self.head.entry() {
            return None;
        }
        let (slot, span) = (self.next, buffer::span(buffer, self.next));
        let result = want(Found {
            start: self.base + span.start,
            end: self.base + span.end,
            action: self.head.action(),
        })?;
        self.next = slot.next();
        self.head = tables.ending_in(buffer::next_last_state(buffer, automaton.width(), slot));
        Some(result)
    }

    /// The next token, if the batch has it and it is one of `entry`.
    #[inline(always)]
    pub(super) fn take(&mut self, automaton: impl Automaton, entry: u16) -> Option<Found> {
        self.take_if(automaton, entry, |found| {
            (found.action != NO_ACTION).then_some(found)
        })
    }

    /// See [`Engine::drain`](super::Engine::drain). Returns how many tokens it took, and the last.
    #[inline(always)]
    pub(super) fn drain(
        &mut self,
        automaton: impl Automaton,
        kind_of: &[u16],
        before: usize,
        room: Columns<'_>,
    ) -> Option<(usize, Range<usize>)> {
        let memory = self
            .memory
            .0
            .as_ref()
            .filter(|_| self.head.action() != NO_ACTION)?;
        let (buffer, first) = (&*memory.buffer, self.next.index());
        let ending_at = |end| {
            let state = buffer::state_before(buffer, automaton.width(), end);
            automaton.tables().ending_in(state)
        };
        let [starts, ends] = buffer::lists(buffer).map(|list| &list[first..]);
        let (before, mut count) = (before.saturating_sub(self.base), 0);
        for (place, &end) in room.kinds.iter_mut().zip(ends) {
            let end = u16::from_ne_bytes(end);
            match kind_of.get(usize::from(ending_at(end).action())) {
                Some(&kind) if usize::from(end) < before => (*place, count) = (kind, count + 1),
                _ => break,
            }
        }
        let shift = self.base.wrapping_sub(room.offset) as u16;
        for (column, list) in [(room.starts, starts), (room.ends, ends)] {
            for (place, &offset) in column.iter_mut().zip(&list[..count]) {
                *place = u16::from_ne_bytes(offset).wrapping_add(shift);
            }
        }
        let last = buffer::span(buffer, Slot::at(first + count.checked_sub(1)?));
        self.next = Slot::at(first + count);
        self.head = ending_at(u16::from_ne_bytes(ends[count]));
        Some((count, self.base + last.start..self.base + last.end))
    }

    #[inline(always)]
    pub(super) fn suspend(&mut self) {
        self.head = Accepted::NOTHING;
    }

    /// Gets in step at `cursor`, which is inside `text`, and returns the start of the next token
    /// that is not silent. Or else it returns how many tokens to scan singly before trying again.
    #[inline]
    pub(super) fn resume<A: Automaton>(
        &mut self,
        automaton: A,
        text: &[u8],
        cursor: usize,
        entry: u16,
        vectors: Vectors,
        is_first: bool,
    ) -> Result<usize, u16> {
        if text.len() - cursor < SHORTEST_BLOCK && self.memory.0.is_none() {
            return Err(0);
        }
        let request = Request {
            text,
            cursor,
            entry,
            vectors,
            is_first,
            left_at: self.next.index(),
        };
        let Memory { buffer, block } = self.memory.get();
        let index = match automaton.width() {
            1 if const { may_be(A::WIDTH, 1) } => block.index_of::<1>(automaton, buffer, &request),
            2 if const { may_be(A::WIDTH, 2) } => block.index_of::<2>(automaton, buffer, &request),
            // The log has 16 bits for a state.
            _ => Err(Singly(u16::MAX)),
        };
        let slot = Slot::at(index.map_err(|Singly(tokens)| tokens)?);
        let state = buffer::last_state(buffer, automaton.width(), slot);
        self.head = automaton.tables().ending_in(state);
        (self.next, self.base) = (slot, block.base());
        Ok(self.base + buffer::span(buffer, slot).start)
    }
}

const fn may_be(known: Option<u8>, width: u8) -> bool {
    match known {
        Some(known) => known == width,
        None => true,
    }
}
