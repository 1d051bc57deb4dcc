//! Vectors for x86-64 with AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use lexgen_tables::Run;

use super::cast::{Plain, cast, load};
#[cfg(feature = "alloc")]
use super::log::{List, Log};
use super::loops::{self, Eight, ROW_BITS, Simd};

// SAFETY: a vector of integers has no padding and no invalid value.
unsafe impl Plain for __m128i {}
// SAFETY: as for `__m128i`.
unsafe impl Plain for __m256i {}

/// Proves that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy)]
struct Avx2(());

impl Avx2 {
    /// Without `std`, the target must promise the instructions.
    #[inline(always)]
    fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let is_there = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
        #[cfg(not(feature = "std"))]
        let is_there = cfg!(all(target_feature = "avx2", target_feature = "popcnt"));
        is_there.then_some(Self(()))
    }
}

#[inline(always)]
pub(super) fn skip_run(run: &Run, text: &[u8], at: usize) -> Option<usize> {
    #[target_feature(enable = "avx2")]
    fn enabled(simd: Avx2, run: &Run, text: &[u8], at: usize) -> usize {
        loops::skip_run(simd, run, text, at)
    }
    // SAFETY: `simd` proves that the processor has the feature.
    Avx2::detect().map(|simd| unsafe { enabled(simd, run, text, at) })
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn pack<const WIDTH: usize>(log: &Log<'_, WIDTH>, starts: &mut List, ends: &mut List) -> Option<usize> {
    #[target_feature(enable = "avx2,popcnt")]
    fn enabled<const WIDTH: usize>(simd: Avx2, log: &Log<'_, WIDTH>, starts: &mut List, ends: &mut List) -> usize {
        loops::pack(simd, log, starts, ends)
    }
    // SAFETY: `simd` proves that the processor has the features.
    Avx2::detect().map(|simd| unsafe { enabled(simd, log, starts, ends) })
}

#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn widened<R>(work: impl FnOnce() -> R) -> R {
    #[target_feature(enable = "avx2")]
    fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    match Avx2::detect() {
        // SAFETY: the processor has the feature.
        Some(_) => unsafe { enabled(work) },
        None => work(),
    }
}

impl Simd for Avx2 {
    #[inline(always)]
    fn run_length(self, run: &Run, bytes: &[u8; 32]) -> usize {
        let bytes = load(bytes);
        // SAFETY: `self` proves that the processor has these instructions, which touch no memory.
        unsafe {
            // The shuffle gives 0 for a byte above 0x7F.
            let rows = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cast(run.nibbles)), bytes);
            let high_nibbles = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
            let members = _mm256_and_si256(rows, _mm256_shuffle_epi8(cast([ROW_BITS; 2]), high_nibbles));
            let outside = _mm256_movemask_epi8(_mm256_cmpeq_epi8(members, _mm256_setzero_si256()));
            let high_members = _mm256_movemask_epi8(bytes) & -i32::from(run.high);
            (outside & !high_members).trailing_zeros() as usize
        }
    }

    #[inline(always)]
    fn at_least<const WIDTH: usize>(self, states: &[[u8; WIDTH]; 32], bound: u16) -> u32 {
        let low = load(states);
        // SAFETY: as in `run_length`.
        unsafe {
            let flags = if WIDTH == 1 {
                _mm256_cmpeq_epi8(_mm256_max_epu8(low, _mm256_set1_epi8(bound as i8)), low)
            } else {
                let (high, bound) = (load(&states[16..]), _mm256_set1_epi16(bound as i16));
                let low = _mm256_cmpeq_epi16(_mm256_max_epu16(low, bound), low);
                let high = _mm256_cmpeq_epi16(_mm256_max_epu16(high, bound), high);
                _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high))
            };
            _mm256_movemask_epi8(flags) as u32
        }
    }

    #[inline(always)]
    fn flagged<const WIDTH: usize>(self, first: u16, places: &[u16; 16], states: &[[u8; WIDTH]; 16], lowest: u16, count: u16) -> [Eight; 2] {
        // SAFETY: as in `run_length`.
        unsafe {
            let states = if WIDTH == 1 { _mm256_cvtepu8_epi16(load(states)) } else { load(states) };
            // Shifted so that the states looked for are the lowest of all, in a signed comparison.
            let shifted = _mm256_add_epi16(states, _mm256_set1_epi16(0x8000_u16.wrapping_sub(lowest) as i16));
            let is_among = _mm256_cmpgt_epi16(_mm256_set1_epi16((count ^ 0x8000) as i16), shifted);
            let numbers = _mm256_add_epi16(load(places), _mm256_set1_epi16(first as i16));
            cast(_mm256_or_si256(numbers, _mm256_slli_epi16::<15>(is_among)))
        }
    }

    #[inline(always)]
    fn top_bits(self, items: [Eight; 2]) -> u16 {
        // SAFETY: as in `run_length`.
        unsafe { _mm_movemask_epi8(_mm_packs_epi16(cast(items[0]), cast(items[1]))) as u16 }
    }

    #[inline(always)]
    fn unflagged(self, items: Eight) -> Eight {
        // SAFETY: as in `run_length`.
        unsafe { cast(_mm_and_si128(cast(items), _mm_set1_epi16(i16::MAX))) }
    }

    #[inline(always)]
    fn shuffle(self, items: Eight, order: &[u16; 8]) -> Eight {
        // SAFETY: as in `run_length`.
        unsafe { cast(_mm_shuffle_epi8(cast(items), load(order))) }
    }
}
