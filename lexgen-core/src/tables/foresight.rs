//! Answering tests in the table, so that a rule with an assertion does not slow the others.
//!
//! Only the exact loop asks a test state's question. But a state knows which bytes lead to it, and
//! each of its cells knows the next byte, and mostly these two settle the answer. With the rules
//! `[a-z]+` and `[a-z]+(?=:)`, the state after a letter is a test, and gets this row:
//!
//! ```text
//! a-z     the lookahead fails, and the name goes on      to the test itself
//! :       it holds, and the token is not a name          to a trap
//! other   it fails, and the name ends                    dead; the test accepts a name
//! ```
//!
//! A *trap* is a state that accepts nothing, so its token goes to the exact loop. The tests at the
//! start of a token are answered in the same way, from the state in which the token before it ended.

use std::collections::HashMap;

use super::utf8::{ByteAutomaton, ByteState, DEAD, Kind};
use crate::automaton::conditions::{Condition, Conditions};
use crate::automaton::dfa::{ConditionId, Label};
use crate::grammar::{Budget, Limits};
use crate::support::interner::Interner;
use crate::support::sorting::make_set;
use crate::syntax::lengths::Lengths;
use crate::syntax::look::{Look, Neighbour};
use crate::syntax::tree::Side;

/// The groups of bytes that can stand just before a place, in order. `None` if anything can.
pub(super) type LastBytes = Option<Vec<usize>>;

/// What a token does at a test, before a certain byte.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    GoesOn(u32),
    Ends(Label),
}

pub(super) struct Foresight<'a> {
    conditions: &'a Conditions,
    /// For each state, the groups of bytes that lead to it. Empty if the lexer has no test.
    arrivals: Vec<Vec<usize>>,
    /// For each group, what its bytes can be to an anchor.
    kinds: Vec<Vec<Neighbour>>,
    /// For each condition and group, whether a word of its pattern can end in such a byte.
    endings: Vec<Vec<bool>>,
    /// When this runs out, the remaining tests are left to the exact loop.
    budget: Budget,
}

/// All that one place's last byte says about a condition.
enum Hindsight {
    Answer(Option<bool>),
    /// An anchor, and the kinds of character that can be before it.
    Anchor(Look, Vec<Neighbour>),
    /// A lookahead, and the first state of its automaton.
    Ahead(u32),
}

/// The tests at one place.
struct Place<'a> {
    last: &'a LastBytes,
    known: HashMap<ConditionId, Hindsight>,
}

impl<'a> Foresight<'a> {
    pub(super) fn new(bytes: &ByteAutomaton, conditions: &'a Conditions, limits: &Limits) -> Self {
        let mut kinds = vec![Vec::new(); bytes.group_count];
        for byte in 0..=u8::MAX {
            let kinds = &mut kinds[bytes.group_of[usize::from(byte)]];
            match Neighbour::of_ascii(byte) {
                Some(kind) => kinds.push(kind),
                None => {
                    kinds.extend([Neighbour::UnicodeWord, Neighbour::Other, Neighbour::Invalid])
                }
            }
            make_set(kinds, |kind| kind as usize);
        }
        let arrivals = if conditions.list.is_empty() {
            Vec::new()
        } else {
            arrivals(bytes)
        };
        Self {
            conditions,
            endings: (bytes.lookarounds.iter())
                .map(|&start| endings(bytes, &arrivals, start))
                .collect(),
            arrivals,
            kinds,
            budget: Budget::for_states(limits),
        }
    }

    /// The bytes with which a token can end in `state`.
    pub(super) fn last_bytes(&self, state: u32) -> LastBytes {
        self.arrivals.get(state as usize).cloned()
    }

    /// Gives each test that a byte leads to its row and its label.
    pub(super) fn add_shortcuts(&mut self, bytes: &mut ByteAutomaton) {
        let mut traps = HashMap::new();
        for test in 0..self.arrivals.len() {
            let ByteState {
                entry,
                test: question,
                ..
            } = bytes.states[test];
            if entry.is_none() || question.is_none() || self.arrivals[test].is_empty() {
                continue;
            }
            let last = self.last_bytes(test as u32);
            let mut place = Place {
                last: &last,
                known: HashMap::new(),
            };
            let fate = |group| self.fate(bytes, test as u32, &mut place, group);
            let fates: Vec<_> = (0..bytes.group_count).map(fate).collect();
            let label = commonest_ending(&fates);
            bytes.states[test].label = label;
            for (group, fate) in fates.into_iter().enumerate() {
                bytes.states[test].row[group] = match fate {
                    Some(Fate::GoesOn(next)) => next,
                    _ if label == Label::Reject || fate == Some(Fate::Ends(label)) => DEAD,
                    _ => {
                        let is_wide = bytes.group_of[0x80..].contains(&group);
                        let kind = if is_wide { Kind::Partial } else { Kind::Whole };
                        *(traps.entry((entry, is_wide)))
                            .or_insert_with(|| bytes.add(bytes.blank(entry, kind)))
                    }
                };
            }
        }
    }

    /// By group of bytes: where a token goes from `start`, or `DEAD` if that depends on a test.
    pub(super) fn first_states(
        &mut self,
        bytes: &ByteAutomaton,
        start: u32,
        last: &LastBytes,
    ) -> Vec<u32> {
        if bytes.states[start as usize].test.is_none() {
            return bytes.states[start as usize].row.clone();
        }
        let mut place = Place {
            last,
            known: HashMap::new(),
        };
        let target = |group| match self.fate(bytes, start, &mut place, group) {
            Some(Fate::GoesOn(next)) => next,
            _ => DEAD,
        };
        (0..bytes.group_count).map(target).collect()
    }

