//! From the engine's matches to the scanner's items.

use crate::engine::Step;
use crate::lexer::Derived;
use crate::modes::{Mode, Modes};
use crate::outcome::Outcome;
use crate::{Lexer, Scanner, Source};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.modes.take_overflow() {
            self.engine.set_span(self.engine.end(), self.engine.end());
            return Some(Err(T::make_error(self)));
        }
        loop {
            let mode = self.modes.current().index();
            let outcome =
                match self
                    .engine
                    .next(Derived::<T>::TABLES, self.source.raw_bytes(), mode)
                {
                    Step::Match(action) => match T::plain(action) {
                        Some(token) => return Some(Ok(token)),
                        None => self.supervise(|scanner| T::act(scanner, action)),
                    },
                    Step::NoMatch => self.supervise(T::act_on_unmatched),
                    Step::End if T::HAS_EOF && !self.is_prefix() && !self.status.gave_eof => {
                        self.status.gave_eof = true;
                        T::act_on_eof(self)
                    }
                    Step::End | Step::Starved => return None,
                };
            match outcome {
                Outcome::Emit(token) => return Some(Ok(token)),
                Outcome::Skip => {}
                Outcome::Error(error) => return Some(Err(error)),
                Outcome::Reject => return Some(Err(self.reject())),
                Outcome::Starved => return None,
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Runs an action, and overrules it if it ran out of text, overflowed the mode stack or would
    /// leave the scanner stuck.
    #[inline]
    fn supervise(&mut self, act: impl FnOnce(&mut Self) -> Outcome<'s, T>) -> Outcome<'s, T> {
        let start = self.engine.start();
        let modes_before = (self.mode(), self.mode_depth());
        let modes_to_restore = self.is_prefix().then(|| self.modes.clone());
        self.status.ran_off = false;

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
        if overflowed { Outcome::Reject } else { outcome }
    }

    /// The lexer's own error for the current token.
    #[inline]
    fn reject(&mut self) -> T::Error {
        let span = self.span();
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
