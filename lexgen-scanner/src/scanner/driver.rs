//! From the engine's matches to the scanner's items.
//!
//! A step has two halves: finding the next event, which runs none of the user's code, and acting on
//! it. A stream may have to read on between the two.

use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_tables::NO_ACTION;

use super::{Lexer, Outcome, Scanner};
use crate::engine::groups::Matched;
use crate::engine::{Automaton, Engine, Step};
use crate::state::indentation::Layout;
use crate::state::modes::{Mode, Modes};
use crate::state::nesting::Nesting;
use crate::state::{Cause, Event, State};
use crate::text::source::Source;

/// What `next` returns, or `Continue` if the text is skipped.
pub(crate) type Verdict<T, E> = ControlFlow<Option<Result<T, E>>>;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    // Unoptimised, each call would add a large frame to a parser that may be recursive.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        #[cfg(feature = "alloc")]
        if let Some(token) =
            next_listed::<T>(&self.extras, &mut self.engine, &mut self.state, self.source)
        {
            return Some(Ok(token));
        }
        if T::Layout::IS_USED && T::automaton(&self.extras).tables().has_indentation() {
            return self.next_by_events();
        }
        // The same steps, without those of the layout.
        self.state.status.cause = Cause::Rejected;
        if self.state.modes.take_overflow() {
            self.engine.set_span(self.engine.end(), self.engine.end());
            return Some(Err(self.error_because(Cause::TooManyModes)));
        }
        loop {
            let (automaton, text) = (T::automaton(&self.extras), self.source.raw_bytes());
            let step = self
                .engine
                .next(automaton, text, self.state.entry(automaton.tables()), 0);
            if let Break(item) = self.act_on_step(step) {
                return item;
            }
        }
    }
}

/// A whole step for most tokens: one that has been read ahead, and for which no code runs. Outside
/// any loop, it compiles to a straight line.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn next_listed<'s, T: Lexer<'s>>(
    extras: &T::Extras,
    engine: &mut Engine,
    state: &mut State<T::Modes, T::Layout>,
    source: &'s T::Source,
) -> Option<T> {
    let automaton = T::automaton(extras);
    let tables = automaton.tables();
    engine.next_if(
        automaton,
        state.entry(tables),
        #[inline(always)]
        |action, span| {
            let token = T::plain(extras, action, source, span)?;
            state.pass_listed(tables, action).then_some(token)
        },
    )
}

/// The first half of a step. It takes a scanner's parts, since a stream keeps them without one.
#[inline(always)]
pub(crate) fn find_event<'s, T: Lexer<'s>>(
    extras: &T::Extras,
    engine: &mut Engine,
    state: &mut State<T::Modes, T::Layout>,
    source: &T::Source,
) -> Event {
    let is_trivia = |action| T::is_trivia(extras, action);
    state.next_event(engine, T::automaton(extras), source.raw_bytes(), is_trivia)
}

