//! Vectors for WebAssembly. This file is compiled only for targets that promise `simd128`.

use core::arch::wasm32::*;

use lexgen_tables::Run;

use super::cast::{Plain, cast, load};
#[cfg(feature = "alloc")]
use super::log::{List, Log};
use super::loops::{self, Eight, ROW_BITS, Simd};

#[allow(unsafe_code)]
// SAFETY: a vector has no padding and no invalid value.
unsafe impl Plain for v128 {}

#[derive(Clone, Copy)]
struct Simd128;

#[inline]
pub(super) fn skip_run(run: &Run, text: &[u8], at: usize) -> Option<usize> {
    Some(loops::skip_run(Simd128, run, text, at))
}

#[cfg(feature = "alloc")]
#[inline(never)]
pub(super) fn pack<const WIDTH: usize>(log: &Log<'_, WIDTH>, starts: &mut List, ends: &mut List) -> Option<usize> {
    Some(loops::pack(Simd128, log, starts, ends))
}

impl Simd for Simd128 {
    #[inline(always)]
    fn run_length(self, run: &Run, bytes: &[u8; 32]) -> usize {
        let half = |from: usize| {
            let bytes = load(&bytes[from..]);
            let rows = u8x16_swizzle(cast(run.nibbles), v128_and(bytes, u8x16_splat(0xF)));
            let members = v128_and(rows, u8x16_swizzle(cast(ROW_BITS), u8x16_shr(bytes, 4)));
            let high = v128_and(bytes, u8x16_splat(u8::from(run.high) << 7));
            u32::from(u8x16_bitmask(u8x16_eq(v128_or(members, high), u8x16_splat(0))))
        };
        (half(0) | half(16) << 16).trailing_zeros() as usize
    }

    #[inline(always)]
    fn at_least<const WIDTH: usize>(self, states: &[[u8; WIDTH]; 32], bound: u16) -> u32 {
        let wide = |from: usize| u16x8_ge(load(&states[from..]), u16x8_splat(bound));
        let half = |from: usize| {
            u32::from(u8x16_bitmask(match WIDTH {
                1 => u8x16_ge(load(&states[from..]), u8x16_splat(bound as u8)),
                _ => i8x16_narrow_i16x8(wide(from), wide(from + 8)),
            }))
        };
        half(0) | half(16) << 16
    }

    #[inline(always)]
    fn flagged<const WIDTH: usize>(self, first: u16, places: &[u16; 16], states: &[[u8; WIDTH]; 16], lowest: u16, count: u16) -> [Eight; 2] {
        let halves = match WIDTH {
            1 => [u16x8_extend_low_u8x16(load(states)), u16x8_extend_high_u8x16(load(states))],
            _ => load(states),
        };
        let half = |nth: usize| {
            let is_among = u16x8_lt(u16x8_sub(halves[nth], u16x8_splat(lowest)), u16x8_splat(count));
            let numbers = u16x8_add(load(&places[8 * nth..]), u16x8_splat(first));
            cast(v128_or(numbers, u16x8_shl(is_among, 15)))
        };
        [half(0), half(1)]
    }

    #[inline(always)]
    fn top_bits(self, items: [Eight; 2]) -> u16 {
        i8x16_bitmask(i8x16_narrow_i16x8(cast(items[0]), cast(items[1])))
    }

    #[inline(always)]
    fn unflagged(self, items: Eight) -> Eight {
        cast(v128_and(cast(items), u16x8_splat(u16::MAX >> 1)))
    }

    #[inline(always)]
    fn shuffle(self, items: Eight, order: &[u16; 8]) -> Eight {
        cast(u8x16_swizzle(cast(items), load(order)))
    }
}
