//! What a scanner and its clones have learnt about a text. It is allocated when it is first written.

pub(super) use storage::Shared;

/// With `std`, what one clone writes the others can read.
#[cfg(feature = "std")]
mod storage {
    use core::cell::Cell;
    use std::sync::{Arc, Mutex, OnceLock, PoisonError};

    std::thread_local! {
        /// The address at which the text ends that was last passed to `expect_use`.
        static COSTLY_TEXT: Cell<usize> = const { Cell::new(0) };
    }

    #[derive(Default)]
    pub(in crate::engine) struct Shared<T>(OnceLock<Arc<Mutex<T>>>);

    impl<T: Default> Shared<T> {
        /// A clone that peeks and is dropped can leave what it learns only in a value that exists
        /// before it does. Cloning must not allocate on ordinary text, so this marks the exception.
        pub fn expect_use(&self, text: &[u8]) {
            COSTLY_TEXT.set(text.as_ptr_range().end.addr());
        }

        #[inline]
        pub fn share(&self, text: &[u8]) -> Self {
            if self.exists() || COSTLY_TEXT.get() == text.as_ptr_range().end.addr() {
                return Self(Arc::clone(self.0.get_or_init(Arc::default)).into());
            }
            Self::default()
        }

        #[inline]
        pub fn exists(&self) -> bool {
            self.0.get().is_some()
        }

        #[inline]
        pub fn read<R: Default>(&self, look: impl FnOnce(&T) -> R) -> R {
            (self.0.get()).map_or_else(R::default, |value| locked(value, |value| look(value)))
        }

        pub fn write<R>(&mut self, change: impl FnOnce(&mut T) -> R) -> R {
            locked(self.0.get_or_init(Arc::default), change)
        }
    }

    fn locked<T, R>(value: &Mutex<T>, work: impl FnOnce(&mut T) -> R) -> R {
        work(&mut value.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// Without `std` there is no lock, so a clone that writes makes a copy of its own.
#[cfg(not(feature = "std"))]
mod storage {
    #[cfg(not(target_has_atomic = "ptr"))]
    use alloc::boxed::Box as Pointer;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc as Pointer;

    #[derive(Default)]
    pub(in crate::engine) struct Shared<T>(Option<Pointer<T>>);

    impl<T: Clone + Default> Shared<T> {
        pub fn expect_use(&self, _: &[u8]) {}

        pub fn share(&self, _: &[u8]) -> Self {
            Self(self.0.clone())
        }

        pub fn exists(&self) -> bool {
            self.0.is_some()
        }

        pub fn read<R: Default>(&self, look: impl FnOnce(&T) -> R) -> R {
            self.0.as_deref().map_or_else(R::default, look)
        }

        pub fn write<R>(&mut self, change: impl FnOnce(&mut T) -> R) -> R {
            let value = self.0.get_or_insert_default();
            #[cfg(target_has_atomic = "ptr")]
            let value = Pointer::make_mut(value);
            change(value)
        }
    }
}
