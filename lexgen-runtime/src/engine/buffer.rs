//! The memory that a batch works in.
//!
//! It is one allocation of a fixed size, and every index into it is a remainder or is checked
//! against a constant, so that taking a token needs one pointer and no length.

use super::lanes::{LANES, LONGEST_STRIPE};

/// How many items a loop may read or write beyond those that matter.
pub(super) const SLACK: usize = 128;

/// Every offset in a block is less than this, which leaves it one of 16 bits for a flag.
pub(super) const LOG_LENGTH: usize = 1 << 15;
/// A stripe has at most one token for each byte, and so fewer than this.
pub(super) const MOST_TOKENS: usize = LOG_LENGTH / LANES;
pub(super) const LIST_LENGTH: usize = MOST_TOKENS + SLACK;

const _: () = assert!(LANES * LONGEST_STRIPE + SLACK < LOG_LENGTH);

/// Offsets in the block, in the processor's byte order.
pub(super) type List = [[u8; 2]; LIST_LENGTH];

const LISTS_SIZE: usize = 3 * size_of::<List>();

/// Three lists, and then a log of states of up to two bytes.
pub(super) type Buffer = [u8; LISTS_SIZE + 2 * LOG_LENGTH];

/// What is known of the tokens of one stripe.
pub(super) struct Lists<'a> {
    /// Where the tokens that are not skipped start. After the last comes the start of the token
    /// that the stripe cuts off.
    pub(super) starts: &'a mut List,
    pub(super) ends: &'a mut List,
    /// Where all the tokens start. Only packing uses it.
    pub(super) boundaries: &'a mut List,
}

/// The lists, and the state after each byte of the block.
#[inline(always)]
pub(super) fn parts<const WIDTH: usize>(buffer: &mut Buffer) -> (Lists<'_>, &mut [[u8; WIDTH]]) {
    let (lists, log) = buffer.split_at_mut(LISTS_SIZE);
    let [starts, ends, boundaries] = lists.as_chunks_mut().0.as_chunks_mut().0 else {
        unreachable!("there are three lists")
    };
    let lists = Lists {
        starts,
        ends,
        boundaries,
    };
    (lists, &mut log.as_chunks_mut().0[..LOG_LENGTH])
}

/// Where the token at `index` of the lists starts.
#[inline(always)]
pub(super) fn start(buffer: &Buffer, index: usize) -> usize {
    u16::from_ne_bytes(buffer.as_chunks().0[index]).into()
}

/// Where it ends.
#[inline(always)]
pub(super) fn end(buffer: &Buffer, index: usize) -> usize {
    start(buffer, LIST_LENGTH + index)
}

/// The state that was logged just before `offset`.
#[inline(always)]
pub(super) fn state_before(buffer: &Buffer, width: usize, offset: usize) -> usize {
    let log = &buffer[LISTS_SIZE - width..];
    match width {
        1 => log[offset % (2 * LOG_LENGTH)].into(),
        _ => u16::from_le_bytes(log.as_chunks().0[offset % LOG_LENGTH]).into(),
    }
}
