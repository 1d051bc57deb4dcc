//! The two loops that vectors make faster: crossing a run, and listing the tokens of a log.
//!
//! `loops` has them once, in safe code, over the few operations of the trait `Simd`. Each processor
//! implements that trait in a file of its own. Those files and `cast` have all of the `unsafe`, so
//! the two things that streams want of vectors are here too.

#[cfg(feature = "alloc")]
mod log;
#[cfg(feature = "alloc")]
mod portable;

use lexgen_tables::Run;

#[cfg(feature = "alloc")]
use log::List;
#[cfg(feature = "alloc")]
pub(super) use log::{Log, SLACK, from_log};

/// Compiles the file of the processor whose condition holds, as the module `processor`.
macro_rules! processors {
    ($($name:ident: $condition:meta,)*) => {
        $(
            #[cfg(all(feature = "simd", not(feature = "forbid_unsafe"), $condition))]
            mod $name;
            #[cfg(all(feature = "simd", not(feature = "forbid_unsafe"), $condition))]
            use $name as processor;
        )*
        #[cfg(all(feature = "simd", not(feature = "forbid_unsafe"), any($($condition),*)))]
        mod cast;
        #[cfg(all(feature = "simd", not(feature = "forbid_unsafe"), any($($condition),*)))]
        mod loops;
        #[cfg(all(feature = "std", feature = "simd", not(feature = "forbid_unsafe"), any($($condition),*)))]
        pub(crate) use cast::from_utf8;
        #[cfg(all(feature = "std", not(all(feature = "simd", not(feature = "forbid_unsafe"), any($($condition),*)))))]
        pub(crate) use core::str::from_utf8;

        #[cfg(not(all(feature = "simd", not(feature = "forbid_unsafe"), any($($condition),*))))]
        mod processor {
            pub(super) fn skip_run(_: &super::Run, _: &[u8], _: usize) -> Option<usize> {
                None
            }

            #[cfg(feature = "alloc")]
            pub(super) fn pack<const WIDTH: usize>(
                _: &super::Log<'_, WIDTH>,
                _: &mut super::List,
                _: &mut super::List,
            ) -> Option<usize> {
                None
            }
        }
    };
}

processors! {
    avx2: all(target_arch = "x86_64", target_feature = "sse2"),
    neon: all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    wasm: all(target_arch = "wasm32", target_feature = "simd128"),
}

/// Whether vectors may be used. Tests turn them off, to take the portable path as well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vectors {
    /// Take the portable path.
    Off,
    /// Use them if the processor has them.
    On,
}

/// An offset, from `at` on, up to which every byte is in `run`.
#[inline(always)]
pub(super) fn skip_run(vectors: Vectors, run: &Run, text: &[u8], at: usize) -> usize {
    match vectors {
        Vectors::On => processor::skip_run(run, text, at).unwrap_or(at),
        Vectors::Off => at,
    }
}

/// Lists where the tokens of `log` that are not silent start and end, and returns how many there
/// are. After the last start comes that of the token which the log cuts off.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn pack<const WIDTH: usize>(
    vectors: Vectors,
    log: &Log<'_, WIDTH>,
    starts: &mut List,
    ends: &mut List,
) -> usize {
    let count = match vectors {
        Vectors::On => processor::pack(log, starts, ends),
        Vectors::Off => None,
    };
    count.unwrap_or_else(|| portable::pack(log, starts, ends))
}

/// Runs `work`, with the widest vectors that the processor has in the loops that are inlined into
/// it. Only x86-64 has more than its targets promise.
#[cfg(feature = "std")]
#[inline(always)]
pub(crate) fn widened<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(
        feature = "simd",
        not(feature = "forbid_unsafe"),
        target_arch = "x86_64",
        target_feature = "sse2"
    ))]
    let work = || avx2::widened(work);
    work()
}
