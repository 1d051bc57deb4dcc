//! One step of the engine: which loop scans the next item, and what is made of its answer.

use core::mem;
#[cfg(feature = "alloc")]
use core::ops::Range;

use lexgen_tables::{Bytes, NO_ACTION, Tables};

#[cfg(feature = "alloc")]
use super::ahead::{Columns, SHORTEST_BLOCK};
use super::context::{Extent, Input, Point, Starved};
use super::exact::{self, Attempt, Unmatched};
use super::quick::{self, Found};
use super::{Automaton, Engine, unmatched};
use crate::text::utf8::BYTE_ORDER_MARK;

/// Without `alloc` no text is long enough to be read ahead.
#[cfg(not(feature = "alloc"))]
const SHORTEST_BLOCK: usize = usize::MAX;

/// What stands at the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A match, with its action.
    Match(u16),
    /// Text that no rule matches. It may end inside a character.
    NoMatch,
    /// Nothing.
    End,
    /// The text is a prefix, and more of it could change the answer. The span is empty.
    Starved,
}

impl Engine {
    /// Fills `room` with tokens that have been read ahead, while `kind_of` has their actions and they
    /// end `before` that offset. Returns how many. This is for a lexer with one entry.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn drain(
        &mut self,
        automaton: impl Automaton,
        kind_of: &[u16],
        before: usize,
        room: Columns<'_>,
    ) -> usize {
        let Some((count, last)) = self.batch.drain(automaton, kind_of, before, room) else {
            return 0;
        };
        self.show(last.start, last.end);
        count
    }

    /// Moves over the next match, if it has been read ahead and `make` makes something of its action
    /// and span. `make` must refuse `NO_ACTION`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn next_if<R>(
        &mut self,
        automaton: impl Automaton,
        entry: u16,
        make: impl FnOnce(u16, Range<usize>) -> Option<R>,
    ) -> Option<R> {
        self.batch.take_if(
            automaton,
            entry,
            #[inline(always)]
            |Found { start, end, action }| {
                let made = make(action, start..end)?;
                (self.start, self.end) = (start, end);
                Some(made)
            },
        )
    }

    /// Moves over the next item, and over any silent matches before it. Where no rule matches
    /// before `blanks_end`, it skips to there: that is for the blanks that open a line.
    #[inline(always)]
    pub fn next(
        &mut self,
        automaton: impl Automaton,
        text: &[u8],
        entry: u16,
        blanks_end: usize,
    ) -> Step {
        #[cfg(feature = "alloc")]
        if let Some(found) = self.batch.take(automaton, entry) {
            return self.accept(found);
        }
        #[cfg(feature = "alloc")]
        self.batch.suspend();
        if self.end >= text.len() {
            self.start = self.end;
            return Step::End;
        }
        let is_quick = text.len() - self.end < SHORTEST_BLOCK || self.singles > 0;
        if is_quick {
            self.singles = self.singles.saturating_sub(1);
            let found = quick::short_token(automaton, text, self.end, entry, self.settings);
            if found.action != NO_ACTION {
                return self.accept(found);
            }
            self.end = found.start;
        }
        // The call gets a copy, so that the engine itself can stay in the caller's registers.
        let mut engine = mem::replace(self, Self::new(Extent::Whole));
        let step = engine.scan(automaton, text, entry, blanks_end, is_quick);
        *self = engine;
        step
    }

    #[inline(always)]
    fn accept(&mut self, found: Found) -> Step {
        (self.start, self.end) = (found.start, found.end);
        Step::Match(found.action)
    }

    /// Everything but a token out of the batch, or one that the quick loop gives in the caller's own
    /// loop. `was_tried` says that the quick loop has failed at the cursor.
    #[inline(never)]
    fn scan(
        &mut self,
        automaton: impl Automaton,
        text: &[u8],
        entry: u16,
        blanks_end: usize,
        mut was_tried: bool,
    ) -> Step {
        loop {
            if !mem::take(&mut was_tried) && self.end < text.len() && self.unmatched_until == 0 {
                #[cfg(feature = "alloc")]
                if let Some(found) = self.read_ahead(automaton, text, entry) {
                    return self.accept(found);
                }
                if !self.failures.lie_ahead_of(self.end) {
                    let found = quick::token(automaton, text, self.end, entry, self.settings);
                    if found.action != NO_ACTION {
                        return self.accept(found);
                    }
                    self.end = found.start;
                }
            }
            self.start = self.end;
            if self.start >= text.len() {
                return Step::End;
            }
            let input = Input::new(text, self.settings.extent, self.origin());
            let step = self.scan_exactly(automaton.tables(), &input, entry, blanks_end);
            self.note_looked_at(input.farthest.get());
            // An attempt that the record stopped depends on all that an earlier one has read.
            if self.failures.lie_ahead_of(self.start) {
                (self.singles, self.overshoot) = (0, u16::MAX);
            }
            if let Some(step) = step {
                return step;
            }
        }
    }

    /// Takes a token from the batch after getting it in step, or else leaves the cursor at a token
    /// that must be scanned singly.
    #[cfg(feature = "alloc")]
    #[inline]
    fn read_ahead(&mut self, automaton: impl Automaton, text: &[u8], entry: u16) -> Option<Found> {
        // Where attempts keep failing, the walk would be of no use.
        if self.singles > 0 || self.failures.lie_ahead_of(self.end) {
            return None;
        }
        let (vectors, is_first) = (self.settings.vectors, mem::take(&mut self.is_new));
        match (self.batch).resume(automaton, text, self.end, entry, vectors, is_first) {
            Ok(start) => self.end = start,
            Err(tokens) => self.singles = tokens,
        }
        self.batch.take(automaton, entry)
    }

    /// `None` if the text at the cursor is skipped.
    #[inline(never)]
    fn scan_exactly<A: Bytes>(
        &mut self,
        tables: &Tables<A>,
        input: &Input<'_>,
        entry: u16,
        blanks_end: usize,
    ) -> Option<Step> {
        let text = input.text;
        let start = Point {
            state: tables.start(entry).exact as usize,
            at: self.start,
        };
        let merges_until = tables.start(entry).merges_until;
        if let (at @ 1.., Some(until)) = (mem::take(&mut self.unmatched_until), merges_until) {
            return Some(self.merge(tables, input, at, until));
        }
        let is_blank = self.start < blanks_end && text[self.start].is_ascii();
        let unmatched = match is_blank || merges_until.is_some() {
            true => Unmatched::Left,
            false => Unmatched::Taken,
        };
        match exact::longest_match(tables, input, start, unmatched, &mut self.failures) {
            Err(Starved) => Some(Step::Starved),
            Ok(Attempt {
                matched: Some(Point { state, at }),
                ..
            }) => {
                self.end = at;
                tables
                    .accepted(state)
                    .filter(|_| !tables.is_silent(state))
                    .map(Step::Match)
            }
            Ok(_) if self.start == 0 && text.starts_with(BYTE_ORDER_MARK) => {
                self.origin = BYTE_ORDER_MARK.len() as u8;
                self.end = BYTE_ORDER_MARK.len();
                None
            }
            Ok(_)
                if self.start == 0
                    && self.settings.extent == Extent::Prefix
                    && BYTE_ORDER_MARK.starts_with(text) =>
            {
                Some(Step::Starved)
            }
            Ok(_) if is_blank => {
                self.end = blanks_end;
                None
            }
            Ok(Attempt { stop, .. }) => {
                let at = self.start + 1;
                if let Some(until) = merges_until {
                    return Some(self.merge(tables, input, at, until));
                }
                self.end = stop.max(at);
                Some(Step::NoMatch)
            }
        }
    }

    /// Takes the unmatched text up to the next match of the entry `until`.
    fn merge<A: Bytes>(
        &mut self,
        tables: &Tables<A>,
        input: &Input<'_>,
        from: usize,
        until: u16,
    ) -> Step {
        match unmatched::next_match(tables, input, until, from, &mut self.failures) {
            Ok(end) => {
                self.end = end;
                Step::NoMatch
            }
            Err(at) => {
                (self.unmatched_until, self.singles) = (at, 0);
                Step::Starved
            }
        }
    }
}
