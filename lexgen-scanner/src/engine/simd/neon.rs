//! Vectors for 64-bit Arm. This file is compiled only for targets that promise NEON.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use lexgen_tables::Run;

use super::cast::{Plain, cast, load};
#[cfg(feature = "alloc")]
use super::log::{List, Log};
use super::loops::{self, Eight, ROW_BITS, Simd};

// SAFETY: a vector of integers has no padding and no invalid value.
unsafe impl Plain for uint8x8_t {}
// SAFETY: as for `uint8x8_t`.
unsafe impl Plain for uint8x16_t {}
// SAFETY: as for `uint8x8_t`.
unsafe impl Plain for uint16x8_t {}

#[derive(Clone, Copy)]
struct Neon;

#[inline]
pub(super) fn skip_run(run: &Run, text: &[u8], at: usize) -> Option<usize> {
    Some(loops::skip_run(Neon, run, text, at))
}

#[cfg(feature = "alloc")]
#[inline(never)]
pub(super) fn pack<const WIDTH: usize>(log: &Log<'_, WIDTH>, starts: &mut List, ends: &mut List) -> Option<usize> {
    Some(loops::pack(Neon, log, starts, ends))
}

/// One bit for each of 32 bytes that are all ones or all zeros. NEON has no instruction for it, so
/// each byte keeps its own bit, and neighbours are added up.
#[inline]
#[target_feature(enable = "neon")]
fn bits(low: uint8x16_t, high: uint8x16_t) -> u32 {
    let weights = cast([[1_u8, 2, 4, 8, 16, 32, 64, 128]; 2]);
    let pairs = vpaddq_u8(vandq_u8(low, weights), vandq_u8(high, weights));
    let fours = vpaddq_u8(pairs, pairs);
    vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
}

/// All ones for each byte that is in `run`.
#[inline]
#[target_feature(enable = "neon")]
fn members(run: &Run, bytes: uint8x16_t) -> uint8x16_t {
    let rows = vqtbl1q_u8(cast(run.nibbles), vandq_u8(bytes, vdupq_n_u8(0xF)));
    let ascii = vtstq_u8(rows, vqtbl1q_u8(cast(ROW_BITS), vshrq_n_u8::<4>(bytes)));
    vorrq_u8(ascii, vtstq_u8(bytes, vdupq_n_u8(u8::from(run.high) << 7)))
}

/// All ones for each of 16 states that is at least `bound`.
#[inline]
#[target_feature(enable = "neon")]
fn compare<const WIDTH: usize>(states: &[[u8; WIDTH]], bound: u16) -> uint8x16_t {
    if WIDTH == 1 {
        return vcgeq_u8(load(states), vdupq_n_u8(bound as u8));
    }
    let low = vcgeq_u16(load(states), vdupq_n_u16(bound));
    vuzp1q_u8(cast(low), cast(vcgeq_u16(load(&states[8..]), vdupq_n_u16(bound))))
}

impl Simd for Neon {
    #[inline(always)]
    fn run_length(self, run: &Run, bytes: &[u8; 32]) -> usize {
        // SAFETY: the target promises these instructions, which touch no memory.
        let inside = unsafe { bits(members(run, load(bytes)), members(run, load(&bytes[16..]))) };
        inside.trailing_ones() as usize
    }

    #[inline(always)]
    fn at_least<const WIDTH: usize>(self, states: &[[u8; WIDTH]; 32], bound: u16) -> u32 {
        // SAFETY: as in `run_length`.
        unsafe { bits(compare(states, bound), compare(&states[16..], bound)) }
    }

    #[inline(always)]
    fn flagged<const WIDTH: usize>(self, first: u16, places: &[u16; 16], states: &[[u8; WIDTH]; 16], lowest: u16, count: u16) -> [Eight; 2] {
        // SAFETY: as in `run_length`.
        let half = |from: usize| unsafe {
            let states = &states[from..];
            let states = if WIDTH == 1 { vmovl_u8(load(states)) } else { load(states) };
            let is_among = vcltq_u16(vsubq_u16(states, vdupq_n_u16(lowest)), vdupq_n_u16(count));
            let numbers = vaddq_u16(load(&places[from..]), vdupq_n_u16(first));
            cast(vsliq_n_u16::<15>(numbers, is_among))
        };
        [half(0), half(8)]
    }

    #[inline(always)]
    fn top_bits(self, items: [Eight; 2]) -> u16 {
        let weights = cast([1_u16, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: as in `run_length`.
        let half = |items: Eight| unsafe { vaddvq_u16(vandq_u16(vtstq_u16(cast(items), vdupq_n_u16(1 << 15)), weights)) };
        half(items[0]) | half(items[1]) << 8
    }

    #[inline(always)]
    fn unflagged(self, items: Eight) -> Eight {
        // SAFETY: as in `run_length`.
        unsafe { cast(vandq_u16(cast(items), vdupq_n_u16(u16::MAX >> 1))) }
    }

    #[inline(always)]
    fn shuffle(self, items: Eight, order: &[u16; 8]) -> Eight {
        // SAFETY: as in `run_length`.
        unsafe { cast(vqtbl1q_u8(cast(items), load(order))) }
    }
}