/// The second half of a step, if it needs no scanner: the match is a token for which no code runs.
#[inline(always)]
pub(crate) fn plain<'s, T: Lexer<'s>>(
    extras: &T::Extras,
    engine: &Engine,
    state: &mut State<T::Modes, T::Layout>,
    source: &'s T::Source,
    action: u16,
) -> Option<T> {
    let token = T::plain(extras, action, source, engine.start()..engine.end())?;
    state
        .pass_plain(T::automaton(extras).tables(), action)
        .then_some(token)
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_by_events(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let event = self.find_event();
            if let Break(item) = self.act_on(event) {
                return item;
            }
        }
    }

    #[inline(always)]
    pub(crate) fn find_event(&mut self) -> Event {
        find_event::<T>(&self.extras, &mut self.engine, &mut self.state, self.source)
    }

    /// The second half of a step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act_on(&mut self, event: Event) -> Verdict<T, T::Error> {
        let verdict = match event {
            Event::Step(step) => self.act_on_step(step),
            Event::Fault(cause) => Break(Some(Err(self.error_because(cause)))),
        };
        if verdict.is_continue()
            && let Some(indentation) = self.state.layout.indentation()
        {
            indentation.skipped();
        }
        verdict
    }

    #[inline(always)]
    fn act_on_step(&mut self, step: Step) -> Verdict<T, T::Error> {
        let outcome = match step {
            Step::Match(action) => match self.plain(action) {
                Some(token) => return Break(Some(Ok(token))),
                None => self.supervise(
                    Cause::Rejected,
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    |scanner| scanner.perform(action),
                ),
            },
            Step::NoMatch => self.act_on_unmatched(),
            Step::End if !self.is_prefix() => match self.next_ending() {
                Some(action) => self.act_rarely(action),
                None => return Break(None),
            },
            Step::End | Step::Starved => return Break(None),
        };
        let item = match outcome {
            Outcome::Emit(token) => Ok(token),
            Outcome::Skip => return Continue(()),
            Outcome::Error(error) => Err(error),
            Outcome::Reject => Err(self.reject()),
            Outcome::Starved => return Break(None),
        };
        let context = item
            .as_ref()
            .map_or(0, |token| T::context_after(&self.extras, token));
        self.state
            .note_item(T::automaton(&self.extras).tables(), context);
        Break(Some(item))
    }

    #[inline(always)]
    fn plain(&mut self, action: u16) -> Option<T> {
        let token = plain::<T>(
            &self.extras,
            &self.engine,
            &mut self.state,
            self.source,
            action,
        )?;
        // This makes no code. It keeps the compiler from merging the end of that `match` with the
        // scanner's other ways out, after which it could not turn it into a look-up.
        core::hint::black_box(());
        Some(token)
    }

    #[inline(never)]
    fn plain_out_of_line(
        extras: &T::Extras,
        action: u16,
        source: &'s T::Source,
        span: core::ops::Range<usize>,
    ) -> Option<T> {
        T::plain(extras, action, source, span)
    }

    /// The current mode's actions for unmatched text and for the end.
    #[inline(always)]
    pub(crate) fn special_actions(&self) -> lexgen_tables::Start {
        let automaton = T::automaton(&self.extras);
        automaton
            .tables()
            .start(self.state.entry(automaton.tables()))
    }

    /// Completes a nested token, changes the mode and asks for the token, in that order.
    #[inline(always)]
    fn perform(&mut self, action: u16) -> Outcome<'s, T> {
        let (automaton, text) = (T::automaton(&self.extras), self.source.raw_bytes());
        let (tables, is_prefix) = (automaton.tables(), self.is_prefix());
        if let Some(delimiters) = tables.delimiters(action) {
            match Nesting::new(self.engine.end()).end(delimiters, text, is_prefix) {
                Some(end) => {
                    self.engine.set_end(end);
                    // The closing delimiter could have been the start of a longer opening one.
                    self.engine.note_looked_at(end + delimiters.open.len());
                }
                None if is_prefix => return Outcome::Starved,
                None => {
                    self.engine.set_end(text.len());
                    self.state.status.cause = Cause::Unclosed;
                    let error = tables.action(action).unclosed;
                    return error.map_or(Outcome::Reject, |error| self.act_rarely(error));
                }
            }
        }
        let span = self.engine.start()..self.engine.end();
        let with_groups = self.engine.with_groups(tables, text, action, span);
        let has_groups = with_groups.is_some();
        if let Some(token) = with_groups {
            match token.sight() {
                Ok(Some(offset)) => self.engine.note_looked_at(offset),
                Ok(None) => {}
                Err(_) => return Outcome::Starved,
            }
        }
        if let Some(change) = tables.action(action).mode_change {
            self.change_mode(change.map(Mode::from_index));
        }
        if has_groups {
            self.matched = Matched::new(action, self.engine.start()..self.engine.end());
        }
        let outcome = T::act(self, action);
        if has_groups {
            self.matched = Matched::NONE;
        }
        outcome
    }

    #[inline]
    fn act_on_unmatched(&mut self) -> Outcome<'s, T> {
        // Only the source knows where its characters end.
        self.engine
            .set_end(self.source.find_boundary(self.engine.end()));
        self.supervise(Cause::NoMatch, |scanner| {
            match scanner.special_actions().unmatched {
                NO_ACTION => Outcome::Reject,
                action => scanner.act_rarely(action),
            }
        })
    }

    /// The next action for the end of the input: that of its error, and then that of its token.
    #[inline(always)]
    fn next_ending(&mut self) -> Option<u16> {
        let (endings, status) = (self.special_actions().endings, &mut self.state.status);
        let turn = (status.endings..2).find(|&turn| endings[usize::from(turn)] != NO_ACTION)?;
        (status.endings, status.cause) = (turn + 1, Cause::Rejected);
        Some(endings[usize::from(turn)])
    }

    #[inline(always)]
    fn act_rarely(&mut self, action: u16) -> Outcome<'s, T> {
        Self::plain_out_of_line(
            &self.extras,
            action,
            self.source,
            self.engine.start()..self.engine.end(),
        )
        .map_or_else(|| self.act_if_worth_inlining(action), Outcome::Emit)
    }

    /// A small `act` is always inlined. Through this, the rare callers need not each get a copy.
    #[inline]
    fn act_if_worth_inlining(&mut self, action: u16) -> Outcome<'s, T> {
        T::act(self, action)
    }

    /// The lexer's own error for a fault that no rule's action met.
    #[inline]
    fn error_because(&mut self, cause: Cause) -> T::Error {
        (self.state.status.cause, self.state.status.context) = (cause, 0);
        T::make_error(self)
    }

    /// Runs an action, and overrules it if it ran out of text, overflowed the mode stack or would
    /// leave the scanner stuck.
    #[inline(always)]
    fn supervise(
        &mut self,
        cause: Cause,
        act: impl FnOnce(&mut Self) -> Outcome<'s, T>,
    ) -> Outcome<'s, T> {
        let start = self.engine.start();
        self.state.status.entry = self.state.entry(T::automaton(&self.extras).tables());
        let modes_before = (self.mode(), self.mode_depth());
        let modes_to_restore = self.is_prefix().then(|| self.state.modes.clone());
        (self.state.status.ran_off, self.state.status.cause) = (false, cause);

        let outcome = act(self);

        if self.state.status.ran_off || matches!(outcome, Outcome::Starved) {
            self.engine.set_span(start, start);
            if let Some(modes) = modes_to_restore {
                self.state.modes = modes;
            }
            return Outcome::Starved;
        }
        let overflowed = self.state.modes.take_overflow();
        if self.is_back_at(start)
            && ((self.mode(), self.mode_depth()) == modes_before || self.is_circling(start))
        {
            self.take_one_character();
            return Outcome::Reject;
        }
        if overflowed {
            self.state.status.cause = Cause::TooManyModes;
            return Outcome::Reject;
        }
        if matches!(outcome, Outcome::Skip) {
            self.state.status.cause = Cause::Rejected;
        }
        outcome
    }

    /// Counts an empty token, and says whether there have been more at `offset` than it takes to
    /// unwind a full stack and then try every mode.
    #[inline]
    fn is_circling(&mut self, offset: usize) -> bool {
        let automaton = T::automaton(&self.extras);
        let most =
            automaton.tables().mode_limit as usize + usize::from(automaton.tables().mode_count);
        self.state.modes.count_empty_token(offset) > most
    }

    /// The lexer's own error for the current token.
    #[inline]
    fn reject(&mut self) -> T::Error {
        let span = self.engine.start()..self.engine.end();
        let error = T::make_error(self);
        if self.is_back_at(span.start) && !span.is_empty() {
            self.take_one_character();
        }
        error
    }

    /// Whether a callback gave back all of the token that began at `start`.
    #[inline]
    fn is_back_at(&self, start: usize) -> bool {
        self.state.status.has_emptied && self.engine.end() == start
    }

    #[inline]
    fn take_one_character(&mut self) {
        let end = self.source.find_boundary(self.engine.end() + 1);
        self.engine.set_end(end.min(self.source.len()));
    }
}
