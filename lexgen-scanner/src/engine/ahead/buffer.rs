//! The memory that a block is read into: a log of states, and two lists of offsets.
//!
//! It is one array of bytes, since safe code can make no other large value without passing it
//! through the stack. Any 16-bit index into a part falls inside the array, so taking a token needs
//! no bounds check. The last quarter is there for that alone, and is never touched.

use core::ops::Range;

use super::lanes::{LONGEST_BLOCK, ROOM};
use crate::engine::simd::SLACK;

/// The bytes of a list. A block has no more tokens than bytes.
const LIST: usize = 2 * (LONGEST_BLOCK + SLACK);

/// Where the parts start. There is room for a state before the log.
const LOG: usize = 64;
const STARTS: usize = LOG + 2 * ROOM;
const ENDS: usize = STARTS + LIST;

pub(super) type Buffer = [u8; ENDS + (1 << 16) + 3];

/// A token's place in the lists, in bytes. Sixteen bits would do, but processors pass a store of 32
/// to the next load sooner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot(u32);

impl Slot {
    #[inline(always)]
    pub(super) fn at(index: usize) -> Self {
        Self(2 * index as u32)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize / 2
    }

    #[inline(always)]
    pub(super) fn next(self) -> Self {
        Self(self.0.wrapping_add(2))
    }
}

/// A buffer, for writing. Offsets are from the block's start, in the processor's byte order.
pub(super) struct Parts<'b, const WIDTH: usize> {
    /// Where the tokens that are not silent start.
    pub(super) starts: &'b mut [[u8; 2]],
    pub(super) ends: &'b mut [[u8; 2]],
    /// The state after each byte.
    pub(super) log: &'b mut [[u8; WIDTH]],
}

#[inline(always)]
pub(super) fn parts<const WIDTH: usize>(buffer: &mut Buffer) -> Parts<'_, WIDTH> {
    let (log, lists) = buffer[LOG..ENDS + LIST].split_at_mut(2 * ROOM);
    let (starts, ends) = lists.as_chunks_mut().0.split_at_mut(LIST / 2);
    let log = &mut log.as_chunks_mut().0[..ROOM];
    Parts { starts, ends, log }
}

/// The starts and the ends, for reading.
#[inline(always)]
pub(super) fn lists(buffer: &Buffer) -> [&[[u8; 2]]; 2] {
    [STARTS, ENDS].map(|list| buffer[list..][..LIST].as_chunks().0)
}

/// Where the token in `slot` is.
#[inline(always)]
pub(super) fn span(buffer: &Buffer, slot: Slot) -> Range<usize> {
    offset(buffer, STARTS, slot).into()..offset(buffer, ENDS, slot).into()
}

#[inline(always)]
fn offset(buffer: &Buffer, list: usize, Slot(at): Slot) -> u16 {
    u16::from_ne_bytes(buffer[list + usize::from(at as u16)..].as_chunks().0[0])
}

/// The state in which the token in `slot` ends.
#[inline(always)]
pub(super) fn last_state(buffer: &Buffer, width: u8, slot: Slot) -> usize {
    state_before(buffer, width, offset(buffer, ENDS, slot))
}

/// The same for the token after it. The slot is cut to 16 bits only once for both.
#[inline(always)]
pub(super) fn next_last_state(buffer: &Buffer, width: u8, slot: Slot) -> usize {
    state_before(buffer, width, offset(buffer, ENDS + 2, slot))
}

/// The state that was logged just before `offset`.
#[inline(always)]
pub(super) fn state_before(buffer: &Buffer, width: u8, offset: u16) -> usize {
    match width {
        1 => buffer[LOG - 1 + usize::from(offset)].into(),
        _ => {
            let at = LOG - 2 + usize::from(offset.wrapping_mul(2));
            u16::from_le_bytes(buffer[at..].as_chunks().0[0]).into()
        }
    }
}
