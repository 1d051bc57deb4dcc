//! Boxes that cost a scanner little: one test to drop, and no stack to make.

use alloc::boxed::Box;
use alloc::vec;

/// One or two boxes, or none. Dropping them is one call that takes them by value. The compiler's own drop code would
/// take the address of the whole scanner, which then could not live in registers.
pub(super) struct Heap<T>(pub(super) Option<T>);

impl<T> Drop for Heap<T> {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free<T>(_: T) {}

        if let Some(content) = self.0.take() {
            free(content);
        }
    }
}

/// An array that never passes through the stack, which may be too small for it.
pub(super) fn zeroed<T: Clone + Default, const N: usize>() -> Box<[T; N]> {
    let items = vec![T::default(); N].into_boxed_slice();
    (items.try_into()).unwrap_or_else(|_| unreachable!("there are N items"))
}
