//! Answering a test state's question: anchors, word boundaries and lookarounds.

use core::ops::Range;

use core::cell::Cell;

use lexgen_tables::{Bytes, Neighbour, Question, Tables};

use crate::text::utf8::{first_char, is_cut_short, last_char};

/// Whether the text is all there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It is.
    Whole,
    /// More may follow.
    Prefix,
    /// More may follow, but a token that ends with the text does not wait for it.
    Line,
}

/// The automaton is in `state` at offset `at`.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) state: usize,
    pub(super) at: usize,
}

/// The answer depends on text that has not been read yet.
pub(crate) struct Starved;

/// The text, as far as it is known.
#[derive(Clone)]
pub(super) struct Input<'s> {
    pub(super) text: &'s [u8],
    pub(super) extent: Extent,
    /// Where `^` holds: past a byte-order mark that was skipped.
    pub(super) origin: usize,
    /// The highest offset from which an automaton has tried to go on.
    pub(super) farthest: Cell<usize>,
}

impl<'s> Input<'s> {
    #[inline]
    pub(super) fn new(text: &'s [u8], extent: Extent, origin: usize) -> Self {
        Self {
            text,
            extent,
            origin,
            farthest: Cell::new(0),
        }
    }
}

impl Input<'_> {
    /// Follows tests from `state`, at offset `at`, to a state that is not one.
    #[inline(always)]
    pub(super) fn settle<A: Bytes>(
        &self,
        tables: &Tables<A>,
        mut state: usize,
        at: usize,
    ) -> Result<usize, Starved> {
        while let Some(test) = tables.test(state) {
            let holds = self.holds(tables, test.question, at)?;
            state = if holds { test.holds } else { test.fails } as usize;
        }
        Ok(state)
    }

    /// The answer to `question` at offset `at`. This recurses as deep as lookarounds nest.
    #[inline]
    pub(super) fn holds<A: Bytes>(
        &self,
        tables: &Tables<A>,
        question: Question,
        at: usize,
    ) -> Result<bool, Starved> {
        match question {
            Question::Look(table) => self.look(tables, table, at),
            Question::Ahead(start) => self.matches_ahead(tables, start as usize, at),
            Question::Behind {
                start,
                shortest,
                longest,
            } => {
                let longest = at.saturating_sub(self.origin).min(longest.into());
                for length in shortest.into()..longest + 1 {
                    if self.matches_exactly(tables, start as usize, at - length..at)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }

    /// The state after the byte at `at`, or `None` if no rule can go on.
    #[inline(always)]
    pub(super) fn advance<A: Bytes>(
        &self,
        tables: &Tables<A>,
        state: usize,
        at: usize,
    ) -> Result<Option<usize>, Starved> {
        self.farthest.set(self.farthest.get().max(at));
        match self.text.get(at) {
            Some(&byte) => {
                Ok(Some(tables.step(state, byte)).filter(|&next| !tables.is_fresh(next)))
            }
            None if self.extent == Extent::Prefix && tables.can_go_on(state) => Err(Starved),
            None => Ok(None),
        }
    }

    #[inline(never)]
    fn matches_ahead<A: Bytes>(
        &self,
        tables: &Tables<A>,
        mut state: usize,
        mut at: usize,
    ) -> Result<bool, Starved> {
        loop {
            state = self.settle(tables, state, at)?;
            if tables.is_fresh(state) || tables.accepted(state).is_some() {
                return Ok(!tables.is_fresh(state));
            }
            let Some(next) = self.advance(tables, state, at)? else {
                return Ok(false);
            };
            (state, at) = (next, at + 1);
        }
    }

    /// Whether the automaton accepts the whole of `span`, from `state`.
    #[inline(never)]
    fn matches_exactly<A: Bytes>(
        &self,
        tables: &Tables<A>,
        mut state: usize,
        span: Range<usize>,
    ) -> Result<bool, Starved> {
        // The tables of a text have no cells for a start inside a character.
        if tables.is_text && matches!(self.text[span.clone()], [0x80..0xC0, ..]) {
            return Ok(false);
        }
        for at in span.clone() {
            state = self.settle(tables, state, at)?;
            if tables.is_fresh(state) {
                return Ok(false);
            }
            state = tables.step(state, self.text[at]);
        }
        state = self.settle(tables, state, span.end)?;
        Ok(accepted(tables, state).is_some())
    }

    /// Whether the anchor with this truth table holds at `at`.
    fn look<A: Bytes>(&self, tables: &Tables<A>, table: u64, at: usize) -> Result<bool, Starved> {
        let (before, after) = self.text.split_at(at);
        let before = match before {
            _ if at <= self.origin => Neighbour::Edge,
            [.., byte @ 0..0x80] => neighbour(tables, Some(char::from(*byte))),
            _ => neighbour(tables, last_char(before)),
        };
        let row = Neighbour::row(before);
        let after = match after {
            // The next character makes no difference, so a stream need not wait for it.
            _ if table & row == 0 || table & row == row => Neighbour::Edge,
            [byte @ 0..0x80, ..] => neighbour(tables, Some(char::from(*byte))),
            _ if self.extent == Extent::Prefix && is_cut_short(after) => return Err(Starved),
            [] => Neighbour::Edge,
            _ => neighbour(tables, first_char(after)),
        };
        Ok(table & Neighbour::bit(before, after) != 0)
    }
}

/// The action of a match that ends in `state`. In a fresh state, the token is over without one.
pub(super) fn accepted<A: Bytes>(tables: &Tables<A>, state: usize) -> Option<u16> {
    tables.accepted(state).filter(|_| !tables.is_fresh(state))
}

/// `None` stands for bytes that are not UTF-8.
fn neighbour<A: Bytes>(tables: &Tables<A>, character: Option<char>) -> Neighbour {
    let Some(character) = character else {
        return Neighbour::Invalid;
    };
    match u8::try_from(character).ok().and_then(Neighbour::of_ascii) {
        Some(kind) => kind,
        None if tables.is_word(character) => Neighbour::UnicodeWord,
        None => Neighbour::Other,
    }
}
