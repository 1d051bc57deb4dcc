//! What the tables say about states, beside their transitions.

use crate::action::NO_ACTION;
use crate::record::Record;

/// The action that a state accepts, and the [entry](crate::Tables::entry) whose automaton the state
/// belongs to. They share a word, so that one load gives both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Accepted(pub(crate) u32);

impl Accepted {
    /// No action.
    pub const NOTHING: Self = Self(NO_ACTION as u32);

    /// The action, or [`NO_ACTION`].
    #[inline(always)]
    pub fn action(self) -> u16 {
        self.0 as u16
    }

    /// The entry at which the token began.
    #[inline(always)]
    pub fn entry(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

/// What is particular to an [entry](crate::Tables::entry).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    /// The automaton's start state, which leads to tests and ordinary states.
    pub exact: u32,
    /// The fresh dead state, which leads to fresh states.
    pub quick: u32,
    /// The action for text that no rule matches. With `NO_ACTION`, such text is an error item.
    pub unmatched: u16,
    /// If such text is merged: the entry whose next match ends it.
    pub merges_until: Option<u16>,
    /// The actions for the end of the input, in order: an error and a token, or `NO_ACTION`.
    pub endings: [u16; 2],
}

impl Record<4> for Start {
    fn to_words(self) -> [u32; 4] {
        let both = |[low, high]: [u16; 2]| u32::from(low) | u32::from(high) << 16;
        let unmatched = [self.unmatched, self.merges_until.unwrap_or(u16::MAX)];
        [self.exact, self.quick, both(unmatched), both(self.endings)]
    }

    #[inline(always)]
    fn from_words([exact, quick, unmatched, endings]: [u32; 4]) -> Self {
        Self {
            exact,
            quick,
            unmatched: unmatched as u16,
            merges_until: Some((unmatched >> 16) as u16).filter(|&entry| entry != u16::MAX),
            endings: [endings as u16, (endings >> 16) as u16],
        }
    }
}

/// What a token's first byte leads to. Looking it up saves the scanner two loads for each token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First {
    /// The token is this one byte, and is not silent.
    Whole {
        /// What it accepts.
        action: u16,
    },
    /// The token may go on.
    Begun {
        /// A fresh state, below 2²⁴.
        state: u32,
        /// That state's run.
        run: u8,
    },
}

impl Record<1> for First {
    fn to_words(self) -> [u32; 1] {
        match self {
            Self::Whole { action } => [u32::from(Run::MOST) << 24 | u32::from(action)],
            Self::Begun { state, run } => [u32::from(run) << 24 | state],
        }
    }

    #[inline(always)]
    fn from_words([word]: [u32; 1]) -> Self {
        match (word >> 24) as u8 {
            Run::MOST => Self::Whole {
                action: word as u16,
            },
            run => Self::Begun {
                state: word & 0xFF_FFFF,
                run,
            },
        }
    }
}

/// The bytes on which a state loops to itself, in the form that vector code wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The ASCII byte `0xHL` is a member if bit `H` of entry `L` is set.
    pub nibbles: [u8; 16],
    /// Whether the bytes above 0x7F are members.
    pub high: bool,
}

impl Run {
    /// How many distinct runs a lexer can have.
    pub const MOST: u8 = 254;
    /// In place of a run's index: the state has none.
    pub const NONE: u8 = 255;

    /// Whether `byte` is a member.
    pub fn contains(&self, byte: u8) -> bool {
        match byte {
            0..0x80 => (self.nibbles[usize::from(byte & 0xF)] >> (byte >> 4)) & 1 == 1,
            _ => self.high,
        }
    }
}

impl Record<5> for Run {
    fn to_words(self) -> [u32; 5] {
        let word = |nth: u32| (u128::from_le_bytes(self.nibbles) >> (32 * nth)) as u32;
        [word(0), word(1), word(2), word(3), self.high.into()]
    }

    #[inline(always)]
    fn from_words([a, b, c, d, high]: [u32; 5]) -> Self {
        let bits = u128::from(a) | u128::from(b) << 32 | u128::from(c) << 64 | u128::from(d) << 96;
        Self {
            nibbles: bits.to_le_bytes(),
            high: high != 0,
        }
    }
}

/// A state that reads nothing, but chooses the next by the text around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Test {
    /// What it asks.
    pub question: Question,
    /// The next state if the answer is yes.
    pub holds: u32,
    /// The next state otherwise.
    pub fails: u32,
}

/// What a [`Test`] asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// An anchor or word boundary, as a truth table with a [`Neighbour::bit`] for each case.
    Look(u64),
    /// Whether the automaton with this start state accepts a prefix of the text ahead.
    Ahead(u32),
    /// Whether an automaton accepts some text that ends here.
    Behind {
        /// Its start state.
        start: u32,
        /// The fewest bytes that it accepts.
        shortest: u16,
        /// The most.
        longest: u16,
    },
}

impl Record<5> for Test {
    fn to_words(self) -> [u32; 5] {
        let (kind, value) = match self.question {
            Question::Look(table) => (0, table),
            Question::Ahead(start) => (1, start.into()),
            Question::Behind {
                start,
                shortest,
                longest,
            } => (
                2,
                u64::from(start) | u64::from(shortest) << 32 | u64::from(longest) << 48,
            ),
        };
        [
            kind,
            value as u32,
            (value >> 32) as u32,
            self.holds,
            self.fails,
        ]
    }

    #[inline(always)]
    fn from_words([kind, low, high, holds, fails]: [u32; 5]) -> Self {
        let question = match kind {
            0 => Question::Look(u64::from(high) << 32 | u64::from(low)),
            1 => Question::Ahead(low),
            _ => Question::Behind {
                start: low,
                shortest: high as u16,
                longest: (high >> 16) as u16,
            },
        };
        Self {
            question,
            holds,
            fails,
        }
    }
}

/// All that an anchor can tell about a neighbouring character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Neighbour {
    /// There is none: the input starts or ends here.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// The rest of `\w`.
    UnicodeWord,
    /// Any other character.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}

impl Neighbour {
    /// Every kind.
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
    ];

    /// The kind of `byte`, if it is a whole character.
    #[inline]
    pub fn of_ascii(byte: u8) -> Option<Self> {
        match byte {
            b'\n' => Some(Self::LineFeed),
            b'\r' => Some(Self::CarriageReturn),
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Some(Self::AsciiWord),
            0x80.. => None,
            _ => Some(Self::Other),
        }
    }

    /// The bit of a truth table for the place between these two.
    #[inline]
    pub fn bit(before: Self, after: Self) -> u64 {
        1 << (Self::ALL.len() as u8 * before as u8 + after as u8)
    }

    /// The bits for all the places after `before`.
    #[inline]
    pub fn row(before: Self) -> u64 {
        Self::bit(before, Self::Edge) * ((1 << Self::ALL.len()) - 1)
    }
}
