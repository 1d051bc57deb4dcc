//! What a scanner remembers between items: its modes, its indentation and a few flags.
//!
//! This stands on the engine, and knows no more of token types than the engine does.

mod event;
pub(crate) mod indentation;
mod levels;
pub(crate) mod modes;
pub(crate) mod nesting;
#[cfg(feature = "alloc")]
pub(crate) mod snapshot;
pub(crate) mod stack;

use core::hint::select_unpredictable;

use lexgen_tables::{Bytes, SAME_CONTEXT, Tables};

pub use event::Cause;
pub(crate) use event::Event;
use indentation::Layout;
use modes::{Mode, Modes};

use crate::engine::{Automaton, Engine};

/// All that a scan depends on beside the text, the cursor and the user's extras.
#[derive(Clone)]
pub(crate) struct State<M, L> {
    pub modes: M,
    pub layout: L,
    pub status: Status,
}

/// The part of the state that is the same type in every lexer.
#[derive(Clone, Copy, Default)]
pub(crate) struct Status {
    /// How many of the two actions for the end of the input have had their turn.
    pub endings: u8,
    /// What the last token is to the rules with `after`.
    pub context: u16,
    /// Where the last match that ran any code was scanned, before it changed the mode.
    pub entry: u16,
    /// `shrink(0)` has been called, so a match no longer proves progress.
    pub has_emptied: bool,
    /// In the last callback, `bump_past` found no delimiter in a prefix.
    pub ran_off: bool,
    /// What is wrong with the current item, should it become an error.
    pub cause: Cause,
}

impl<M: Modes, L: Layout> State<M, L> {
    /// The first mode, with no block open and no last token.
    #[inline]
    pub fn new(status: Status) -> Self {
        Self {
            modes: M::START,
            layout: L::START,
            status: Status {
                context: 0,
                entry: 0,
                ..status
            },
        }
    }

    /// Which automaton scans the next token.
    #[inline(always)]
    pub fn entry<A: Bytes>(&self, tables: &Tables<A>) -> u16 {
        tables.entry(self.modes.current().index(), self.status.context)
    }

    /// Follows a token for which no code runs. Returns `false`, with nothing changed, if its mode
    /// does not fit on the stack.
    #[inline(always)]
    pub fn pass_plain<A: Bytes>(&mut self, tables: &Tables<A>, action: u16) -> bool {
        let action = tables.action(action);
        if let Some(change) = action.mode_change
            && !self
                .modes
                .try_change(change.map(Mode::from_index), tables.mode_limit)
        {
            return false;
        }
        self.note_item(tables, action.context);
        true
    }

    /// The same for a token that `next_event` has not seen. It also returns `false` if the
    /// layout has more to do than to count brackets. There is no fault to report or to forget, since
    /// each one suspends the batch or holds up the layout.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn pass_listed<A: Bytes>(&mut self, tables: &Tables<A>, action: u16) -> bool {
        let role = tables.action(action).role;
        let has_layout = tables.has_indentation();
        if (self.layout.indentation()).is_some_and(|it| has_layout && !it.only_counts(role))
            || !self.pass_plain(tables, action)
        {
            return false;
        }
        if let Some(indentation) = self.layout.indentation().filter(|_| has_layout) {
            indentation.count_bracket(role);
        }
        debug_assert!(self.status.cause == Cause::Rejected && !self.modes.has_overflowed());
        true
    }

    /// Notes the context that an item leaves, which is 0 for an error.
    #[inline(always)]
    pub fn note_item<A: Bytes>(&mut self, tables: &Tables<A>, context: u16) {
        if tables.has_contexts() {
            self.status.context =
                select_unpredictable(context == SAME_CONTEXT, self.status.context, context);
        }
    }

    /// Moves `engine` to the next event. `is_trivia` tells which actions give no code, beyond what
    /// the tables say.
    #[inline(always)]
    pub fn next_event(
        &mut self,
        engine: &mut Engine,
        automaton: impl Automaton,
        text: &[u8],
        is_trivia: impl Fn(u16) -> bool,
    ) -> Event {
        self.status.cause = Cause::Rejected;
        if self.modes.take_overflow() {
            engine.set_span(engine.end(), engine.end());
            return Event::Fault(Cause::TooManyModes);
        }
        let entry = self.entry(automaton.tables());
        match self.layout.indentation() {
            Some(indentation) if automaton.tables().has_indentation() => {
                indentation.next(engine, automaton, text, entry, is_trivia)
            }
            _ => Event::Step(engine.next(automaton, text, entry, 0)),
        }
    }

    /// Follows a stream that has dropped so many bytes. Every offset in the state must move here.
    #[cfg(feature = "std")]
    pub fn rebase(&mut self, dropped: usize) {
        self.modes.rebase(dropped);
        if let Some(indentation) = self.layout.indentation() {
            indentation.rebase(dropped);
        }
    }
}
