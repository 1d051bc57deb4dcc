//! An optional box that costs a scanner one test to drop.

use alloc::boxed::Box;

/// Dropping the content is a call that takes the box by value. The compiler's own drop code would
/// take the address of the whole scanner, which then could not live in registers.
pub(super) struct Heap<T>(pub(super) Option<Box<T>>);

impl<T> Drop for Heap<T> {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free<T>(_: Box<T>) {}

        if let Some(content) = self.0.take() {
            free(content);
        }
    }
}
