//! The record of failed attempts, which keeps a scan linear.
//!
//! With the rules `a` and `a*b`, a run of `a` is read to its end for every token. Reps
//! ("Maximal-munch tokenization in linear time", 1998) remembers each pair of a state and an offset
//! from which no match was found, and stops an attempt that comes to one. We keep only the pairs at
//! every 16th offset, so an attempt stops at most 16 steps later. And we keep none until attempts
//! have wasted more steps than the text so far is long, which ordinary text never does.

use super::exact::Point;

#[cfg(feature = "alloc")]
pub(super) use recording::Failures;

#[cfg(feature = "alloc")]
mod recording {
    use alloc::boxed::Box;
    use alloc::collections::BTreeSet;

    use super::Point;
    use crate::engine::heap::Heap;

    const SPACING: usize = 16;
    /// The steps that may be wasted in any case, so that a short input seldom allocates.
    const ALLOWANCE: usize = 16 * 1024;

    pub(in crate::engine) struct Failures {
        wasted: usize,
        record: Heap<Box<Record>>,
    }

    #[derive(Default)]
    struct Record {
        /// Offsets and states.
        pairs: BTreeSet<(usize, u32)>,
        /// The highest offset in `pairs`.
        horizon: usize,
    }

    impl Failures {
        pub(in crate::engine) const NONE: Self = Self {
            wasted: 0,
            record: Heap(None),
        };

        /// Whether an attempt from `start` could come to a recorded pair. If it can, it must be
        /// made by the loop that looks.
        #[inline]
        pub(in crate::engine) fn lie_ahead_of(&self, start: usize) -> bool {
            self.record
                .0
                .as_ref()
                .is_some_and(|record| start < record.horizon)
        }

        #[inline]
        pub(in crate::engine) fn contains(&self, point: Point) -> bool {
            let has = |record: &Record| record.pairs.contains(&(point.at, point.state as u32));
            point.at.is_multiple_of(SPACING) && self.record.0.as_deref().is_some_and(has)
        }

        /// Notes that the attempt from `start` read `overshoot` bytes beyond its match.
        pub(in crate::engine) fn is_worth_recording(
            &mut self,
            start: usize,
            overshoot: usize,
        ) -> bool {
            if overshoot <= SPACING {
                return false;
            }
            self.wasted = self.wasted.saturating_add(overshoot);
            if let Some(record) = &mut self.record.0 {
                while record.pairs.first().is_some_and(|pair| pair.0 < start) {
                    record.pairs.pop_first();
                }
            }
            // One long attempt, as at an unclosed comment, is not yet a pattern.
            self.wasted - overshoot > start.saturating_add(ALLOWANCE)
        }

        /// Returns `false` if the pair was known.
        #[inline]
        pub(in crate::engine) fn insert(&mut self, point: Point) -> bool {
            if !point.at.is_multiple_of(SPACING) {
                return true;
            }
            let record = self.record.0.get_or_insert_default();
            record.horizon = record.horizon.max(point.at);
            record.pairs.insert((point.at, point.state as u32))
        }
    }
}

/// Without `alloc` nothing can be recorded.
#[cfg(not(feature = "alloc"))]
pub(super) struct Failures;

#[cfg(not(feature = "alloc"))]
impl Failures {
    pub(super) const NONE: Self = Self;

    pub(super) fn lie_ahead_of(&self, _: usize) -> bool {
        false
    }

    pub(super) fn contains(&self, _: Point) -> bool {
        false
    }

    pub(super) fn is_worth_recording(&mut self, _: usize, _: usize) -> bool {
        false
    }

    pub(super) fn insert(&mut self, _: Point) -> bool {
        false
    }
}
