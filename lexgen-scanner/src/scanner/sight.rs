//! What a callback has been shown beyond its match. A list of tokens must scan that match again when
//! any of it changes.

#[cfg(target_has_atomic = "8")]
use core::sync::atomic::Ordering::Relaxed;

#[cfg(target_has_atomic = "8")]
type Bits = core::sync::atomic::AtomicU8;
#[cfg(not(target_has_atomic = "8"))]
type Bits = core::cell::Cell<u8>;

/// A part of the text, from where a match stands.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Before = 1,
    After = 2,
    Both = 3,
}

/// Which sides have been seen. They are noted through a shared reference.
#[derive(Default)]
pub(crate) struct Sight(Bits);

impl Sight {
    #[inline(always)]
    pub fn see(&self, side: Side) {
        // The load spares most calls the locked instruction.
        #[cfg(target_has_atomic = "8")]
        if self.0.load(Relaxed) & side as u8 != side as u8 {
            self.0.fetch_or(side as u8, Relaxed);
        }
        #[cfg(not(target_has_atomic = "8"))]
        self.0.set(self.0.get() | side as u8);
    }

    /// Whether `side` has been seen since this was last asked.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&mut self, side: Side) -> bool {
        let bits = self.0.get_mut();
        core::mem::replace(bits, *bits & !(side as u8)) & side as u8 != 0
    }
}
