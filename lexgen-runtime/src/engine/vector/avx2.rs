//! AVX2 versions of the inner loops. This is the only module with `unsafe`.
//!
//! It rests on two things. An [`Avx2`] exists only where the processor has the instructions. And
//! every load and store goes through a reference to an array of the right size, which safe code has
//! cut from a slice. No value from the tables or the log is ever used as an unchecked index.

use core::arch::x86_64::*;

use crate::engine::tables::Run;

/// Proof that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    /// The only place that makes an `Avx2`.
    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let present =
            std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
        #[cfg(not(feature = "std"))]
        let present = cfg!(all(target_feature = "avx2", target_feature = "popcnt"));
        present.then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn skip_run(self, run: &Run, text: &[u8], at: usize) -> usize {
        // SAFETY: `self` proves the features; see `detect`.
        unsafe { skip_run(run, text, at) }
    }
}

/// Integers, and arrays and structs of them with no padding: any bits are a valid value.
trait Plain: Copy {}

impl Plain for u8 {}
impl Plain for __m128i {}
impl Plain for __m256i {}
impl<T: Plain, const N: usize> Plain for [T; N] {}

/// The same bits as another type of the same size.
#[inline(always)]
fn cast<From: Plain, To: Plain>(value: &From) -> To {
    const { assert!(size_of::<From>() == size_of::<To>()) };
    // SAFETY: the sizes are equal, as asserted above, and `Plain` types have no padding and no
    // invalid values. The copy needs no alignment.
    unsafe { core::mem::transmute_copy(value) }
}

#[target_feature(enable = "avx2,popcnt")]
fn skip_run(run: &Run, text: &[u8], mut at: usize) -> usize {
    let nibbles = _mm256_broadcastsi128_si256(cast(&run.nibbles));
    let row_bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let high_stays = if run.high { u32::MAX } else { 0 };
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<32>) {
        let bytes: __m256i = cast(chunk);
        // The shuffle gives 0 for a byte above 0x7F.
        let rows = _mm256_shuffle_epi8(nibbles, bytes);
        let high_nibbles = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
        let members = _mm256_and_si256(rows, _mm256_shuffle_epi8(row_bits, high_nibbles));
        let outside =
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(members, _mm256_setzero_si256())) as u32;
        let stops = outside & !(_mm256_movemask_epi8(bytes) as u32 & high_stays);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 32;
    }
    // The last chunk may have ended inside a character.
    while run.high && text.get(at).is_some_and(|&byte| byte > 0x7F) {
        at += 1;
    }
    at
}

#[cfg(feature = "alloc")]
mod packing {
    use core::arch::x86_64::*;
    use core::ops::Range;

    use super::{Avx2, Plain, cast};
    use crate::engine::pack::{self, Boundary, Entry};

    impl Plain for Boundary {}

    impl Avx2 {
        pub(in crate::engine) fn boundaries<const WIDTH: usize>(
            self,
            log: &[[u8; WIDTH]],
            offsets: Range<usize>,
            first_fresh: u16,
            found: &mut [Boundary],
        ) -> usize {
            // SAFETY: `self` proves the features; see `detect`.
            unsafe { boundaries(log, offsets, first_fresh, found) }
        }

        pub(in crate::engine) fn tokens(
            self,
            boundaries: &[Boundary],
            silent: Range<u16>,
            found: &mut [Entry],
        ) -> usize {
            // SAFETY: `self` proves the features; see `detect`.
            unsafe { tokens(boundaries, silent, found) }
        }
    }

    /// For each set of eight bits, the indices of its members, lowest first.
    static MEMBERS: [[u8; 8]; 256] = {
        let mut table = [[0; 8]; 256];
        let mut set = 0;
        while set < 256 {
            let (mut rest, mut count) = (set as u8, 0);
            while rest != 0 {
                table[set][count] = rest.trailing_zeros() as u8;
                (rest, count) = (rest & (rest - 1), count + 1);
            }
            set += 1;
        }
        table
    };

    #[inline]
    #[target_feature(enable = "avx2")]
    fn members(set: u8) -> __m256i {
        _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(
            MEMBERS[usize::from(set)],
        )))
    }

    /// The first `N` items of `list`.
    #[inline(always)]
    fn head<T, const N: usize>(list: &[T]) -> &[T; N] {
        list.first_chunk().expect("the buffers have slack")
    }

    /// Bit `i` is set if the state `i` is at least `bound`.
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

    #[target_feature(enable = "avx2,popcnt")]
    fn boundaries<const WIDTH: usize>(
        log: &[[u8; WIDTH]],
        offsets: Range<usize>,
        first_fresh: u16,
        found: &mut [Boundary],
    ) -> usize {
        let mut count = 0;
        let mut places =
            _mm256_add_epi32(members(u8::MAX), _mm256_set1_epi32(offsets.start as i32));
        for at in offsets.clone().step_by(32) {
            let window = head::<_, 33>(&log[at - 1..]).as_flattened();
            let inside = u32::MAX >> 32_usize.saturating_sub(offsets.end - at);
            let fresh = at_least::<WIDTH>(&window[WIDTH..], first_fresh) & inside;
            let room = &mut found[count..][..40];
            let mut written = 0;
            for (eighth, set) in fresh.to_le_bytes().into_iter().enumerate() {
                let before = &window[8 * WIDTH * eighth..];
                let states = match WIDTH {
                    1 => _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(*head(before)))),
                    _ => _mm256_cvtepu16_epi32(cast(head::<_, 16>(before))),
                };
                let all = _mm256_or_si256(places, _mm256_slli_epi32::<16>(states));
                let kept: [Boundary; 8] = cast(&_mm256_permutevar8x32_epi32(all, members(set)));
                room[written..][..8].copy_from_slice(&kept);
                written += set.count_ones() as usize;
                places = _mm256_add_epi32(places, _mm256_set1_epi32(8));
            }
            count += written;
        }
        count
    }

    #[target_feature(enable = "avx2,popcnt")]
    fn tokens(mut boundaries: &[Boundary], silent: Range<u16>, found: &mut [Entry]) -> usize {
        let first_silent = _mm256_set1_epi32(silent.start.into());
        let end_silent = _mm256_set1_epi32(silent.end.into());
        let mut count = 0;
        while let Some(window) = boundaries.first_chunk::<9>() {
            let starts: __m256i = cast(head::<_, 8>(window));
            let ends: __m256i = cast(head::<_, 8>(&window[1..]));
            let states = _mm256_srli_epi32::<16>(ends);
            let skipped = _mm256_andnot_si256(
                _mm256_cmpgt_epi32(first_silent, states),
                _mm256_cmpgt_epi32(end_silent, states),
            );
            let set = !_mm256_movemask_ps(_mm256_castsi256_ps(skipped)) as u8;
            // In this order, interleaving within each half of the vectors gives entries in order.
            let order = _mm256_permute4x64_epi64::<0b11_01_10_00>(members(set));
            let starts = _mm256_permutevar8x32_epi32(starts, order);
            let ends = _mm256_permutevar8x32_epi32(ends, order);
            let kept = [
                _mm256_unpacklo_epi32(starts, ends),
                _mm256_unpackhi_epi32(starts, ends),
            ];
            found[count..][..8].copy_from_slice(&cast::<_, [Entry; 8]>(&kept));
            count += set.count_ones() as usize;
            boundaries = &boundaries[8..];
        }
        count + pack::tokens(boundaries, silent, &mut found[count..])
    }
}
