//! Fusing the start of the next token into the table.
//!
//! Where a state dies on a byte, it goes instead to a *fresh* copy of the state that the start
//! state reaches on that byte. A walk through the table then never stops, and needs no branch: a
//! token ends wherever a fresh state turns up, and its rule is that of the state before.
//!
//! ```text
//! text     i    f    ␣        x     =
//! state    i'   if   space'   name' eq'       ' marks a fresh state
//! ```
//!
//! A byte that starts no token leads to a fresh dead state, which accepts nothing and restarts in
//! the same way. So does a byte whose first step depends on a test that the last token does not
//! settle. The scanner gives every token that ends in a state that accepts nothing to its exact
//! loop.
//!
//! Real texts have few errors, so such a byte more likely shows that a walk began in the wrong
//! mode, as inside a string that is none. It therefore leads back to the first mode.

use std::collections::HashMap;

use super::foresight::{Foresight, LastBytes};
use super::utf8::{ByteAutomaton, ByteState, DEAD, Kind};
use crate::automaton::dfa::Label;
use crate::grammar::{Entries, EntryId, Grammar, ModeChange, ModeId};

/// Adds the fresh states and redirects every dead transition. Returns each entry's fresh dead state.
pub(super) fn fuse(
    bytes: &mut ByteAutomaton,
    grammar: &Grammar,
    entries: &Entries,
    foresight: &mut Foresight<'_>,
) -> Vec<u32> {
    let mut restarts = Restarts {
        keeps_unmatched: (entries.list.iter())
            .map(|entry| grammar.modes[entry.mode.index()].unmatched.is_some())
            .collect(),
        ..Restarts::default()
    };
    let mut fresh_dead = Vec::new();
    for entry in (0..bytes.starts.len()).map(EntryId::new) {
        fresh_dead.push(restarts.copy(bytes, entry, DEAD));
        restarts.row(bytes, foresight, entry, None);
    }
    let returns = likely_returns(grammar);
    // Finding a state's row can add fresh states, which need rows too.
    let mut rows = Vec::new();
    while let Some(state) = bytes.states.get(rows.len()) {
        let (index, entry) = (rows.len(), state.entry.unwrap_or(EntryId::new(0)));
        let action = match state.label {
            Label::Accept(rule) if state.entry.is_some() => {
                Some(&grammar.actions[grammar.rules[rule.index()].action.index()])
            }
            _ => None,
        };
        let next = action.map_or(entry, |action| {
            let mode = entries.list[entry.index()].mode;
            let mode = match action.mode_change {
                None => mode,
                Some(ModeChange::Push(next) | ModeChange::Switch(next)) => next,
                Some(ModeChange::Pop) => returns[mode.index()],
            };
            entries.after(entry, action.gives, mode)
        });
        let original = match state.kind {
            Kind::Fresh(original) => original,
            Kind::Whole | Kind::Partial => index as u32,
        };
        let is_tested = bytes.states[bytes.starts[next.index()] as usize]
            .test
            .is_some();
        let last = action
            .filter(|_| is_tested)
            .and_then(|_| foresight.last_bytes(original));
        rows.push(restarts.row(bytes, foresight, next, last));
    }
    for (state, row) in bytes.states.iter_mut().zip(rows) {
        for (target, fresh) in state.row.iter_mut().zip(&restarts.rows[row]) {
            if *target == DEAD {
                *target = *fresh;
            }
        }
        if let Some((_, branches)) = &mut state.test {
            *branches = branches.map(|it| if it == DEAD { fresh_dead[0] } else { it });
        }
    }
    fresh_dead
}

/// The fresh states, and the rows that lead to them.
#[derive(Default)]
struct Restarts {
    /// By entry: whether text that starts no token is a token, and so no sign of a wrong mode.
    keeps_unmatched: Vec<bool>,
    copies: HashMap<(EntryId, u32), u32>,
    rows: Vec<Vec<u32>>,
    row_of: HashMap<(EntryId, LastBytes), usize>,
}

impl Restarts {
    /// The index of the row that starts a token of `entry` after one of the bytes `last`.
    fn row(
        &mut self,
        bytes: &mut ByteAutomaton,
        foresight: &mut Foresight<'_>,
        entry: EntryId,
        last: LastBytes,
    ) -> usize {
        let key = (entry, last);
        if let Some(&known) = self.row_of.get(&key) {
            return known;
        }
        let start = bytes.starts[entry.index()];
        let firsts = foresight.first_states(bytes, start, &key.1);
        let is_error =
            bytes.states[start as usize].test.is_none() && !self.keeps_unmatched[entry.index()];
        let row = (firsts.into_iter())
            .map(|first| match first {
                DEAD if is_error => self.copy(bytes, EntryId::new(0), DEAD),
                _ => self.copy(bytes, entry, first),
            })
            .collect();
        self.row_of.insert(key, self.rows.len());
        self.rows.push(row);
        self.rows.len() - 1
    }

    /// The fresh copy of `original`.
    fn copy(&mut self, bytes: &mut ByteAutomaton, entry: EntryId, original: u32) -> u32 {
        *self.copies.entry((entry, original)).or_insert_with(|| {
            bytes.add(ByteState {
                kind: Kind::Fresh(original),
                entry: Some(entry),
                ..bytes.states[original as usize].clone()
            })
        })
    }
}

/// By mode: where `pop` probably leads, which is the first other mode that pushes it. The scanner
/// checks the guess, so a wrong one only costs time.
fn likely_returns(grammar: &Grammar) -> Vec<ModeId> {
    let mut returns: Vec<_> = (0..grammar.modes.len()).map(ModeId::new).collect();
    for rule in grammar.rules.iter().rev() {
        if let Some(ModeChange::Push(pushed)) = grammar.actions[rule.action.index()].mode_change
            && let Some(&from) = rule.modes.iter().find(|&&from| from != pushed)
        {
            returns[pushed.index()] = from;
        }
    }
    returns
}
