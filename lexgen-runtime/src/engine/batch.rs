//! Tokens that have been read ahead.
//!
//! A block of text is walked in [`lanes`](super::lanes), and each stripe of it is
//! [`pack`](super::pack)ed when the cursor gets there. The scanner then takes entries one by one.
//! Whatever goes differently from the walk — a fall-back, a callback that moves the cursor, another
//! mode than the table guessed, the seam between two stripes — *suspends* the batch. Tokens are then
//! scanned singly until the cursor is at a place where the log, too, starts a token in that mode.
//! No byte is walked twice, so a batch that is thrown away costs a constant for each byte.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::lanes::{self, LANES, STRIPES};
use super::pack::{self, Boundary, Entry, SLACK};
use super::tables::{Cell, Tables};
use super::vector::Vectors;

/// How far a new scanner goes before it reads ahead: a parser may want only a few tokens.
const WARM_UP: usize = 512;
/// An input shorter than this is never read ahead, and so never causes an allocation.
const SHORTEST_INPUT: usize = 4096;
/// A block that gave less than one token for so many bytes would have been quicker without lanes.
const BYTES_PER_TOKEN: usize = 48;
const LONGEST_PAUSE: usize = 1 << 20;

/// Set in [`Batch::next`], which takes it out of range.
const SUSPENDED: usize = 1 << (usize::BITS - 1);
/// The state of the entry that closes a stripe.
const NO_STATE: u16 = u16::MAX;

pub(super) struct Batch {
    /// The tokens of one stripe, up to one that has `NO_STATE`.
    entries: Box<[Entry]>,
    next: usize,
    /// Where the block starts in the text.
    base: usize,
    /// The mode in which the table started the next entry.
    mode: u16,
    /// Before this offset there is nothing to resume, and no block is to be walked.
    idle_until: usize,
    block: Option<Box<Block>>,
}

#[derive(Default)]
struct Block {
    /// The state after each byte.
    log: Vec<u8>,
    boundaries: Vec<Boundary>,
    /// An index into `STRIPES`.
    size: usize,
    /// The size to which blocks have grown.
    largest: usize,
    /// 0 if no block is logged.
    length: usize,
    /// The offsets that `entries` cover, and how many there are before the closing one.
    packed: Range<usize>,
    count: usize,
    /// How many entries the block has given, and the index from which they are being taken.
    taken: usize,
    taken_from: usize,
    /// How much text was last scanned singly because a block did not pay.
    pause: usize,
}

/// A token out of a batch.
pub(super) struct Ready {
    pub(super) span: Range<usize>,
    pub(super) action: u16,
}

impl Batch {
    /// An empty batch for a scan that starts at `start`.
    #[inline]
    pub(super) fn new(start: usize) -> Self {
        let idle_until = start.saturating_add(WARM_UP);
        Self {
            entries: Box::new([]),
            next: SUSPENDED,
            base: 0,
            mode: 0,
            idle_until,
            block: None,
        }
    }

    /// Forgets the text, but keeps the buffers.
    pub(super) fn restart(&mut self) {
        (self.next, self.base, self.idle_until) = (SUSPENDED, 0, 0);
        if let Some(block) = &mut self.block {
            block.length = 0;
        }
    }

    /// The next token, if the batch has it.
    #[inline(always)]
    pub(super) fn take<C: Cell>(&mut self, tables: &Tables<'_, C>, mode: u16) -> Option<Ready> {
        let [start, end] = self.entries.get(self.next)?;
        let action = tables.action(end.state as usize)?;
        if let Some(&next_mode) = tables.restart_modes.get(end.state as usize) {
            if mode != self.mode {
                return None;
            }
            self.mode = u16::from_le_bytes(next_mode);
        }
        self.next += 1;
        Some(Ready {
            span: self.base + start.offset as usize..self.base + end.offset as usize,
            action,
        })
    }

    #[inline]
    pub(super) fn suspend(&mut self) {
        self.next |= SUSPENDED;
    }

    /// After `take` has failed: suspends the batch and, if it was in step, returns the start of the
    /// token that it could not give. The text up to there is skipped.
    #[inline]
    pub(super) fn give_up(&mut self, mode: u16) -> Option<usize> {
        let [start, _] = self.entries.get(self.next)?;
        let start = self.base + start.offset as usize;
        self.suspend();
        (mode == self.mode).then_some(start)
    }

    #[inline(always)]
    pub(super) fn is_idle_at(&self, cursor: usize) -> bool {
        cursor < self.idle_until
    }

