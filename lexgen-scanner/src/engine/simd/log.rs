//! What packing reads and writes.
//!
//! Packing turns a log of states into lists of tokens, with no branch on the text. The first pass
//! keeps the *boundaries*: the places where a fresh state stands. Two neighbours in that list are
//! the ends of a token, and the second pass keeps the pairs whose token is not silent. Both write
//! every candidate, and move on in their output only past those that they keep.

use core::ops::Range;

/// How many items a loop may read or write beyond those that matter.
pub(in crate::engine) const SLACK: usize = 128;

/// Offsets in the processor's byte order, with room for one for each state of the log, and slack.
pub(super) type List = [[u8; 2]];

/// The state after each byte of a block, which starts with a token.
pub(in crate::engine) struct Log<'a, const WIDTH: usize> {
    /// The slack after `length` holds no fresh state.
    pub states: &'a [[u8; WIDTH]],
    /// Less than 2¹⁵, which leaves an offset one bit for a flag.
    pub length: usize,
    pub first_fresh: u16,
    pub silent: Range<u16>,
}

impl<const WIDTH: usize> Log<'_, WIDTH> {
    /// The states from the one at `first`, 64 at a time.
    #[inline(always)]
    pub(super) fn chunks(&self, first: usize) -> &[[[u8; WIDTH]; 64]] {
        self.states[first..][..self.length.next_multiple_of(64)]
            .as_chunks()
            .0
    }

    #[inline(always)]
    pub(super) fn is_silent(&self, state: [u8; WIDTH]) -> bool {
        from_log(state).wrapping_sub(self.silent.start)
            < self.silent.end.wrapping_sub(self.silent.start)
    }
}

/// A state of one or two bytes.
#[inline(always)]
pub(in crate::engine) fn from_log<const WIDTH: usize>(state: [u8; WIDTH]) -> u16 {
    match WIDTH {
        1 => state[0].into(),
        _ => u16::from_le_bytes([state[0], state[WIDTH - 1]]),
    }
}

/// For each set of eight bits, the shuffle that moves those of eight items to the front: the places
/// of each one's two bytes, lowest first.
pub(super) static PICKS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut set = 0;
    while set < 256 {
        let (mut rest, mut count) = (set as u8, 0);
        while rest != 0 {
            let low_byte = 2 * rest.trailing_zeros() as u8;
            table[set][count] = u16::from_le_bytes([low_byte, low_byte + 1]);
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        set += 1;
    }
    table
};
