//! The last position that a scanner gave, kept behind a shared reference.

pub(crate) use storage::Memo;

impl Clone for Memo {
    #[inline]
    fn clone(&self) -> Self {
        // Most scanners are never asked for a position, and their copies should take no lock.
        if self.is_at_start() {
            Self::new(super::place::Mark::START)
        } else {
            Self::new(self.update(|mark| mark))
        }
    }
}

/// Atomics behind a try-lock, so that a scanner is `Sync`.
#[cfg(target_has_atomic = "ptr")]
mod storage {
    use core::sync::atomic::AtomicUsize;
    use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

    use crate::text::position::place::{Mark, Position};

    /// Stands in for the offset while a thread holds the mark.
    const TAKEN: usize = usize::MAX;

    pub(crate) struct Memo {
        offset: AtomicUsize,
        line: AtomicUsize,
        column: AtomicUsize,
    }

    impl Memo {
        #[inline]
        pub const fn new(mark: Mark) -> Self {
            Self {
                offset: AtomicUsize::new(mark.offset),
                line: AtomicUsize::new(mark.position.line),
                column: AtomicUsize::new(mark.position.column),
            }
        }

        #[inline]
        pub(super) fn is_at_start(&self) -> bool {
            self.offset.load(Relaxed) == 0
        }

        /// Replaces the mark, and returns the new one. A thread that finds the mark taken does not
        /// wait, but works from the start of the text.
        #[inline]
        pub fn update(&self, change: impl FnOnce(Mark) -> Mark) -> Mark {
            let offset = self.offset.swap(TAKEN, Acquire);
            if offset == TAKEN {
                return change(Mark::START);
            }
            let position = Position {
                line: self.line.load(Relaxed),
                column: self.column.load(Relaxed),
            };
            let mark = change(Mark { offset, position });
            self.line.store(mark.position.line, Relaxed);
            self.column.store(mark.position.column, Relaxed);
            self.offset.store(mark.offset, Release);
            mark
        }
    }
}

/// Without compare-and-swap there can be no lock, so there a scanner is `Send` but not `Sync`.
#[cfg(not(target_has_atomic = "ptr"))]
mod storage {
    use core::cell::Cell;

    use crate::text::position::place::Mark;

    pub(crate) struct Memo(Cell<Mark>);

    impl Memo {
        pub const fn new(mark: Mark) -> Self {
            Self(Cell::new(mark))
        }

        pub(super) fn is_at_start(&self) -> bool {
            self.0.get().offset == 0
        }

        pub fn update(&self, change: impl FnOnce(Mark) -> Mark) -> Mark {
            self.0.set(change(self.0.get()));
            self.0.get()
        }
    }
}