    /// Tries to get in step at `cursor`, which is inside `text`.
    pub(super) fn resume<C: Cell>(
        &mut self,
        tables: &Tables<'_, C>,
        text: &[u8],
        cursor: usize,
        mode: u16,
        vectors: Vectors,
    ) -> bool {
        match C::WIDTH {
            1 => self.resume_as::<C, 1>(tables, text, cursor, mode, vectors),
            2 => self.resume_as::<C, 2>(tables, text, cursor, mode, vectors),
            // An entry has 16 bits for its state.
            _ => self.rest_until(usize::MAX),
        }
    }

    #[inline]
    fn resume_as<C: Cell, const WIDTH: usize>(
        &mut self,
        tables: &Tables<'_, C>,
        text: &[u8],
        cursor: usize,
        mode: u16,
        vectors: Vectors,
    ) -> bool {
        let start = tables.start(mode).quick as usize;
        if let Some(block) = &mut self.block {
            block.taken += (self.next & !SUSPENDED).saturating_sub(block.taken_from);
            block.taken_from = self.next & !SUSPENDED;
        }
        let logged = self.block.as_ref().map_or(0, |block| block.length);
        if cursor < self.base
            || (cursor - self.base >= logged && !self.walk::<C, WIDTH>(tables, text, cursor, start))
        {
            return false;
        }
        let Some(block) = &mut self.block else {
            return false;
        };
        let (log, offset) = (block.log.as_chunks::<WIDTH>().0, cursor - self.base);
        if usize::from(pack::logged(log[offset])) != tables.step(start, text[cursor]) {
            return false;
        }
        if block.packed.contains(&offset) {
            let mut next = self.next & !SUSPENDED;
            let starts_before = |entry: &Entry| usize::from(entry[0].offset) < offset;
            while next > 0 && !starts_before(&self.entries[next - 1]) {
                next -= 1;
            }
            while next < block.count && starts_before(&self.entries[next]) {
                next += 1;
            }
            self.next = next;
        } else {
            block.pack::<C, WIDTH>(tables, offset, &mut self.entries, vectors);
            self.next = 0;
        }
        block.taken_from = self.next;
        self.mode = mode;
        true
    }

    /// Logs a new block from `cursor`, if that is likely to pay.
    #[inline(never)]
    fn walk<C: Cell, const WIDTH: usize>(
        &mut self,
        tables: &Tables<'_, C>,
        text: &[u8],
        cursor: usize,
        start: usize,
    ) -> bool {
        let fits = |size: &usize| LANES * STRIPES[*size] <= text.len() - cursor;
        if text.len() < SHORTEST_INPUT || !fits(&0) {
            return self.rest_until(usize::MAX);
        }
        let block = self.block.get_or_insert_default();
        let mut wanted = block.largest;
        if block.length > 0 {
            if block.taken * BYTES_PER_TOKEN < core::mem::take(&mut block.length) {
                block.pause = (2 * block.pause).clamp(LANES * STRIPES[block.size], LONGEST_PAUSE);
                let until = cursor.saturating_add(block.pause);
                return self.rest_until(until);
            }
            block.pause /= 2;
            wanted = (block.size + 1).clamp(wanted, STRIPES.len() - 1);
        }
        block.largest = wanted;
        block.size = (0..=wanted).rev().find(fits).unwrap_or(0);
        let stripe = STRIPES[block.size];
        (block.length, block.packed, block.taken) = (LANES * stripe, 0..0, 0);
        if self.entries.len() < stripe + SLACK {
            self.entries = vec![Entry::default(); stripe + SLACK].into();
            block.boundaries = vec![Boundary::default(); stripe + SLACK];
            block.log = vec![0; (block.length + SLACK) * WIDTH];
        }
        self.base = cursor;
        lanes::walk::<C, WIDTH>(
            tables,
            start,
            block.size,
            &text[cursor..],
            block.log.as_chunks_mut().0,
        );
        true
    }

    fn rest_until(&mut self, offset: usize) -> bool {
        self.idle_until = offset;
        false
    }
}

impl Block {
    /// Fills `entries` with the tokens from `offset` to the end of its stripe.
    #[inline(never)]
    fn pack<C: Cell, const WIDTH: usize>(
        &mut self,
        tables: &Tables<'_, C>,
        offset: usize,
        entries: &mut [Entry],
        vectors: Vectors,
    ) {
        let end = (offset + 1).next_multiple_of(STRIPES[self.size]);
        let log = self.log.as_chunks::<WIDTH>().0;
        self.boundaries[0] = Boundary {
            offset: offset as u16,
            state: NO_STATE,
        };
        let last = vectors.boundaries(
            log,
            offset + 1..end,
            tables.first_fresh as u16,
            &mut self.boundaries[1..],
        );
        let silent = tables.first_silent as u16..tables.end_silent as u16;
        self.count = vectors.tokens(&self.boundaries[..=last], silent, entries);
        entries[self.count] = [self.boundaries[last], self.boundaries[0]];
        self.packed = offset..end;
    }
}
