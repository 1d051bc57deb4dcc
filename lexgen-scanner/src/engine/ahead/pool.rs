//! Lends a scanner its memory. With `std`, a thread keeps what its scanners give back, so scanning
//! one file after another allocates once.

use alloc::boxed::Box;
use alloc::vec;

use super::block::Block;
use super::buffer::Buffer;

pub(super) struct Memory {
    /// It is never cleared: a block reads only what it has written.
    pub(super) buffer: Box<Buffer>,
    pub(super) block: Box<Block>,
}

/// The memory that a scanner holds, if it has needed any.
pub(super) struct Lease(pub(super) Option<Memory>);

#[cfg(feature = "std")]
std::thread_local! {
    /// There are several places for the sake of scanners inside callbacks, or of included files.
    static SPARE: [core::cell::Cell<Option<Memory>>; 4] =
        const { [const { core::cell::Cell::new(None) }; 4] };
}

impl Lease {
    pub(super) const NONE: Self = Self(None);

    #[inline]
    pub(super) fn get(&mut self) -> &mut Memory {
        self.0.get_or_insert_with(take)
    }
}

/// If every place is full, or the thread is ending, some memory is freed instead.
#[cfg(feature = "std")]
impl Drop for Lease {
    fn drop(&mut self) {
        let Some(memory) = self.0.take() else { return };
        let _ = SPARE
            .try_with(|spare| (spare.iter()).try_fold(memory, |it, place| place.replace(Some(it))));
    }
}

#[cold]
fn take() -> Memory {
    #[cfg(feature = "std")]
    if let Ok(Some(mut memory)) = SPARE.try_with(|spare| spare.iter().find_map(|it| it.take())) {
        *memory.block = Block::default();
        return memory;
    }
    let buffer = vec![0; size_of::<Buffer>()].into_boxed_slice().try_into();
    Memory {
        buffer: buffer.unwrap_or_else(|_| unreachable!("it has that size")),
        block: Box::default(),
    }
}
