//! From a log of states to a list of tokens, with no branch on the text.
//!
//! The first pass keeps the places where a fresh state stands. Two neighbours in that list are the
//! two ends of a token, and the second pass keeps the pairs whose token is not skipped. Both write
//! every candidate, and move on in their output only past those that they keep.

use core::ops::Range;

use super::buffer::{Lists, MOST_TOKENS};

/// What is to be packed.
pub(super) struct Stripe<'a, const WIDTH: usize> {
    /// The log from a token's first byte on, with slack after `length`.
    pub(super) log: &'a [[u8; WIDTH]],
    pub(super) length: usize,
    /// The same stretch of the next block's text, which vector code brings into the cache meanwhile.
    #[allow(dead_code, reason = "portable code cannot")]
    pub(super) ahead: &'a [u8],
    /// Where `log` starts in the block.
    pub(super) offset: u16,
    pub(super) first_fresh: u16,
    pub(super) silent: Range<u16>,
}

#[inline(always)]
fn logged<const WIDTH: usize>(state: [u8; WIDTH]) -> u16 {
    state
        .iter()
        .rev()
        .fold(0, |wide, &byte| (wide << 8) | u16::from(byte))
}

/// Fills the lists, and returns how many tokens there are.
pub(super) fn pack<const WIDTH: usize>(stripe: &Stripe<'_, WIDTH>, lists: Lists<'_>) -> usize {
    let Lists {
        starts,
        ends,
        boundaries,
    } = lists;
    boundaries[0] = stripe.offset.to_ne_bytes();
    let mut found = 1;
    for (offset, &state) in (stripe.offset + 1..).zip(&stripe.log[1..stripe.length]) {
        boundaries[found % MOST_TOKENS] = offset.to_ne_bytes();
        found += usize::from(logged(state) >= stripe.first_fresh);
    }

    let mut count = 0;
    for pair in boundaries[..found].windows(2) {
        (starts[count % MOST_TOKENS], ends[count % MOST_TOKENS]) = (pair[0], pair[1]);
        let last = usize::from(u16::from_ne_bytes(pair[1]) - stripe.offset) - 1;
        let rank = logged(stripe.log[last]).wrapping_sub(stripe.silent.start);
        count += usize::from(rank >= stripe.silent.len() as u16);
    }
    starts[count] = boundaries[found - 1];
    count
}
