//! The kinds that a parser has asked for since it last took an item.

use crate::state::stack::{Slots, Stack};

/// `S` has a slot for each of the lexer's kinds, and so none in a lexer without kinds.
#[derive(Clone)]
pub(super) struct Tried<S> {
    /// Repeats are dropped only when room runs out, so that a try costs one store.
    kinds: Stack<S>,
    /// How many items have been taken.
    taken: u32,
}

impl<S: Slots<Item = u16>> Tried<S> {
    pub const NONE: Self = Self {
        kinds: Stack::EMPTY,
        taken: 0,
    };
    const ROOM: u32 = (size_of::<S>() / size_of::<u16>()) as u32;

    #[inline(always)]
    pub fn add(&mut self, kind: impl FnOnce() -> Option<u16>) {
        if Self::ROOM > 0
            && let Some(kind) = kind()
            && !self.kinds.push(kind, Self::ROOM)
        {
            self.in_order();
            // If there is still no room, every kind is there.
            self.kinds.push(kind, Self::ROOM);
        }
    }

    #[inline(always)]
    pub fn note_taken(&mut self) {
        if Self::ROOM > 0 {
            self.kinds.truncate(0);
            self.taken = self.taken.wrapping_add(1);
        }
    }

    /// Follows a rewind. What was tried in vain at the same item still counts.
    #[inline]
    pub fn rewind(&mut self, to: &Self) {
        if self.taken != to.taken {
            self.clone_from(to);
        }
    }

    /// Each kind once.
    #[cold]
    pub fn in_order(&mut self) -> &[u16] {
        let (kinds, mut count) = (self.kinds.items_mut(), 0);
        for index in 0..kinds.len() {
            if !kinds[..count].contains(&kinds[index]) {
                (kinds[count], count) = (kinds[index], count + 1);
            }
        }
        self.kinds.truncate(count);
        self.kinds.items()
    }
}
