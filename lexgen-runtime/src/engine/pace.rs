//! When to read ahead, and how far.
//!
//! Lanes cost the same for every byte and little for a token; single tokens cost little for a byte
//! of a run and much for a token. So lanes lose on very long tokens, and where callbacks keep
//! leaving the batch. This keeps an account of what they have saved, and pauses them when it is in
//! debt. The prices are rough, in the time that the lanes take for one byte.

use super::lanes::{LANES, STRIPES};

const SAVED_BY_A_TOKEN: isize = 32;
/// For each try, whether or not the batch is in step.
const PRICE_OF_RESUMING: isize = 96;
/// One long comment should not stop the lanes, but a change in the text soon should.
const MOST_SAVINGS: isize = 128 * 1024;
const PAUSES: core::ops::RangeInclusive<usize> = 8 * 1024..=1024 * 1024;

#[derive(Default)]
pub(super) struct Pace {
    savings: isize,
    /// An index into `STRIPES`. Blocks start small, since the scan may stop at any token.
    size: usize,
    /// The length of the last pause, and where it ends.
    pause: usize,
    paused_until: usize,
    /// How many tries in a row have found the batch out of step.
    misses: usize,
}

impl Pace {
    /// The offsets of the text have changed.
    pub(super) fn restart(&mut self) {
        self.paused_until = 0;
    }

    #[inline]
    pub(super) fn note_taken(&mut self, tokens: usize) {
        self.savings += tokens as isize * SAVED_BY_A_TOKEN;
    }

    #[inline]
    pub(super) fn note_resumed(&mut self) {
        self.savings = self.savings.saturating_sub(PRICE_OF_RESUMING);
        self.misses = 0;
    }

    /// How many bytes to go before the next try.
    #[inline]
    pub(super) fn note_out_of_step(&mut self) -> usize {
        self.savings = self.savings.saturating_sub(PRICE_OF_RESUMING);
        self.misses = (self.misses + 1).min(8);
        1 << self.misses
    }

    /// The size of the block to walk at `cursor`, or the offset before which there is to be none.
    pub(super) fn next_block(&mut self, cursor: usize, text_length: usize) -> Result<usize, usize> {
        if self.savings < 0 {
            self.pause = (2 * self.pause).clamp(*PAUSES.start(), *PAUSES.end());
            self.paused_until = cursor.saturating_add(self.pause);
            (self.savings, self.size) = (0, 0);
        }
        if cursor < self.paused_until {
            return Err(self.paused_until);
        }
        if self.savings >= MOST_SAVINGS {
            (self.savings, self.pause) = (MOST_SAVINGS, 0);
        }
        let fits = |&size: &usize| LANES * STRIPES[size] <= text_length - cursor;
        let size = (0..=self.size).rev().find(fits).ok_or(usize::MAX)?;
        self.size = (self.size + 1).min(STRIPES.len() - 1);
        self.savings -= (LANES * STRIPES[size]) as isize;
        Ok(size)
    }
}
