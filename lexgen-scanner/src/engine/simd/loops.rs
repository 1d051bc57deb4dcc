//! The vector loops, for any processor.

use lexgen_tables::Run;

#[cfg(feature = "alloc")]
pub(super) use packing::pack;

/// What a processor provides. A value of the type proves that it has the instructions.
pub(super) trait Simd: Copy {
    /// How many bytes at the start of `bytes` are in `run`.
    ///
    /// One shuffle looks up each byte's low four bits in the run's table, which gives the high
    /// nibbles that it may go with. A second turns its high nibble into a bit to test.
    fn run_length(self, run: &Run, bytes: &[u8; 32]) -> usize;

    /// Bit `i` is set if the state `i` is at least `bound`.
    fn at_least<const WIDTH: usize>(self, states: &[[u8; WIDTH]; 32], bound: u16) -> u32;

    /// `first` plus each of `places`, with its top bit set if the state in its place is one of the
    /// `count` from `lowest`.
    fn flagged<const WIDTH: usize>(self, first: u16, places: &[u16; 16], states: &[[u8; WIDTH]; 16], lowest: u16, count: u16) -> [Eight; 2];

    /// Bit `i` is the top bit of item `i`.
    fn top_bits(self, items: [Eight; 2]) -> u16;

    /// The items without their top bits.
    fn unflagged(self, items: Eight) -> Eight;

    /// Byte `i` of the result is the byte of `items` that byte `i` of `order` names.
    fn shuffle(self, items: Eight, order: &[u16; 8]) -> Eight;
}

/// Eight numbers of 16 bits.
pub(super) type Eight = [[u8; 2]; 8];

/// For each high nibble of an ASCII byte, its bit in [`Run::nibbles`]. Other bytes have none.
pub(super) const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// See [`super::skip_run`].
#[inline(always)]
pub(super) fn skip_run(simd: impl Simd, run: &Run, text: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let length = simd.run_length(run, chunk);
        if length < chunk.len() {
            return at + length;
        }
        at += chunk.len();
    }
    at
}

/// Stores take most of the time, so a boundary carries in its top bit all that the second pass needs
/// to know: whether the token before it is silent.
#[cfg(feature = "alloc")]
mod packing {
    use super::{Eight, Simd};
    use crate::engine::simd::log::{List, Log, PICKS};

    const AFTER_SILENT: u16 = 1 << 15;

    /// The numbers from 0 to 63.
    const PLACES: [[u16; 16]; 4] = {
        let (mut places, mut at) = ([[0; 16]; 4], 0);
        while at < 64 {
            places[at / 16][at % 16] = at as u16;
            at += 1;
        }
        places
    };

    /// See [`crate::engine::simd::pack`].
    #[inline(always)]
    pub fn pack<const WIDTH: usize>(simd: impl Simd, log: &Log<'_, WIDTH>, starts: &mut List, ends: &mut List) -> usize {
        // The boundaries are listed in `starts`, where the second pass writes behind what it reads.
        let ended = find_boundaries(simd, log, starts) - 1;
        let cut_off = u16::from_ne_bytes(starts[ended]) & !AFTER_SILENT;
        starts[ended + 1..][..16].fill(AFTER_SILENT.to_ne_bytes());
        let mut count = 0;
        for first in (0..ended).step_by(16) {
            let boundaries = &starts[first..first + 17];
            let (before, after) = (sixteen(boundaries), sixteen(&boundaries[1..]));
            let kept = !u32::from(simd.top_bits(after));
            let (starts, ends, mut written) = (&mut starts[count..count + 16], &mut ends[count..count + 16], 0);
            for nth in 0..2 {
                put(simd, simd.unflagged(before[nth]), kept, nth, &mut starts[written..]);
                written += put(simd, after[nth], kept, nth, &mut ends[written..]);
            }
            count += written;
        }
        starts[count] = cut_off.to_ne_bytes();
        count
    }

    /// Lists where tokens start, the first included, and returns how many do.
    #[inline(always)]
    fn find_boundaries<const WIDTH: usize>(simd: impl Simd, log: &Log<'_, WIDTH>, boundaries: &mut List) -> usize {
        boundaries[0] = [0; 2];
        let (mut count, mut offset) = (1, 1);
        let (lowest, silent) = (log.silent.start, log.silent.len() as u16);
        for (before, after) in log.chunks(0).iter().zip(log.chunks(1)) {
            let (list, mut written) = (&mut boundaries[count..count + 64], 0);
            let flagged = |nth: usize| simd.flagged(offset, &PLACES[nth], &before.as_chunks().0[nth], lowest, silent);
            let halves = [[flagged(0), flagged(1)], [flagged(2), flagged(3)]];
            for (half, after) in halves.iter().zip(after.as_chunks().0) {
                let fresh = simd.at_least(after, log.first_fresh);
                for (nth, &group) in half.as_flattened().iter().enumerate() {
                    written += put(simd, group, fresh, nth, &mut list[written..]);
                }
            }
            (count, offset) = (count + written, offset + 64);
        }
        count
    }

    /// Writes the `items` that are in the `nth` byte of `sets` to the start of `list`, and anything
    /// after them. Returns how many they are.
    #[inline(always)]
    fn put(simd: impl Simd, items: Eight, sets: u32, nth: usize, list: &mut List) -> usize {
        // Shifted to count the bytes of the table, so that the address needs no more arithmetic.
        let set = (sets.rotate_right(8 * nth as u32).rotate_left(4) & 0xFF0) as usize;
        list[..8].copy_from_slice(&simd.shuffle(items, &PICKS[set >> 4]));
        set.count_ones() as usize
    }

    #[inline(always)]
    fn sixteen(list: &List) -> [Eight; 2] {
        list.as_chunks().0.as_chunks().0[0]
    }
}