    /// What comes of `test` before a byte of the group `next`, if all the branches that it can
    /// take agree.
    fn fate(
        &mut self,
        bytes: &ByteAutomaton,
        test: u32,
        place: &mut Place<'_>,
        next: usize,
    ) -> Option<Fate> {
        let (mut agreed, mut pending) = (None, vec![test]);
        while let Some(state) = pending.pop().map(|state| &bytes.states[state as usize]) {
            self.budget.spend(10).ok()?;
            if let Some((condition, [holds, fails])) = state.test {
                let hindsight = (place.known.entry(condition))
                    .or_insert_with(|| self.hindsight(bytes, condition, place.last));
                let answer = self.answer(bytes, hindsight, next);
                pending.extend((answer != Some(false)).then_some(holds));
                pending.extend((answer != Some(true)).then_some(fails));
                continue;
            }
            let fate = match state.row[next] {
                DEAD => Fate::Ends(state.label),
                target => Fate::GoesOn(target),
            };
            if *agreed.get_or_insert(fate) != fate {
                return None;
            }
        }
        agreed
    }

    fn hindsight(&self, bytes: &ByteAutomaton, id: ConditionId, last: &LastBytes) -> Hindsight {
        let start = bytes.lookarounds[id.index()];
        match (self.conditions.get(id), last) {
            (Condition::Look(look), None) => Hindsight::Anchor(*look, Neighbour::ALL.into()),
            (Condition::Look(look), Some(last)) => {
                let occurs =
                    |kind: &Neighbour| last.iter().any(|&it| self.kinds[it].contains(kind));
                Hindsight::Anchor(*look, Neighbour::ALL.into_iter().filter(occurs).collect())
            }
            (Condition::Around(around), _) if around.side == Side::Ahead => Hindsight::Ahead(start),
            (Condition::Around(around), Some(last))
                if Lengths::of(&around.pattern).shortest > 0 =>
            {
                let first_steps = &bytes.states[start as usize].row;
                let is_word = |&group: &usize| accepts(&bytes.states[first_steps[group] as usize]);
                let endings = &self.endings[id.index()];
                let holds = last.iter().all(is_word);
                let fails = last.iter().all(|&group| !endings[group]);
                Hindsight::Answer((holds || fails).then_some(holds))
            }
            (Condition::Around(_), _) => Hindsight::Answer(None),
        }
    }

    fn answer(&self, bytes: &ByteAutomaton, hindsight: &Hindsight, next: usize) -> Option<bool> {
        match hindsight {
            Hindsight::Answer(answer) => *answer,
            Hindsight::Anchor(look, befores) => {
                let afters = &self.kinds[next];
                let mut answers = (befores.iter())
                    .flat_map(|&before| afters.iter().map(move |&after| look.holds(before, after)));
                let first = answers.next()?;
                answers.all(|answer| answer == first).then_some(first)
            }
            Hindsight::Ahead(start) => {
                let start = &bytes.states[*start as usize];
                match start.row[next] {
                    _ if start.test.is_some() => None,
                    second if accepts(start) || accepts(&bytes.states[second as usize]) => {
                        Some(true)
                    }
                    DEAD => Some(false),
                    _ => None,
                }
            }
        }
    }
}

/// The label with which the most groups of bytes end the token.
fn commonest_ending(fates: &[Option<Fate>]) -> Label {
    let mut counts: Vec<(usize, Label)> = Vec::new();
    for fate in fates {
        if let Some(Fate::Ends(label)) = *fate {
            match counts.iter_mut().find(|it| it.1 == label) {
                Some((count, _)) => *count += 1,
                None => counts.push((1, label)),
            }
        }
    }
    counts.iter().max().map_or(Label::Reject, |it| it.1)
}

fn accepts(state: &ByteState) -> bool {
    matches!(state.label, Label::Accept(_))
}

/// For each state, the groups of bytes that lead to it, at once or through tests.
fn arrivals(bytes: &ByteAutomaton) -> Vec<Vec<usize>> {
    let mut arrivals = vec![Vec::new(); bytes.states.len()];
    let mut pending = Vec::new();
    for group in 0..bytes.group_count {
        pending.extend(
            bytes
                .states
                .iter()
                .map(|state| state.row[group])
                .filter(|&to| to != DEAD),
        );
        while let Some(state) = pending.pop().map(|state| state as usize) {
            if arrivals[state].last() != Some(&group) {
                arrivals[state].push(group);
                pending.extend_from_slice(bytes.states[state].branches());
            }
        }
    }
    arrivals
}

/// For each group of bytes, whether a word of the automaton that begins at `start` can end in it.
fn endings(bytes: &ByteAutomaton, arrivals: &[Vec<usize>], start: u32) -> Vec<bool> {
    let mut endings = vec![false; bytes.group_count];
    let (mut seen, mut pending) = (Interner::new(), vec![start]);
    while let Some(index) = pending.pop() {
        if index == DEAD || !seen.is_new(&[index]) {
            continue;
        }
        let state = &bytes.states[index as usize];
        if accepts(state) {
            arrivals[index as usize]
                .iter()
                .for_each(|&group| endings[group] = true);
        }
        pending.extend_from_slice(&state.row);
        pending.extend_from_slice(state.branches());
    }
    endings
}
