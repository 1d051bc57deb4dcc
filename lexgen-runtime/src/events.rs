//! A scanner's step in two halves: finding what comes next, and acting on it.
//!
//! A lexer with a layout always goes this way. So does a stream, which may have to read on between
//! the halves.

use core::ops::ControlFlow::{Break, Continue};

use crate::engine::Engine;
use crate::items::Verdict;
use crate::layout::{Event, Layout};
use crate::lexer::Derived;
use crate::modes::{Mode, Modes};
use crate::scanner::Cause;
use crate::{Lexer, Scanner, Source};

/// Moves to the next event. None of the user's code runs, so this needs no scanner.
#[inline(always)]
pub(crate) fn find<'s, T: Lexer<'s>>(
    engine: &mut Engine,
    modes: &mut T::Modes,
    layout: &mut T::Layout,
    text: &[u8],
) -> Event {
    if modes.take_overflow() {
        engine.set_span(engine.end(), engine.end());
        return Event::Fault(Cause::TooManyModes);
    }
    let (tables, mode) = (Derived::<T>::TABLES, modes.current().index());
    match layout.indentation() {
        Some(indentation) => indentation.next(&T::LAYOUT_RULES, engine, tables, text, mode),
        None => Event::Step(engine.next(tables, text, mode)),
    }
}

/// The token, if the event needs no more than a variant's name.
#[cfg(feature = "std")]
#[inline(always)]
pub(crate) fn plain<'s, T: Lexer<'s>>(event: Event) -> Option<T> {
    match event {
        Event::Step(crate::engine::Step::Match(action)) => T::plain(action),
        Event::Token(token) => T::layout_token(token),
        _ => None,
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn next_in_layout(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let event = self.find_event();
            if let Break(item) = self.act_on_event(event) {
                return item;
            }
        }
    }

    #[inline(always)]
    pub(crate) fn find_event(&mut self) -> Event {
        let text = T::Source::raw_bytes(self.source);
        find::<T>(&mut self.engine, &mut self.modes, &mut self.layout, text)
    }

    #[inline]
    pub(crate) fn act_on_event(&mut self, event: Event) -> Verdict<T, T::Error> {
        let verdict = match event {
            Event::Step(step) => self.act_on(step),
            Event::Token(token) => match T::layout_token(token) {
                Some(token) => Break(Some(Ok(token))),
                None => Continue(()),
            },
            Event::Fault(cause) => Break(Some(Err(self.error_because(cause)))),
        };
        if verdict.is_continue()
            && let Some(indentation) = self.layout.indentation()
        {
            indentation.skipped();
        }
        verdict
    }
}
