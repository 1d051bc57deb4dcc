//! When to read ahead, and how far.
//!
//! Lanes cost the same for every byte and little for a token; single tokens cost little for a byte
//! of a run and much for a token. So lanes lose on very long tokens, and where callbacks keep
//! leaving the batch. This keeps an account of what they have saved, and pauses them when it is in
//! debt. That also bounds the work on blocks that are thrown away, so a scan stays linear.
//!
//! The prices are rough, in the time that the lanes take for one byte.

use core::ops::RangeInclusive;

use super::SHORTEST_BLOCK;
use super::lanes::LONGEST_BLOCK;

const SAVED_BY_A_TOKEN: isize = 32;
/// For each try to resume the batch, whether or not it is in step.
const PRICE_OF_A_TRY: isize = 64;
const PRICE_OF_A_REPAIR_STEP: isize = 4;
/// The debt that is borne at first, so that one long comment does not stop the lanes.
const MOST_DEBT: isize = 2 * 1024;
/// A change in the text should soon stop them, however well they have done.
const MOST_SAVINGS: isize = 64 * 1024;
/// In tokens.
const PAUSES: RangeInclusive<u16> = 256..=u16::MAX;
/// Blocks start small, since the scan may stop at any token.
const FIRST_BLOCK: usize = 1024;

/// The scanner is to take the next token singly, and then so many more, before it tries again.
pub(super) struct Singly(pub(super) u16);

#[derive(Default)]
pub(super) struct Pace {
    savings: isize,
    /// The length of the last block, or 0 if the next is to be small.
    last_block: usize,
    last_pause: u16,
}

impl Pace {
    /// Notes a try to resume the batch, and how many tokens it gave since the try before.
    #[inline]
    pub(super) fn note_try(&mut self, taken: usize) {
        self.savings += taken as isize * SAVED_BY_A_TOKEN - PRICE_OF_A_TRY;
    }

    #[inline]
    pub(super) fn note_walked(&mut self, bytes: usize) {
        self.savings -= bytes as isize;
    }

    #[inline]
    pub(super) fn note_repaired(&mut self, steps: usize) {
        self.savings -= steps as isize * PRICE_OF_A_REPAIR_STEP;
    }

    /// Lets the next block be the whole `rest` of the text, if that fits. Most files do.
    #[inline]
    pub(super) fn start_large(&mut self, rest: usize) {
        if rest <= LONGEST_BLOCK {
            self.last_block = LONGEST_BLOCK;
        }
    }

    #[inline]
    pub(super) fn start_small(&mut self) {
        self.last_block = 0;
    }

    /// Calls for a pause if the lanes are in debt. Each is twice as long as the last.
    #[inline]
    pub(super) fn check(&mut self) -> Result<(), Singly> {
        if self.savings >= -MOST_DEBT {
            return Ok(());
        }
        self.last_pause = self
            .last_pause
            .saturating_mul(2)
            .clamp(*PAUSES.start(), *PAUSES.end());
        (self.savings, self.last_block) = (0, 0);
        Err(Singly(self.last_pause))
    }

    /// How much of the `rest` of the text to read ahead now.
    #[inline]
    pub(super) fn next_block(&mut self, rest: usize) -> Result<usize, Singly> {
        self.check()?;
        if rest < SHORTEST_BLOCK {
            return Err(Singly(0));
        }
        if self.savings >= MOST_SAVINGS {
            (self.savings, self.last_pause) = (MOST_SAVINGS, 0);
        }
        self.last_block = (4 * self.last_block).clamp(FIRST_BLOCK, LONGEST_BLOCK);
        // One longer block is cheaper than two.
        let takes_all = rest <= LONGEST_BLOCK.min(2 * self.last_block);
        Ok(if takes_all { rest } else { self.last_block })
    }
}
