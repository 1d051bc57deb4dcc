//! The tables that the derive generates.
//!
//! The automaton never dies. Where no rule can go on, the table leads to a *fresh* state: the
//! first of the next token. The states are ordered so that every question is a comparison:
//!
//! ```text
//! | tests | ordinary | ordinary silent | fresh silent | fresh |
//!                    ^ first_silent    ^ first_fresh  ^ end_silent
//! ```
//!
//! Nothing here is trusted. Tables made by hand can give wrong tokens, a panic or a loop, but every
//! index into them is checked.

/// How a state is stored: in as few bytes as the number of states allows.
pub trait Cell: Copy + 'static {
    /// How many bytes the largest state needs.
    const WIDTH: usize;

    /// The state.
    fn state(self) -> usize;
}

impl Cell for u8 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn state(self) -> usize {
        self as usize
    }
}

impl Cell for [u8; 2] {
    const WIDTH: usize = 2;

    #[inline(always)]
    fn state(self) -> usize {
        u16::from_le_bytes(self) as usize
    }
}

impl Cell for [u8; 4] {
    const WIDTH: usize = 4;

    #[inline(always)]
    fn state(self) -> usize {
        u32::from_le_bytes(self) as usize
    }
}

/// Keeps the cells of a byte-string literal from straddling cache lines.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// A lexer's automaton.
#[derive(Clone, Copy)]
pub struct Tables<'t, C> {
    /// The transitions, column by column.
    pub cells: &'t [C],
    /// By byte: the cell at which its column starts.
    pub columns: &'t [u32; 256],
    /// By state, in little-endian: the action that it accepts, or `u16::MAX`.
    pub actions: &'t [[u8; 2]],
    /// The first state that accepts text to be dropped.
    pub first_silent: u32,
    /// The first fresh state.
    pub first_fresh: u32,
    /// The first state past the silent ones.
    pub end_silent: u32,
    /// By mode.
    pub starts: &'t [Start],
    /// By state, in little-endian: the mode in which the table starts the next token. Empty if
    /// there is only one.
    pub restart_modes: &'t [[u8; 2]],
    /// By state: an index into `runs`. One that is out of range means no run.
    pub run_of: &'t [u8],
    /// The sets of bytes on which states loop to themselves.
    pub runs: &'t [Run],
    /// What the first states test.
    pub tests: &'t [Test],
    /// The inclusive ranges of `\w` beyond ASCII, if a test needs them.
    pub words: &'t [(u32, u32)],
    /// Whether the input is known to be UTF-8.
    pub utf8: bool,
}

/// Where a mode's tokens begin.
#[derive(Clone, Copy)]
pub struct Start {
    /// The automaton's start state, which leads to tests and ordinary states.
    pub exact: u32,
    /// The fresh dead state, which leads to fresh states.
    pub quick: u32,
}

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct Run {
    /// The ASCII byte `0xHL` is a member if bit `H` of entry `L` is set.
    pub nibbles: [u8; 16],
    /// Whether the bytes above 0x7F are members.
    pub high: bool,
}

/// A state that reads nothing, but chooses the next by the text around.
#[derive(Clone, Copy)]
pub struct Test {
    /// What it asks.
    pub question: Question,
    /// The next state if the answer is yes.
    pub holds: u32,
    /// The next state otherwise.
    pub fails: u32,
}

/// What a [`Test`] asks.
#[derive(Clone, Copy)]
pub enum Question {
    /// An anchor or word boundary: bit `6 * before + after` tells whether it holds between two
    /// kinds of neighbour.
    Look(u64),
    /// Whether the automaton with this start state accepts a prefix of the text ahead.
    Ahead(u32),
}

impl Tables<'static, u8> {
    /// The tables of a lexer that has no rules.
    pub const EMPTY: &'static Self = &Tables {
        cells: &[0],
        columns: &[0; 256],
        actions: &[[u8::MAX; 2]],
        first_silent: 0,
        first_fresh: 0,
        end_silent: 0,
        starts: &[Start { exact: 0, quick: 0 }],
        restart_modes: &[],
        run_of: &[],
        runs: &[],
        tests: &[],
        words: &[],
        utf8: true,
    };
}

impl<C: Cell> Tables<'_, C> {
    #[inline(always)]
    pub(super) fn step(&self, state: usize, byte: u8) -> usize {
        self.cells[self.columns[byte as usize] as usize + state].state()
    }

    #[inline(always)]
    pub(super) fn is_fresh(&self, state: usize) -> bool {
        state >= self.first_fresh as usize
    }

    #[inline(always)]
    pub(super) fn is_silent(&self, state: usize) -> bool {
        (state as u32).wrapping_sub(self.first_silent)
            < self.end_silent.wrapping_sub(self.first_silent)
    }

    /// The action that `state` accepts.
    #[inline(always)]
    pub(super) fn action(&self, state: usize) -> Option<u16> {
        match self.actions.get(state) {
            Some(&[u8::MAX, u8::MAX]) | None => None,
            Some(&action) => Some(u16::from_le_bytes(action)),
        }
    }

    #[inline(always)]
    pub(super) fn start(&self, mode: u16) -> Start {
        self.starts[mode as usize]
    }

    /// Whether any byte lets a match go on from `state`.
    pub(super) fn can_go_on(&self, state: usize) -> bool {
        (0..=u8::MAX).any(|byte| !self.is_fresh(self.step(state, byte)))
    }
}
