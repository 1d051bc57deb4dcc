//! From a log of states to a list of tokens, with no branch on the text.
//!
//! The first pass keeps the places where a fresh state stands. Two neighbours in that list are the
//! two ends of a token, and the second pass keeps the pairs whose token is not skipped. Both write
//! every candidate, and move on in their output only past those that they keep.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::lanes::LONGEST_STRIPE;

/// How many items a pass may read or write beyond those that matter.
pub(super) const SLACK: usize = 128;
/// A stripe has at most one token for each byte.
pub(super) const CAPACITY: usize = LONGEST_STRIPE + SLACK;

/// One number for each token of a stripe.
pub(super) type List = [u16; CAPACITY];

/// The tokens of a stripe that are not skipped: the starts and the ends, as offsets in the block,
/// and the last states. After the last start comes that of the token which the stripe cuts off.
pub(super) type Tokens = [List; 3];

/// The offsets at which tokens start, and the last state of the token before each.
pub(super) type Boundaries = [List; 2];

/// Lists made on the heap: they are too large to pass through a small stack.
pub(super) fn new_lists<const N: usize>() -> Box<[List; N]> {
    // In a debug build, `vec!` would hold several copies of a list on the stack.
    let mut lists = Vec::with_capacity(N);
    for _ in 0..N {
        lists.push([0; CAPACITY]);
    }
    lists
        .try_into()
        .unwrap_or_else(|_| unreachable!("there are N lists"))
}

/// What is to be packed.
pub(super) struct Stripe<'a, const WIDTH: usize> {
    /// The log from a token's first byte on, with slack after `length`.
    pub(super) log: &'a [[u8; WIDTH]],
    pub(super) length: usize,
    /// Where `log` starts in the block.
    pub(super) offset: u16,
    pub(super) first_fresh: u16,
    pub(super) silent: Range<u16>,
}

#[inline(always)]
pub(super) fn logged<const WIDTH: usize>(state: [u8; WIDTH]) -> u16 {
    state
        .iter()
        .rev()
        .fold(0, |wide, &byte| (wide << 8) | u16::from(byte))
}

/// Fills `tokens`, and returns how many there are.
pub(super) fn pack<const WIDTH: usize>(
    stripe: &Stripe<'_, WIDTH>,
    [offsets, before]: &mut Boundaries,
    [starts, ends, states]: &mut Tokens,
) -> usize {
    offsets[0] = stripe.offset;
    let mut found = 1;
    for (offset, pair) in (stripe.offset + 1..).zip(stripe.log[..stripe.length].windows(2)) {
        (offsets[found], before[found]) = (offset, logged(pair[0]));
        found += usize::from(logged(pair[1]) >= stripe.first_fresh);
    }

    let mut count = 0;
    for (pair, &state) in offsets[..found].windows(2).zip(&before[1..]) {
        (starts[count], ends[count], states[count]) = (pair[0], pair[1], state);
        count += usize::from(state.wrapping_sub(stripe.silent.start) >= stripe.silent.len() as u16);
    }
    starts[count] = offsets[found - 1];
    count
}
