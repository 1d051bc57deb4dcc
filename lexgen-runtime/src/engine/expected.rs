//! What could have come next, read off the tables.

use super::Extent;
use super::context::Input;
use super::tables::{Cell, Tables};

/// A state between two characters, or inside one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(usize);

/// How far the automaton gets into a text.
pub(crate) struct Stop {
    /// The state before the first character with which no rule can go on.
    pub state: State,
    /// Where that character is.
    pub at: usize,
    /// The action of the longest match on the way.
    pub action: Option<u16>,
}

impl<C: Cell> Tables<'_, C> {
    /// Runs the automaton from `start` until no rule can go on. `^` holds at `origin`.
    pub(crate) fn stop(&self, text: &[u8], origin: usize, start: usize, mode: u16) -> Stop {
        let input = Input {
            text,
            extent: Extent::Whole,
            origin,
        };
        let (mut state, mut at) = (self.start(mode).exact as usize, start);
        let mut stop = Stop {
            state: State(state),
            at,
            action: None,
        };
        while let Ok(settled) = input.settle(self, state, at) {
            let is_inside = self.utf8 && text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
            if !is_inside {
                (stop.state, stop.at) = (State(settled), at);
            }
            if self.is_fresh(settled) {
                break;
            }
            stop.action = self.action(settled).or(stop.action);
            let Ok(Some(next)) = input.advance(self, settled, at) else {
                break;
            };
            (state, at) = (next, at + 1);
        }
        stop
    }

    /// The state after `byte`, if a rule can go on with it, and whether a match may end there.
    pub(crate) fn after(&self, State(state): State, byte: u8) -> Option<(State, bool)> {
        if self.is_fresh(state) {
            return None;
        }
        let next = self.step(state, byte);
        let may_accept = self.action(next).is_some() || self.test(next).is_some();
        (!self.is_fresh(next)).then_some((State(next), may_accept))
    }
}
