//! The tables that the derive generates.
//!
//! The automaton never dies. Where no rule can go on, the table leads to a *fresh* state: the
//! first of the next token. The states are ordered so that every question is a comparison:
//!
//! ```text
//! | partial | tests | ordinary | ordinary silent | fresh silent | fresh |
//!           ^ first_test       ^ first_silent    ^ first_fresh  ^ end_silent
//! ```
//!
//! A *partial* state is in the middle of a character. If the input is known to be UTF-8, its cells
//! mean something only for continuation bytes, and those of the other states only for other bytes.
//!
//! Nothing here is trusted. Tables made by hand can give wrong tokens, a panic or a loop, but every
//! index into them is checked.

use super::PairCache;

/// In [`Tables::actions`]: the state accepts nothing.
pub(super) const NO_ACTION: u16 = u16::MAX;

/// Where the loops get their tables. A derived lexer is a type of no size that names a constant, so
/// that its loops are compiled with every address and bound known.
pub trait Automaton: Copy {
    /// How a state is stored.
    type Cell: Cell;

    /// The tables.
    fn tables(&self) -> &Tables<'_, Self::Cell>;

    /// Where to keep a table that is made from them, if anywhere.
    #[inline(always)]
    fn pair_cache(&self) -> Option<&PairCache> {
        None
    }
}

impl<C: Cell> Automaton for &Tables<'_, C> {
    type Cell = C;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_, C> {
        self
    }
}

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
    /// By byte: the cell at which its column starts, or the first that is the same.
    pub columns: &'t [u32; 256],
    /// In a small automaton each byte has a column of its own, at the byte shifted left by this.
    pub column_shift: Option<u8>,
    /// By state, in little-endian: the action that it accepts, or `u16::MAX`.
    pub actions: &'t [[u8; 2]],
    /// The state that `tests` starts with.
    pub first_test: u32,
    /// The first state that accepts text to be dropped.
    pub first_silent: u32,
    /// The first fresh state.
    pub first_fresh: u32,
    /// The first state past the silent ones.
    pub end_silent: u32,
    /// By mode.
    pub starts: &'t [Start],
    /// By mode and byte: the fresh state in which a token starts, in three bytes of little-endian,
    /// and then its run. If the byte is a whole token that is not silent: its action, and then 254.
    pub firsts: &'t [[[u8; 4]; 256]],
    /// By state, in little-endian: the mode in which the table starts the next token. Empty if
    /// there is only one.
    pub restart_modes: &'t [[u8; 2]],
    /// By state: an index into `runs`. One that is out of range means no run.
    pub run_of: &'t [u8],
    /// The sets of bytes on which states loop to themselves.
    pub runs: &'t [Run],
    /// The same sets, with a byte that is not 0 for each member.
    pub run_members: &'t [[u8; 256]],
    /// What the test states ask.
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

/// An entry of [`Tables::firsts`].
pub(super) enum First {
    /// The token is this one byte, and is not silent.
    Whole {
        action: u16,
    },
    Begun {
        state: usize,
        run: usize,
    },
}

/// In place of a run, for [`First::Whole`].
const LAST_BYTE: u32 = 254;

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
        column_shift: None,
        actions: &[[u8::MAX; 2]],
        first_test: 0,
        first_silent: 0,
        first_fresh: 0,
        end_silent: 0,
        starts: &[Start { exact: 0, quick: 0 }],
        firsts: &[[[0; 4]; 256]],
        restart_modes: &[],
        run_of: &[],
        runs: &[],
        run_members: &[],
        tests: &[],
        words: &[],
        utf8: true,
    };
}

impl<C: Cell> Tables<'_, C> {
    #[inline(always)]
    pub(super) fn step(&self, state: usize, byte: u8) -> usize {
        let column = match self.column_shift {
            Some(shift) => u32::from(byte) << shift,
            None => self.columns[byte as usize],
        };
        // In 32 bits, the column's load and the addition are one instruction.
        self.cells[column.wrapping_add(state as u32) as usize].state()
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

    /// The action that `state` accepts, or [`NO_ACTION`].
    #[inline(always)]
    pub(super) fn action_or_none(&self, state: usize) -> u16 {
        self.actions
            .get(state)
            .map_or(NO_ACTION, |&action| u16::from_le_bytes(action))
    }

    /// The action that `state` accepts.
    #[inline(always)]
    pub(super) fn action(&self, state: usize) -> Option<u16> {
        Some(self.action_or_none(state)).filter(|&action| action != NO_ACTION)
    }

    #[inline(always)]
    pub(super) fn test(&self, state: usize) -> Option<&Test> {
        self.tests.get(state.wrapping_sub(self.first_test as usize))
    }

    #[inline(always)]
    pub(super) fn first(&self, mode: u16, byte: u8) -> First {
        // In a lexer with one mode, this leaves nothing to check or to pass.
        let mode = if self.firsts.len() == 1 { 0 } else { mode };
        let entry = u32::from_le_bytes(self.firsts[mode as usize][byte as usize]);
        match entry >> 24 {
            LAST_BYTE => First::Whole {
                action: entry as u16,
            },
            run => First::Begun {
                state: (entry & 0xFF_FFFF) as usize,
                run: run as usize,
            },
        }
    }

    /// The state after the first byte of a token.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn fresh_state(&self, mode: u16, byte: u8) -> usize {
        self.step(self.start(mode).quick as usize, byte)
    }

    #[inline(always)]
    pub(super) fn start(&self, mode: u16) -> Start {
        self.starts[mode as usize]
    }

    /// Whether any byte lets a match go on from `state`, at the end of a character.
    #[inline(never)]
    pub(super) fn can_go_on(&self, state: usize) -> bool {
        let mut possible = (0..=u8::MAX).filter(|byte| !self.utf8 || byte & 0xC0 != 0x80);
        possible.any(|byte| !self.is_fresh(self.step(state, byte)))
    }
}
