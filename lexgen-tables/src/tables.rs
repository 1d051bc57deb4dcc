//! A whole lexer, as arrays and numbers.
//!
//! The automaton never dies. Where no rule can go on, the table leads to a *fresh* state: the
//! first of the next token. The states are ordered so that every question is a comparison:
//!
//! ```text
//! | partial | ordinary | tests | silent tests | silent | fresh silent | fresh |
//!                      ^       ^ first_silent          ^ first_fresh  ^ end_silent
//!                      first_test
//! ```
//!
//! A *silent* state accepts text that is dropped. A *partial* state is in the middle of a
//! character. If the input is known to be UTF-8, its cells mean something only for continuation
//! bytes, and those of the other states only for other bytes.
//!
//! A *test* state chooses its successor by the text around it. Its cells and its action say what it
//! comes to where the next byte settles that; elsewhere they lead to a token that accepts nothing.
//!
//! Nothing here is trusted. Tables made by hand can give wrong tokens, a panic or a loop, but every
//! index into them is checked.

use core::ops::Range;

use crate::action::{Action, Delimiters, NO_ACTION};
use crate::record::{Bytes, Record};
use crate::state::{Accepted, First, Run, Start, Test};

/// Declares the fields once. The derive writes the tables out by listing them, so a new field
/// needs no change there.
macro_rules! tables {
    (
        arrays { $($(#[$array_doc:meta])* $array:ident,)* }
        numbers { $($(#[$number_doc:meta])* $number:ident: $type:ty,)* }
    ) => {
        /// A lexer. Numbers in the arrays are little-endian.
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        pub struct Tables<A = &'static [u8]> {
            $($(#[$array_doc])* pub $array: A,)*
            $($(#[$number_doc])* pub $number: $type,)*
            /// Whether the input is text, so that a character is never cut.
            pub is_text: bool,
        }

        impl<A> Tables<A> {
            /// Each array, with its field's name.
            pub fn arrays(&self) -> impl Iterator<Item = (&'static str, &A)> {
                [$((stringify!($array), &self.$array)),*].into_iter()
            }

            /// Each number, with its field's name.
            pub fn numbers(&self) -> impl Iterator<Item = (&'static str, u32)> {
                [$((stringify!($number), self.$number.into())),*].into_iter()
            }

            /// The same tables, with the arrays held another way.
            pub fn map<B>(self, mut convert: impl FnMut(&'static str, A) -> B) -> Tables<B> {
                Tables {
                    $($array: convert(stringify!($array), self.$array),)*
                    $($number: self.$number,)*
                    is_text: self.is_text,
                }
            }
        }

        impl Tables {
            /// Stands in for the tables of a lexer that has faults. Nothing can be scanned with it.
            pub const EMPTY: Self = Self { $($array: &[],)* $($number: 0,)* is_text: true };
        }
    };
}

tables! {
    arrays {
        /// The transitions, column by column, in `width` bytes each.
        cells,
        /// For each byte, the index in `cells` of its column, in four bytes. Bytes that behave alike
        /// name the same column.
        columns,
        /// For each state, an [`Accepted`]: two bytes if there is one entry, and else four. Their
        /// number is rounded up to a power of two, so that a mask can stand in for the bounds check.
        accepts,
        /// For each mode and context, its entry, in two bytes. Empty if there is one context.
        entries,
        /// For each entry, a [`Start`].
        starts,
        /// For each entry and byte, a [`First`].
        firsts,
        /// For each state, an index into `runs` or [`Run::NONE`].
        run_of,
        /// Each distinct [`Run`].
        runs,
        /// The same runs as 256 bytes each, which are not 0 for the members.
        run_members,
        /// For each test state, a [`Test`].
        tests,
        /// The first and last character of each range of `\w` beyond ASCII, if a test needs them.
        words,
        /// For each action, an [`Action`]. Those past the end have the default one.
        actions,
        /// The delimiters of the `#[nested]` rules. Empty if there is none.
        texts,
        /// For each action, a [`Capture`](crate::Capture). Those past the end have no groups.
        captures,
        /// Each [`Group`](crate::Group).
        groups,
        /// Their names, end to end.
        group_names,
        /// For each automaton that finds groups and each byte, its class.
        capture_classes,
        /// For the characters beyond ASCII: the first of each range, and its class.
        capture_ranges,
        /// Each [`CaptureCell`](crate::CaptureCell).
        capture_cells,
        /// Lists of [`Move`](crate::Move).
        capture_moves,
        /// The [`Test`]s of those automata.
        capture_tests,
    }
    numbers {
        /// How many bytes a state takes in `cells`: 1, 2 or 4.
        width: u8,
        /// With a width of 1, each byte also has a column at the byte shifted left by this.
        column_shift: u8,
        /// The first state past the partial ones.
        end_partial: u32,
        /// The state that `tests` starts with.
        first_test: u32,
        /// The first silent state.
        first_silent: u32,
        /// The first fresh state.
        first_fresh: u32,
        /// The first state past the silent ones.
        end_silent: u32,
        /// How many modes there are.
        mode_count: u16,
        /// 1 if any attribute has `push`, `pop` or `switch`.
        changes_mode: u8,
        /// How many contexts there are.
        context_count: u16,
        /// 1 if a CR alone ends no line.
        lf_only: u8,
        /// 1 if indentation must not depend on the width of a tab.
        strict_tabs: u8,
        /// How many bytes before a token its lookbehinds can read. An anchor sees one character more.
        look_behind: u32,
        /// How many modes the stack can remember.
        mode_limit: u32,
        /// How many levels of indentation can be open; 0 in a lexer that ignores indentation.
        indent_limit: u32,
        /// The distance between tab stops.
        tab: u32,
        /// The action for the end of a line of code.
        newline: u16,
        /// The action for any other line end.
        soft_newline: u16,
        /// The action for the start of a deeper level.
        indent: u16,
        /// The action for the end of a level.
        dedent: u16,
    }
}

/// The automaton.
impl<A: Bytes> Tables<A> {
    /// The state after `byte`.
    #[inline(always)]
    pub fn step(&self, state: usize, byte: u8) -> usize {
        match self.width {
            1 => self.step_in::<1>(state, byte),
            2 => self.step_in::<2>(state, byte),
            _ => self.step_in::<4>(state, byte),
        }
    }

    /// The same, for a loop that has already looked at the width.
    #[inline(always)]
    pub fn step_in<const WIDTH: usize>(&self, state: usize, byte: u8) -> usize {
        let column = match WIDTH {
            1 => u32::from(byte) << self.column_shift,
            _ => self.column(byte),
        };
        // In 32 bits, the column's load and the addition are one instruction.
        let index = column.wrapping_add(state as u32) as usize;
        let cells = self.cells.bytes();
        match WIDTH {
            1 => cells[index] as usize,
            2 => u16::from_le_bytes(cells.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(cells.as_chunks().0[index]) as usize,
        }
    }

    /// The index in `cells` of the column for `byte`.
    #[inline(always)]
    pub fn column(&self, byte: u8) -> u32 {
        u32::from_le_bytes(self.columns.bytes().as_chunks().0[..256][byte as usize])
    }

    /// Whether a token starts in `state`.
    #[inline(always)]
    pub fn is_fresh(&self, state: usize) -> bool {
        state >= self.first_fresh as usize
    }

    /// Whether `state` accepts text that is dropped.
    #[inline(always)]
    pub fn is_silent(&self, state: usize) -> bool {
        (state as u32).wrapping_sub(self.first_silent)
            < self.end_silent.wrapping_sub(self.first_silent)
    }

    /// What a token that ends in `state` is.
    #[inline(always)]
    pub fn ending_in(&self, state: usize) -> Accepted {
        #[inline(always)]
        fn row<const N: usize>(array: &[u8], index: usize) -> [u8; N] {
            let rows = array.as_chunks().0;
            rows[index & rows.len().wrapping_sub(1)]
        }
        Accepted(match self.has_entries() {
            true => u32::from_le_bytes(row(self.accepts.bytes(), state)),
            false => u16::from_le_bytes(row(self.accepts.bytes(), state)).into(),
        })
    }

    /// The action that `state` accepts, or [`NO_ACTION`].
    #[inline(always)]
    pub fn accepted_or_none(&self, state: usize) -> u16 {
        self.ending_in(state).action()
    }

    /// The action that `state` accepts.
    #[inline(always)]
    pub fn accepted(&self, state: usize) -> Option<u16> {
        Some(self.accepted_or_none(state)).filter(|&action| action != NO_ACTION)
    }

    /// What `state` asks, if it is a test.
    #[inline(always)]
    pub fn test(&self, state: usize) -> Option<Test> {
        let index = state.wrapping_sub(self.first_test as usize);
        Test::read(self.tests.bytes(), index)
    }

    /// Whether `state` may be a test or a fresh copy of one. Its action then counts only before a
    /// byte, and not at the end of the text.
    #[inline(always)]
    pub fn may_be_test(&self, state: usize) -> bool {
        !self.tests.bytes().is_empty() && (self.is_fresh(state) || self.test(state).is_some())
    }

    /// Where the tokens of `entry` begin.
    #[inline(always)]
    pub fn start(&self, entry: u16) -> Start {
        Start::read(self.starts.bytes(), self.row_of(entry)).expect("the entry is in the tables")
    }

    /// What a token that starts with `byte` comes to.
    #[inline(always)]
    pub fn first(&self, entry: u16, byte: u8) -> First {
        First::read(
            self.firsts.bytes(),
            256 * self.row_of(entry) + byte as usize,
        )
        .expect("the entry is in the tables")
    }

    /// The state after the first byte of a token.
    #[inline(always)]
    pub fn fresh_state(&self, entry: u16, byte: u8) -> usize {
        self.step(self.start(entry).quick as usize, byte)
    }

    /// The run with this index.
    #[inline(always)]
    pub fn run(&self, index: u8) -> Option<Run> {
        Run::read(self.runs.bytes(), index as usize)
    }

    /// Whether any byte lets a match go on from `state`, at the end of a character.
    #[inline(never)]
    pub fn can_go_on(&self, state: usize) -> bool {
        let mut possible = (0..=u8::MAX).filter(|byte| !self.is_text || byte & 0xC0 != 0x80);
        possible.any(|byte| !self.is_fresh(self.step(state, byte)))
    }

    /// Whether `character`, which is not ASCII, is in `\w`.
    pub fn is_word(&self, character: char) -> bool {
        let ranges: &[[[u8; 4]; 2]] = self.words.bytes().as_chunks().0.as_chunks().0;
        let code = u32::from(character);
        let after = ranges.partition_point(|range| u32::from_le_bytes(range[0]) <= code);
        after > 0 && code <= u32::from_le_bytes(ranges[after - 1][1])
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.run_of.bytes().len()
    }

    /// The first byte of each class of bytes that behave alike.
    pub fn classes(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|&byte| (0..byte).all(|other| self.column(other) != self.column(byte)))
    }

    /// About how many bytes the tables take in a program.
    pub fn size(&self) -> usize {
        self.arrays().map(|(_, array)| array.bytes().len()).sum()
    }

    /// In a derived lexer with one entry, this leaves nothing to check or to pass.
    #[inline(always)]
    fn row_of(&self, entry: u16) -> usize {
        if self.has_entries() {
            entry as usize
        } else {
            0
        }
    }
}

/// The modes and actions.
impl<A: Bytes> Tables<A> {
    /// Which automaton scans the next token.
    ///
    /// A *context* stands for the last tokens that no `after` or `not_after` tells apart, and is 0
    /// where there is no last token. An *entry* is a mode with the rules that a context leaves it.
    #[inline(always)]
    pub fn entry(&self, mode: u16, context: u16) -> u16 {
        if !self.has_contexts() {
            return mode;
        }
        let index = usize::from(mode) * usize::from(self.context_count) + usize::from(context);
        u16::from_le_bytes(self.entries.bytes().as_chunks().0[index])
    }

    /// Whether there is more than one entry.
    #[inline(always)]
    pub fn has_entries(&self) -> bool {
        self.entry_count() > 1
    }

    /// Whether any rule depends on the last token.
    #[inline(always)]
    pub fn has_contexts(&self) -> bool {
        self.context_count > 1
    }

    /// How many entries there are.
    #[inline(always)]
    pub fn entry_count(&self) -> usize {
        self.starts.bytes().len() / size_of::<[u32; 4]>()
    }

    /// Whether the lexer has `#[layout]`.
    #[inline(always)]
    pub fn has_indentation(&self) -> bool {
        self.indent_limit != 0
    }

    /// Whether no token for which no code runs changes the scanner's state.
    #[inline(always)]
    pub fn actions_are_inert(&self) -> bool {
        self.changes_mode == 0 && !self.has_indentation() && !self.has_contexts()
    }

    /// What `action` does.
    #[inline(always)]
    pub fn action(&self, action: u16) -> Action {
        Action::read(self.actions.bytes(), action as usize).unwrap_or_default()
    }

    /// The delimiters of `action`, if it is that of a `#[nested]` rule.
    #[inline(always)]
    pub fn delimiters(&self, action: u16) -> Option<Delimiters<&[u8]>> {
        let texts = self.texts.bytes();
        if texts.is_empty() {
            return None;
        }
        let text = |range: Range<u32>| &texts[range.start as usize..range.end as usize];
        let nested = self.action(action).nested?;
        Some(Delimiters {
            open: text(nested.open),
            close: text(nested.close),
            ignores_case: nested.ignores_case,
        })
    }
}
