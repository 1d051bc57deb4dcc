//! The current mode, and the stack of modes to return to.

use core::fmt::Debug;

use crate::{Lexer, Scanner};

/// The generated enum of a lexer's modes.
pub trait Mode: Copy + Debug + Eq + Send + Sync {
    /// The mode in which a scanner starts.
    const FIRST: Self;
    /// How many modes there are.
    const COUNT: usize;
    /// The mode's number in the tables.
    fn index(self) -> u16;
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

    /// Remembers the current mode and enters another, or notes an overflow.
    #[inline]
    fn push(&mut self, _mode: Self::Mode) {}

    /// Returns to the mode remembered last, if there is one.
    #[inline]
    fn pop(&mut self) {}

    /// Replaces the current mode.
    #[inline]
    fn switch(&mut self, _mode: Self::Mode) {}

    /// Whether a push has been refused since this was last asked.
    #[inline]
    fn take_overflow(&mut self) -> bool {
        false
    }

    /// Counts an empty token that changed the mode, and says whether there have been so many at
    /// `offset` that the modes must be going round in a circle.
    #[inline]
    fn is_circling(&mut self, _offset: usize) -> bool {
        true
    }
}

impl Mode for () {
    const FIRST: Self = ();
    const COUNT: usize = 1;

    #[inline]
    fn index(self) -> u16 {
        0
    }
}

impl Modes for () {
    type Mode = ();
    const START: Self = ();
}

/// A current mode and up to `LIMIT` remembered ones, held inline so that nothing is allocated.
#[derive(Clone)]
pub struct ModeStack<M, const LIMIT: usize> {
    current: M,
    remembered: [M; LIMIT],
    depth: usize,
    overflowed: bool,
    /// The offset of the last empty token, and how many there have been at it.
    empty_tokens: (usize, usize),
}

impl<M: Mode + Unpin, const LIMIT: usize> Modes for ModeStack<M, LIMIT> {
    type Mode = M;

    const START: Self = Self {
        current: M::FIRST,
        remembered: [M::FIRST; LIMIT],
        depth: 0,
        overflowed: false,
        empty_tokens: (0, 0),
    };

    #[inline]
    fn current(&self) -> M {
        self.current
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    fn push(&mut self, mode: M) {
        if let Some(slot) = self.remembered.get_mut(self.depth) {
            *slot = self.current;
            self.depth += 1;
            self.current = mode;
        } else {
            self.overflowed = true;
        }
    }

    #[inline]
    fn pop(&mut self) {
        if let Some(depth) = self.depth.checked_sub(1) {
            self.depth = depth;
            self.current = self.remembered[depth];
        }
    }

    #[inline]
    fn switch(&mut self, mode: M) {
        self.current = mode;
    }

    #[inline]
    fn take_overflow(&mut self) -> bool {
        self.overflowed && core::mem::take(&mut self.overflowed)
    }

    fn is_circling(&mut self, offset: usize) -> bool {
        let (last, count) = self.empty_tokens;
        let count = if last == offset { count + 1 } else { 1 };
        self.empty_tokens = (offset, count);
        // Enough to unwind a full stack and then try every mode.
        count > LIMIT + M::COUNT
    }
}

/// Modes, for a lexer that has `#[lexer(modes(…))]`. A change applies from the next token on.
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next token will be scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.modes.current()
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// The stack holds 256 modes unless `#[lexer(limit(modes = N))]` says otherwise. When it is
    /// full the mode stays and the scanner gives an error item: in place of the token if this is
    /// called from a callback, and otherwise as its next item, with an empty span.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.modes.push(mode);
    }

    /// Returns to the mode remembered last. With nothing to pop, the mode stays.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.modes.pop();
    }

    /// Replaces the current mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.modes.switch(mode);
    }
}
