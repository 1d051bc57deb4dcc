//! The record of failed attempts, which keeps a scan linear.
//!
//! With the rules `a` and `a*b`, a run of `a` is read to its end for every token. Reps
//! ("Maximal-munch tokenization in linear time", 1998) remembers each pair of a state and an offset
//! from which no match was found, and stops an attempt that comes to one. We keep only the pairs at
//! every 16th offset, so an attempt stops at most 16 steps later. And we keep none until attempts
//! have wasted more steps than the text so far is long, which ordinary text never does.
//!
//! The record is about the text and not about one scanner, so clones and morphs share it.

#[cfg(feature = "alloc")]
pub(super) use recording::Failures;

#[cfg(feature = "alloc")]
mod recording {
    use alloc::collections::BTreeSet;

    use crate::engine::context::Point;
    use crate::engine::shared::Shared;

    const SPACING: usize = 16;
    /// The steps that may be wasted in any case, so that a short input seldom allocates.
    const ALLOWANCE: usize = 16 * 1024;

    #[derive(Default)]
    pub(in crate::engine) struct Failures {
        wasted: usize,
        /// The highest offset in the record, when this scanner last looked.
        horizon: usize,
        /// Each failure's offset, lexer and state.
        record: Shared<BTreeSet<(usize, usize, usize)>>,
    }

    impl Failures {
        /// The same record, for a clone of a scanner of `text`.
        #[inline]
        pub(in crate::engine) fn share(&self, text: &[u8]) -> Self {
            let record = self.record.share(text);
            let mut shared = Self { record, ..*self };
            shared.catch_up();
            shared
        }

        #[inline(always)]
        pub(in crate::engine) fn has_record(&self) -> bool {
            self.record.exists()
        }

        /// A clone may have recorded failures further on.
        #[inline]
        fn catch_up(&mut self) {
            self.horizon = self.record.read(|it| it.last().map_or(0, |last| last.0));
        }

        /// Whether an attempt from `start` could come to a recorded pair. If it can, it must be
        /// made by the loop that looks.
        #[inline]
        pub(in crate::engine) fn lie_ahead_of(&self, start: usize) -> bool {
            start < self.horizon
        }

        #[inline]
        pub(in crate::engine) fn contains(&self, lexer: usize, Point { state, at }: Point) -> bool {
            at.is_multiple_of(SPACING) && self.record.read(|it| it.contains(&(at, lexer, state)))
        }

        /// Notes that the attempt from `start` read `overshoot` bytes of `text` in vain.
        pub(in crate::engine) fn is_worth_recording(
            &mut self,
            text: &[u8],
            start: usize,
            overshoot: usize,
        ) -> bool {
            self.catch_up();
            if overshoot <= SPACING {
                return false;
            }
            if self.has_record() {
                self.record.write(|record| {
                    while record.first().is_some_and(|first| first.0 < start) {
                        record.pop_first();
                    }
                });
                return true;
            }
            if overshoot > SPACING * SPACING {
                self.record.expect_use(text);
            }
            // One long attempt, as at an unclosed comment, is not yet a pattern.
            let is_pattern = self.wasted > start.saturating_add(ALLOWANCE);
            self.wasted = self.wasted.saturating_add(overshoot);
            is_pattern
        }

        /// Returns `false` if the pair was known.
        #[inline]
        pub(in crate::engine) fn insert(
            &mut self,
            lexer: usize,
            Point { state, at }: Point,
        ) -> bool {
            !at.is_multiple_of(SPACING) || {
                self.horizon = self.horizon.max(at);
                self.record.write(|it| it.insert((at, lexer, state)))
            }
        }
    }
}

/// Without `alloc` nothing can be recorded.
#[cfg(not(feature = "alloc"))]
#[derive(Default)]
pub(super) struct Failures {}

#[cfg(not(feature = "alloc"))]
impl Failures {
    pub(super) fn share(&self, _: &[u8]) -> Self {
        Self {}
    }

    pub(super) fn lie_ahead_of(&self, _: usize) -> bool {
        false
    }

    pub(super) fn contains(&self, _: usize, _: super::context::Point) -> bool {
        false
    }

    pub(super) fn is_worth_recording(&mut self, _: &[u8], _: usize, _: usize) -> bool {
        false
    }

    pub(super) fn insert(&mut self, _: usize, _: super::context::Point) -> bool {
        false
    }
}
