//! [`pack`](crate::engine::pack), eight items at a time. A table turns the bits of a comparison into
//! the shuffle that moves the chosen items to the front.

use core::arch::x86_64::*;

use super::{cast, head, low_bits};
use crate::engine::pack::{Boundaries, Stripe, Tokens};

/// For each set of eight bits, the shuffle that picks those of eight `u16`.
static PICKS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut set = 0;
    while set < 256 {
        let (mut rest, mut count) = (set as u8, 0);
        while rest != 0 {
            table[set][count] = 0x0100 + 0x0202 * rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        set += 1;
    }
    table
};

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn pack<const WIDTH: usize>(
    stripe: &Stripe<'_, WIDTH>,
    boundaries: &mut Boundaries,
    [starts, ends, last_states]: &mut Tokens,
) -> usize {
    let ended = find_boundaries(stripe, boundaries);
    let [offsets, before] = boundaries;
    let first_silent = _mm_set1_epi16(stripe.silent.start as i16);
    let silent_count = _mm_set1_epi16(stripe.silent.len() as i16);
    let mut count = 0;
    for at in (0..ended).step_by(8) {
        let load = |list: &[u16]| -> __m128i { cast(head::<_, 8>(list)) };
        let states = load(&before[at + 1..]);
        let rank = _mm_sub_epi16(states, first_silent);
        let wanted = _mm_cmpeq_epi16(_mm_max_epu16(rank, silent_count), rank);
        let set =
            _mm_movemask_epi8(_mm_packs_epi16(wanted, wanted)) as u8 & low_bits(ended - at) as u8;
        put(load(&offsets[at..]), set, &mut starts[count..]);
        put(load(&offsets[at + 1..]), set, &mut ends[count..]);
        put(states, set, &mut last_states[count..]);
        count += set.count_ones() as usize;
    }
    starts[count] = offsets[ended];
    count
}

/// Returns how many tokens end in the stripe.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn find_boundaries<const WIDTH: usize>(
    stripe: &Stripe<'_, WIDTH>,
    [offsets, states]: &mut Boundaries,
) -> usize {
    offsets[0] = stripe.offset;
    let from_one = _mm_setr_epi16(1, 2, 3, 4, 5, 6, 7, 8);
    let mut places = _mm_add_epi16(from_one, _mm_set1_epi16(stripe.offset as i16));
    let mut count = 1;
    for (before, after, inside) in stripe.chunks::<32>() {
        let fresh = at_least::<WIDTH>(after.as_flattened(), stripe.first_fresh) & inside as u32;
        let (offsets, states) = (&mut offsets[count..][..32], &mut states[count..][..32]);
        let mut written = 0;
        for (set, before) in fresh
            .to_le_bytes()
            .into_iter()
            .zip(before.as_chunks::<8>().0)
        {
            let before = match before.as_flattened() {
                narrow if WIDTH == 1 => {
                    _mm_cvtepu8_epi16(_mm_cvtsi64_si128(i64::from_le_bytes(*head(narrow))))
                }
                wide => cast(head::<_, 16>(wide)),
            };
            put(places, set, &mut offsets[written..]);
            put(before, set, &mut states[written..]);
            written += set.count_ones() as usize;
            places = _mm_add_epi16(places, _mm_set1_epi16(8));
        }
        count += written;
    }
    count - 1
}

/// Writes the `items` that are in `set` to the start of `list`, and anything after them.
#[inline]
#[target_feature(enable = "avx2")]
fn put(items: __m128i, set: u8, list: &mut [u16]) {
    let picked: [u16; 8] = cast(&_mm_shuffle_epi8(items, cast(&PICKS[usize::from(set)])));
    list[..8].copy_from_slice(&picked);
}

/// Bit `i` is set if the state `i` of 32 is at least `bound`.
#[inline]
#[target_feature(enable = "avx2")]
fn at_least<const WIDTH: usize>(states: &[u8], bound: u16) -> u32 {
    let low: __m256i = cast(head::<_, 32>(states));
    let flags = if WIDTH == 1 {
        _mm256_cmpeq_epi8(_mm256_max_epu8(low, _mm256_set1_epi8(bound as i8)), low)
    } else {
        let high: __m256i = cast(head::<_, 32>(&states[32..]));
        let test = |half| {
            _mm256_cmpeq_epi16(
                _mm256_max_epu16(half, _mm256_set1_epi16(bound as i16)),
                half,
            )
        };
        _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(test(low), test(high)))
    };
    _mm256_movemask_epi8(flags) as u32
}
