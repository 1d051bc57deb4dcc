//! The current mode, and the stack of modes to return to.

use core::fmt::Debug;

use lexgen_tables::ModeChange;

use super::stack::{Slot, Slots, Stack};

/// The generated enum of a lexer's modes.
pub trait Mode: Copy + Debug + Eq + Send + Sync {
    /// The mode in which a scanner starts.
    const FIRST: Self;
    /// The mode's number in the tables.
    fn index(self) -> u16;
    /// The inverse of `index`.
    fn from_index(index: u16) -> Self;
}

impl Mode for () {
    const FIRST: Self = ();

    #[inline]
    fn index(self) -> u16 {
        0
    }

    #[inline]
    fn from_index(_: u16) {}
}

impl<M: Mode + Unpin> Slot for M {
    const FILLER: Self = M::FIRST;
}

/// Where a scanner keeps its mode. The provided methods are those of a lexer without modes.
pub trait Modes: Clone + Send + Sync + Unpin {
    /// The enum of modes.
    type Mode: Mode;

    /// The state of a new scanner.
    const START: Self;

    /// The mode whose rules apply.
    #[inline]
    fn current(&self) -> Self::Mode {
        Self::Mode::FIRST
    }

    /// How many modes there are to return to.
    #[inline]
    fn depth(&self) -> usize {
        0
    }

    /// Makes a change, unless it is a push onto a stack that has `limit` modes.
    #[inline]
    fn try_change(&mut self, _change: ModeChange<Self::Mode>, _limit: u32) -> bool {
        true
    }

    /// The same, and notes a push that is refused.
    #[inline]
    fn change(&mut self, _change: ModeChange<Self::Mode>, _limit: u32) {}

    /// Whether a push has been refused since the last `take_overflow`.
    #[inline]
    fn has_overflowed(&self) -> bool {
        false
    }

    /// The same, and forgets it.
    #[inline]
    fn take_overflow(&mut self) -> bool {
        false
    }

    /// Notes an empty token that changed the mode, and says how many there have been at `offset`.
    #[inline]
    fn count_empty_token(&mut self, _offset: usize) -> usize {
        usize::MAX
    }

    /// The modes to return to, from the bottom up.
    #[inline]
    fn remembered(&self) -> &[Self::Mode] {
        &[]
    }

    /// Whether a push has been refused, and how many empty tokens there have been at `offset`.
    #[inline]
    fn pending(&self, _offset: usize) -> (bool, usize) {
        (false, 0)
    }

    /// The inverse of `pending`.
    #[inline]
    fn set_pending(&mut self, _offset: usize, _pending: (bool, usize)) {}

    /// Follows a stream that has dropped so many bytes.
    #[inline]
    fn rebase(&mut self, _dropped: usize) {}
}

impl Modes for () {
    type Mode = ();
    const START: Self = ();
}

/// A current mode, and the remembered ones in `S`.
#[derive(Clone)]
pub struct ModeStack<S: Slots> {
    current: S::Item,
    remembered: Stack<S>,
    overflowed: bool,
    /// The offset of the last empty token, and how many there have been at it.
    empty_tokens: (usize, usize),
}

impl<S: Slots<Item: Mode>> Modes for ModeStack<S> {
    type Mode = S::Item;

    const START: Self = Self {
        current: Mode::FIRST,
        remembered: Stack::EMPTY,
        overflowed: false,
        empty_tokens: (0, 0),
    };

    #[inline]
    fn current(&self) -> S::Item {
        self.current
    }

    #[inline]
    fn depth(&self) -> usize {
        self.remembered.depth()
    }

    #[inline(always)]
    fn try_change(&mut self, change: ModeChange<S::Item>, limit: u32) -> bool {
        self.current = match change {
            ModeChange::Push(_) if !self.remembered.push(self.current, limit) => return false,
            ModeChange::Push(mode) | ModeChange::Switch(mode) => mode,
            ModeChange::Pop => self.remembered.pop().unwrap_or(self.current),
        };
        true
    }

    #[inline]
    fn change(&mut self, change: ModeChange<S::Item>, limit: u32) {
        self.overflowed |= !self.try_change(change, limit);
    }

    #[inline]
    fn has_overflowed(&self) -> bool {
        self.overflowed
    }

    #[inline]
    fn take_overflow(&mut self) -> bool {
        self.overflowed && core::mem::take(&mut self.overflowed)
    }

    fn count_empty_token(&mut self, offset: usize) -> usize {
        let (last, count) = self.empty_tokens;
        self.empty_tokens = (offset, if last == offset { count + 1 } else { 1 });
        self.empty_tokens.1
    }

    fn remembered(&self) -> &[S::Item] {
        self.remembered.items()
    }

    fn pending(&self, offset: usize) -> (bool, usize) {
        let (last, count) = self.empty_tokens;
        (self.overflowed, if last == offset { count } else { 0 })
    }

    fn set_pending(&mut self, offset: usize, (overflowed, count): (bool, usize)) {
        (self.overflowed, self.empty_tokens) = (overflowed, (offset, count));
    }

    fn rebase(&mut self, dropped: usize) {
        let (last, count) = self.empty_tokens;
        self.empty_tokens = last
            .checked_sub(dropped)
            .map_or((0, 0), |last| (last, count));
    }
}
