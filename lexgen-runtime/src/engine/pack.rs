//! From a log of states to a list of tokens, with no branch on the text.
//!
//! The first pass keeps the places where a fresh state stands. Two neighbours in that list are the
//! two ends of a token, and the second pass keeps the pairs whose token is not skipped.

use core::ops::Range;

/// A place in a block at which a token starts.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Boundary {
    pub(super) offset: u16,
    /// The last state of the token before.
    pub(super) state: u16,
}

/// The start and the end of a token.
pub(super) type Entry = [Boundary; 2];

/// How many items beyond its result a pass may write.
pub(super) const SLACK: usize = 64;

#[inline(always)]
pub(super) fn logged<const WIDTH: usize>(state: [u8; WIDTH]) -> u16 {
    state
        .iter()
        .rev()
        .fold(0, |wide, &byte| (wide << 8) | u16::from(byte))
}

/// Lists the boundaries at `offsets`, none of which is 0, and counts them.
pub(super) fn boundaries<const WIDTH: usize>(
    log: &[[u8; WIDTH]],
    offsets: Range<usize>,
    first_fresh: u16,
    found: &mut [Boundary],
) -> usize {
    let mut count = 0;
    let mut before = logged(log[offsets.start - 1]);
    for (offset, &state) in offsets.clone().zip(&log[offsets]) {
        found[count] = Boundary {
            offset: offset as u16,
            state: before,
        };
        before = logged(state);
        count += usize::from(before >= first_fresh);
    }
    count
}

/// Lists the tokens between `boundaries` that do not end in a `silent` state, and counts them.
pub(super) fn tokens(boundaries: &[Boundary], silent: Range<u16>, found: &mut [Entry]) -> usize {
    let mut count = 0;
    for ends in boundaries.windows(2) {
        found[count] = [ends[0], ends[1]];
        count += usize::from(ends[1].state.wrapping_sub(silent.start) >= silent.len() as u16);
    }
    count
}
