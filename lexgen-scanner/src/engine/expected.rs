//! What could have come next, read off the tables.

use super::context::{Extent, Input};
use lexgen_tables::{Bytes, Tables};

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

/// Runs the automaton from `start` until no rule can go on. `^` holds at `origin`.
pub(crate) fn stop(tables: &Tables, text: &[u8], origin: usize, start: usize, entry: u16) -> Stop {
    let input = Input::new(text, Extent::Whole, origin);
    let (mut state, mut at) = (tables.start(entry).exact as usize, start);
    let mut stop = Stop {
        state: State(state),
        at,
        action: None,
    };
    while let Ok(settled) = input.settle(tables, state, at) {
        let is_inside = tables.is_text && text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        if !is_inside {
            (stop.state, stop.at) = (State(settled), at);
        }
        if tables.is_fresh(settled) {
            break;
        }
        stop.action = tables.accepted(settled).or(stop.action);
        let Ok(Some(next)) = input.advance(tables, settled, at) else {
            break;
        };
        (state, at) = (next, at + 1);
    }
    stop
}

/// The state after `byte`, if a rule can go on with it, and whether a match may end there.
pub(crate) fn after(tables: &Tables, State(state): State, byte: u8) -> Option<(State, bool)> {
    if tables.is_fresh(state) {
        return None;
    }
    let next = tables.step(state, byte);
    let may_accept = tables.accepted(next).is_some() || tables.test(next).is_some();
    (!tables.is_fresh(next)).then_some((State(next), may_accept))
}

/// Whether more text could make a token, and not an error, of the text from `start` to its end.
pub(crate) fn could_become_token(
    tables: &Tables<impl Bytes>,
    text: &[u8],
    origin: usize,
    start: usize,
    entry: u16,
) -> bool {
    let input = Input::new(text, Extent::Prefix, origin);
    let mut state = tables.start(entry).exact as usize;
    for (at, &byte) in (start..).zip(&text[start..]) {
        match input.settle(tables, state, at) {
            Err(_) => return true,
            Ok(settled) if tables.is_fresh(settled) => return false,
            Ok(settled) => state = tables.step(settled, byte),
        }
        if tables.is_fresh(state) {
            return false;
        }
    }
    leads_to_token(tables, state)
}

/// Whether some text leads from `state` to a match that is not rejected.
pub(super) fn leads_to_token(tables: &Tables<impl Bytes>, state: usize) -> bool {
    let (mut seen, mut pending) = (alloc::vec![false; tables.state_count()], alloc::vec![state]);
    while let Some(state) = pending.pop() {
        if tables.is_fresh(state) || core::mem::replace(&mut seen[state], true) {
            continue;
        }
        if tables
            .accepted(state)
            .is_some_and(|action| !tables.action(action).rejects)
        {
            return true;
        }
        match tables.test(state) {
            Some(test) => pending.extend([test.holds as usize, test.fails as usize]),
            None => {
                // In text, only continuation bytes follow a part of a character, and only that.
                let is_partial = state < tables.end_partial as usize;
                let possible = |byte: &u8| !tables.is_text || is_partial == (byte & 0xC0 == 0x80);
                pending.extend(
                    (0..=u8::MAX)
                        .filter(possible)
                        .map(|byte| tables.step(state, byte)),
                );
            }
        }
    }
    false
}
