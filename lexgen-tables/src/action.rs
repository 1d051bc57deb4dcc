//! What a match does, as far as the attributes say it. Making its token is left to generated code.

use core::ops::Range;

use crate::record::Record;

/// In place of an action's number: there is none.
pub const NO_ACTION: u16 = u16::MAX;

/// In place of a context: the token is trivia, so the last token stays what it was.
pub const SAME_CONTEXT: u16 = u16::MAX;

/// What the scanner does for a match before it asks for the token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// What the match means for indentation.
    pub role: Role,
    /// The change of mode that the attribute asks for.
    pub mode_change: Option<ModeChange<u16>>,
    /// For `#[nested]`: where its delimiters are in [`Tables::texts`](crate::Tables::texts).
    pub nested: Option<Delimiters<Range<u32>>>,
    /// For `#[nested]`: the action that makes the error if the token is never closed.
    pub unclosed: Option<u16>,
    /// What the action's token is to the rules with `after`. See [`Tables::entry`](crate::Tables::entry).
    pub context: u16,
    /// The match is an error item.
    pub rejects: bool,
}

/// What a match means for indentation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// It makes its line count.
    #[default]
    Code,
    /// A comment, or other text that does not.
    Trivia,
    /// Code that opens a bracket.
    Open,
    /// Code that closes one.
    Close,
    /// It ends a line.
    LineEnd,
}

impl Role {
    /// What the match adds to the number of open brackets.
    #[inline(always)]
    pub fn brackets(self) -> isize {
        match self {
            Self::Open => 1,
            Self::Close => -1,
            _ => 0,
        }
    }
}

/// `push`, `pop` or `switch`, where `M` names a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<M> {
    /// Remember the current mode and enter this one.
    Push(M),
    /// Return to the mode remembered last.
    Pop,
    /// Replace the current mode.
    Switch(M),
}

impl<M> ModeChange<M> {
    /// The same change, with the mode named another way.
    pub fn map<N>(self, rename: impl FnOnce(M) -> N) -> ModeChange<N> {
        match self {
            Self::Push(mode) => ModeChange::Push(rename(mode)),
            Self::Pop => ModeChange::Pop,
            Self::Switch(mode) => ModeChange::Switch(rename(mode)),
        }
    }
}

/// The two literals of `#[nested]`, which are not empty and not the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiters<T> {
    /// What goes one level deeper.
    pub open: T,
    /// What ends a level.
    pub close: T,
    /// Whether `a` to `z` match in either case.
    pub ignores_case: bool,
}

/// The closing delimiter is stored just after the opening one.
impl Record<8> for Action {
    fn to_words(self) -> [u32; 8] {
        let (change, mode) = match self.mode_change {
            None => (0, 0),
            Some(ModeChange::Push(mode)) => (1, mode),
            Some(ModeChange::Pop) => (2, 0),
            Some(ModeChange::Switch(mode)) => (3, mode),
        };
        let ignores_case = self.nested.as_ref().is_some_and(|it| it.ignores_case);
        let flags = u32::from(self.rejects) | u32::from(ignores_case) << 1;
        let unclosed = self.unclosed.unwrap_or(NO_ACTION).into();
        let [open, close, end] =
            (self.nested).map_or([0; 3], |it| [it.open.start, it.open.end, it.close.end]);
        let head = self.role as u32 | change << 8 | u32::from(mode) << 16;
        // The length is a power of two, so that a record is found by a shift.
        [
            head,
            self.context.into(),
            open,
            close,
            end,
            unclosed,
            flags,
            0,
        ]
    }

    #[inline(always)]
    fn from_words([head, context, open, close, end, unclosed, flags, _]: [u32; 8]) -> Self {
        let mode = (head >> 16) as u16;
        Self {
            role: match head as u8 {
                0 => Role::Code,
                1 => Role::Trivia,
                2 => Role::Open,
                3 => Role::Close,
                _ => Role::LineEnd,
            },
            mode_change: match (head >> 8) as u8 {
                0 => None,
                1 => Some(ModeChange::Push(mode)),
                2 => Some(ModeChange::Pop),
                _ => Some(ModeChange::Switch(mode)),
            },
            nested: (end != 0).then_some(Delimiters {
                open: open..close,
                close: close..end,
                ignores_case: flags & 2 != 0,
            }),
            unclosed: Some(unclosed as u16).filter(|&action| action != NO_ACTION),
            context: context as u16,
            rejects: flags & 1 != 0,
        }
    }
}
