//! From the engine's matches to the scanner's items.

use core::ops::ControlFlow::{self, Break, Continue};

use crate::engine::Step;
use crate::layout::Layout;
use crate::lexer::Derived;
use crate::modes::{Mode, Modes};
use crate::outcome::Outcome;
use crate::scanner::Cause;
use crate::{Lexer, Scanner, Source};

/// What `next` returns, or `Continue` if the text is skipped.
pub(crate) type Verdict<T, E> = ControlFlow<Option<Result<T, E>>>;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    // Unoptimised, each call would add a large frame to a parser that may be recursive.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if T::Layout::IS_USED {
            return self.next_in_layout();
        }
        if self.modes.take_overflow() {
            self.engine.set_span(self.engine.end(), self.engine.end());
            return Some(Err(self.error_because(Cause::TooManyModes)));
        }
        loop {
            let (tables, text) = (Derived::<T>::TABLES, self.source.raw_bytes());
            let mode = self.modes.current().index();
            let action = self.engine.take_from_batch(tables, mode);
            if let Some(token) = T::plain(action) {
                return Some(Ok(token));
            }
            let step = self.engine.finish_next(action, tables, text, mode);
            if let Break(item) = self.act_on(step) {
                return item;
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    pub(crate) fn act_on(&mut self, step: Step) -> Verdict<T, T::Error> {
        let outcome = match step {
            Step::Match(action) => match T::plain(action) {
                Some(token) => return Break(Some(Ok(token))),
                None => self.supervise(Cause::Rejected, |scanner| T::act(scanner, action)),
            },
            Step::NoMatch => self.supervise(Cause::NoMatch, T::act_on_unmatched),
            Step::End if T::HAS_EOF && !self.is_prefix() && !self.status.gave_eof => {
                (self.status.gave_eof, self.status.cause) = (true, Cause::Rejected);
                T::act_on_eof(self)
            }
            Step::End | Step::Starved => return Break(None),
        };
        match outcome {
            Outcome::Emit(token) => Break(Some(Ok(token))),
            Outcome::Skip => Continue(()),
            Outcome::Error(error) => Break(Some(Err(error))),
            Outcome::Reject => Break(Some(Err(self.reject()))),
            Outcome::Starved => Break(None),
        }
    }

    /// The lexer's own error for a fault that no rule's action met.
    #[inline]
    pub(crate) fn error_because(&mut self, cause: Cause) -> T::Error {
        self.status.cause = cause;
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
        let modes_before = (self.mode(), self.mode_depth());
        let modes_to_restore = self.is_prefix().then(|| self.modes.clone());
        (self.status.ran_off, self.status.cause) = (false, cause);

        let outcome = act(self);

        if self.status.ran_off || matches!(outcome, Outcome::Starved) {
            self.engine.set_span(start, start);
            if let Some(modes) = modes_to_restore {
                self.modes = modes;
            }
            return Outcome::Starved;
        }
        let overflowed = self.modes.take_overflow();
        if self.is_back_at(start)
            && ((self.mode(), self.mode_depth()) == modes_before || self.modes.is_circling(start))
        {
            self.take_one_character();
            return Outcome::Reject;
        }
        if overflowed {
            self.status.cause = Cause::TooManyModes;
            return Outcome::Reject;
        }
        outcome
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
        self.status.has_emptied && self.engine.end() == start
    }

    #[inline]
    fn take_one_character(&mut self) {
        let end = self.source.find_boundary(self.engine.end() + 1);
        self.engine.set_end(end.min(self.source.len()));
    }
}
