//! Searches in bytes, in linear time and constant space.

use core::cmp::Ordering;

/// The offset of the first byte that is one of `wanted`. Tests eight bytes at a time.
#[inline]
pub(crate) fn find_either(text: &[u8], wanted: [u8; 2]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([0x01; 8]);
    const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

    let (words, tail) = text.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        // The lowest bit set marks the first equal byte; a borrow can only disturb higher ones.
        let equal_to = |byte: u8| {
            let difference = u64::from_le_bytes(*word) ^ (ONES * u64::from(byte));
            difference.wrapping_sub(ONES) & !difference & HIGH_BITS
        };
        let hits = equal_to(wanted[0]) | equal_to(wanted[1]);
        if hits != 0 {
            return Some(index * 8 + hits.trailing_zeros() as usize / 8);
        }
    }
    let in_tail = tail.iter().position(|byte| wanted.contains(byte))?;
    Some(words.len() * 8 + in_tail)
}

/// The offset of the first occurrence of `needle`, by Crochemore and Perrin's two-way algorithm.
///
/// The needle is cut at a critical position. A mismatch in the right part shifts it by as much as
/// was compared, and one in the left part by its period.
#[inline]
pub(crate) fn find(text: &[u8], needle: &[u8]) -> Option<usize> {
    if needle.is_empty() {
        return Some(0);
    }
    let (cut, period) =
        maximal_suffix(needle, Ordering::Less).max(maximal_suffix(needle, Ordering::Greater));
    let (left, right) = needle.split_at(cut);
    let long_shift = if needle[period..].starts_with(left) {
        period
    } else {
        left.len().max(right.len()) + 1
    };

    let mut at = 0;
    loop {
        at += find_either(text.get(at + cut..)?, [right[0]; 2])?;
        let (before, after) = text.get(at..at + needle.len())?.split_at(cut);
        match right.iter().zip(after).position(|(a, b)| a != b) {
            Some(matched) => at += matched + 1,
            None if before == left => return Some(at),
            None => at += long_shift,
        }
    }
}

/// The start and the period of the suffix that sorts last, where `smaller` is how a byte compares
/// with one that sorts after it.
#[inline]
fn maximal_suffix(needle: &[u8], smaller: Ordering) -> (usize, usize) {
    let (mut start, mut period) = (0, 1);
    let (mut rival, mut matched) = (1, 0);
    while let Some(byte) = needle.get(rival + matched) {
        let order = byte.cmp(&needle[start + matched]);
        if order == Ordering::Equal {
            matched += 1;
            if matched == period {
                (rival, matched) = (rival + period, 0);
            }
        } else if order == smaller {
            (rival, matched) = (rival + matched + 1, 0);
            period = rival - start;
        } else {
            (start, period) = (rival, 1);
            (rival, matched) = (rival + 1, 0);
        }
    }
    (start, period)
}
