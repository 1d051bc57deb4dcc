//! Finding the named groups of a token, after it has been matched.

use core::ops::Range;

use lexgen_tables::{Bytes, Capture, Move, NO_ACTION, Place, Tables};

use super::context::{Extent, Input, Starved};
use crate::text::utf8::first_char;

/// In a register: no offset has been noted.
pub(crate) const UNSET: usize = usize::MAX;

/// The match whose callback is running, as its rule found it. It is packed, to keep scanners small.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(crate) struct Matched {
    end: usize,
    /// Enough of its start to tell that a callback has not gone on to another token.
    low_start: u32,
    action: u16,
}

impl Matched {
    /// No such callback is running.
    pub(crate) const NONE: Self = Self::new(NO_ACTION, 0..0);

    #[inline(always)]
    pub(crate) const fn new(action: u16, span: Range<usize>) -> Self {
        Self {
            end: span.end,
            low_start: span.start as u32,
            action,
        }
    }

    /// Its action and span, if it is the token that begins at `start`.
    #[inline(always)]
    pub(crate) fn at(self, start: usize) -> Option<(u16, Range<usize>)> {
        let is_current = self.action != NO_ACTION && self.low_start == start as u32;
        is_current.then_some((self.action, start..self.end))
    }
}

/// A token whose rule has groups.
pub(crate) struct Token<'a, A> {
    pub(super) tables: &'a Tables<A>,
    pub(super) input: Input<'a>,
    pub(super) capture: Capture,
    pub(super) span: Range<usize>,
}

impl<A: Bytes> Token<'_, A> {
    /// The index of the group called `name`, among those of the rule.
    #[inline(always)]
    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        (self.capture.groups.clone())
            .position(|group| self.tables.group_name(group) == name.as_bytes())
    }

    /// Fills `registers`, which are all [`UNSET`]. The token must not be starved.
    #[inline(always)]
    pub(crate) fn search(&self, registers: &mut [usize]) {
        let _ = self.walk(
            #[inline(always)]
            |change, at| match change {
                Move::Note(register) => registers[usize::from(register)] = at,
                Move::CopyRow { from, to } => {
                    let from = usize::from(from);
                    registers.copy_within(from..from + self.capture.row_length as usize, to.into());
                }
                Move::Stop => {}
            },
        );
    }

    /// The highest offset that the groups depend on, if they can depend on the text after the token.
    /// The match itself need not: `(?<x>a)(?=bc)|a` matches `a` whatever follows.
    #[inline(always)]
    pub(crate) fn sight(&self) -> Result<Option<usize>, Starved> {
        let may_starve = self.capture.has_tests && self.input.extent != Extent::Whole;
        let any_has_tests = !self.tables.capture_tests.bytes().is_empty();
        if !any_has_tests || (!may_starve && !self.capture.looks_around) {
            return Ok(None);
        }
        self.walk(|_, _| {}).map(Some)
    }

    /// Where the group with this index is, given the registers of a search.
    #[inline(always)]
    pub(crate) fn group(&self, index: usize, registers: &[usize]) -> Option<Range<usize>> {
        let [start, end] = self
            .tables
            .group(self.capture.groups.start + index as u32)
            .places;
        Some(self.offset(start, registers)?..self.offset(end, registers)?)
    }

    #[inline(always)]
    fn offset(&self, place: Place, registers: &[usize]) -> Option<usize> {
        match place {
            Place::AfterStart(bytes) => Some(self.span.start + bytes as usize),
            Place::BeforeEnd(bytes) => Some(self.span.end - bytes as usize),
            Place::Register(register) => {
                Some(registers[register as usize]).filter(|&at| at != UNSET)
            }
            Place::Nowhere => None,
        }
    }

    /// Runs the automaton, and gives `make` each move with the offset at which it is made. Returns the
    /// highest offset that its tests have looked at.
    #[inline(always)]
    fn walk(&self, mut make: impl FnMut(Move, usize)) -> Result<usize, Starved> {
        // No call may be given a reference into `self`, or its constants would be loaded each time.
        let (tables, capture, input) = (self.tables, &self.capture, self.input.clone());
        if capture.register_count == 0 {
            return Ok(0);
        }
        let text = &self.input.text[..self.span.end];
        let (mut state, mut at) = (capture.start, self.span.start + capture.lead_in as usize);
        while state != Capture::DONE {
            if capture.has_tests
                && let Some(test) = tables.capture_test(state)
            {
                let holds = input.holds(tables, test.question, at)?;
                state = if holds { test.holds } else { test.fails };
                continue;
            }
            let (column, length) = match text.get(at) {
                None => (0, 0),
                Some(0x80..) if !capture.ranges.is_empty() => {
                    let character =
                        first_char(&text[at..]).expect("the rule has matched a character");
                    (
                        1 + tables.wide_capture_class(capture.ranges.clone(), character),
                        character.len_utf8(),
                    )
                }
                Some(&byte) => (1 + tables.capture_class(capture, byte), 1),
            };
            let cell = tables.capture_cell(state, column);
            if !tables.capture_moves.bytes().is_empty() && cell.moves != 0 {
                let moves = (cell.moves..).map(|index| tables.capture_move(index));
                moves
                    .take_while(|&it| it != Move::Stop)
                    .for_each(|it| make(it, at));
            }
            make(Move::Note(cell.note), at);
            (state, at) = (cell.next, at + length);
        }
        Ok(input.farthest.get())
    }
}
