//! Packing for any processor.

use super::log::{List, Log, PICKS, from_log};

#[inline(never)]
pub(super) fn pack<const WIDTH: usize>(
    log: &Log<'_, WIDTH>,
    starts: &mut List,
    ends: &mut List,
) -> usize {
    let found = find_boundaries(log, starts);
    let (mut count, mut start) = (0, starts[0]);
    for index in 1..found {
        let end = starts[index];
        (starts[count], ends[count]) = (start, end);
        let last = log.states[usize::from(u16::from_ne_bytes(end)) - 1];
        (count, start) = (count + usize::from(!log.is_silent(last)), end);
    }
    starts[count] = start;
    count
}

/// Lists where tokens start, the first included, and returns how many do.
#[inline]
fn find_boundaries<const WIDTH: usize>(log: &Log<'_, WIDTH>, boundaries: &mut List) -> usize {
    /// Multiplying eight bytes of 0 or 1 by these puts their bits, or their sum, in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    const SUM: u64 = 0x0101_0101_0101_0101;

    boundaries[0] = [0; 2];
    let (mut found, mut offset) = (1, 1);
    for states in log.chunks(1) {
        // The compiler makes vector code of this loop, and of the sums below.
        let mut is_fresh = [0; 64];
        for (flag, &state) in is_fresh.iter_mut().zip(states) {
            *flag = u8::from(from_log(state) >= log.first_fresh);
        }
        for &flags in is_fresh.as_chunks().0 {
            let flags = u64::from_le_bytes(flags);
            let picks = PICKS[(flags.wrapping_mul(GATHER) >> 56) as usize];
            // Half the place of an item's high byte is the place of the item.
            let offsets = picks.map(|pick| (offset + (pick >> 9)).to_ne_bytes());
            boundaries[found..found + 8].copy_from_slice(&offsets);
            found += (flags.wrapping_mul(SUM) >> 56) as usize;
            offset += 8;
        }
    }
    found
}
