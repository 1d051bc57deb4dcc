//! A stack of bounded depth, for modes, levels of indentation and the kinds that a parser has tried.

/// Room for a stack. A derived lexer has an array inside its scanner, and so allocates nothing.
pub trait Slots: AsRef<[Self::Item]> + AsMut<[Self::Item]> + Clone + Send + Sync + Unpin {
    /// What the stack holds.
    type Item: Slot;

    /// The room of a new stack.
    const UNUSED: Self;

    /// Makes sure that there is a slot at `index`, where that is not settled by the type.
    #[inline(always)]
    fn reserve(&mut self, _index: usize) {}
}

/// An item of a stack.
pub trait Slot: Copy + Send + Sync + Unpin {
    /// What an unused slot holds.
    const FILLER: Self;
}

impl Slot for u16 {
    const FILLER: Self = 0;
}

impl Slot for u32 {
    const FILLER: Self = 0;
}

impl<T: Slot, const N: usize> Slots for [T; N] {
    type Item = T;
    const UNUSED: Self = [T::FILLER; N];
}

#[cfg(feature = "builder")]
impl<T: Slot> Slots for alloc::vec::Vec<T> {
    type Item = T;
    const UNUSED: Self = Self::new();

    fn reserve(&mut self, index: usize) {
        self.resize(index + 1, T::FILLER);
    }
}

#[derive(Clone)]
pub(crate) struct Stack<S> {
    slots: S,
    depth: usize,
}

impl<S: Slots> Stack<S> {
    pub const EMPTY: Self = Self {
        slots: S::UNUSED,
        depth: 0,
    };

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The items, from the bottom up.
    #[inline]
    pub fn items(&self) -> &[S::Item] {
        &self.slots.as_ref()[..self.depth]
    }

    #[inline]
    pub fn items_mut(&mut self) -> &mut [S::Item] {
        &mut self.slots.as_mut()[..self.depth]
    }

    /// Returns `false` if the stack already has `limit` items.
    #[inline]
    pub fn push(&mut self, item: S::Item, limit: u32) -> bool {
        let has_room = self.depth < limit as usize;
        if has_room {
            self.slots.reserve(self.depth);
            self.slots.as_mut()[self.depth] = item;
            self.depth += 1;
        }
        has_room
    }

    /// Keeps only the first `depth` items.
    #[inline]
    pub fn truncate(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<S::Item> {
        self.depth = self.depth.checked_sub(1)?;
        Some(self.slots.as_ref()[self.depth])
    }
}
