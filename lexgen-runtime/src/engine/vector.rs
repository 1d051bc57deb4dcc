//! The choice between vector and portable code.

#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx2;

#[cfg(feature = "alloc")]
use core::ops::Range;

#[cfg(feature = "alloc")]
use super::pack::{self, Boundary, Entry};
use super::tables::Run;

/// Whether vector code may be used where the processor has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vectors {
    /// It may.
    Detect,
    /// Take the portable path.
    Never,
}

/// Returns the call's result if the processor has AVX2.
macro_rules! try_avx2 {
    ($vectors:expr, $method:ident($($argument:expr),*)) => {
        #[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
        if $vectors == Vectors::Detect && let Some(avx2) = avx2::Avx2::detect() {
            return avx2.$method($($argument),*);
        }
    };
}

impl Vectors {
    /// An offset, from `at` on, up to which every byte is in `run`.
    #[inline(always)]
    #[allow(unused_variables)]
    pub(super) fn skip_run(self, run: &Run, text: &[u8], at: usize) -> usize {
        try_avx2!(self, skip_run(run, text, at));
        at
    }

    /// See [`pack::boundaries`].
    #[cfg(feature = "alloc")]
    pub(super) fn boundaries<const WIDTH: usize>(
        self,
        log: &[[u8; WIDTH]],
        offsets: Range<usize>,
        first_fresh: u16,
        found: &mut [Boundary],
    ) -> usize {
        try_avx2!(self, boundaries(log, offsets, first_fresh, found));
        pack::boundaries(log, offsets, first_fresh, found)
    }

    /// See [`pack::tokens`].
    #[cfg(feature = "alloc")]
    pub(super) fn tokens(
        self,
        boundaries: &[Boundary],
        silent: Range<u16>,
        found: &mut [Entry],
    ) -> usize {
        try_avx2!(self, tokens(boundaries, silent, found));
        pack::tokens(boundaries, silent, found)
    }
}
