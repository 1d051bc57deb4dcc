//! The order of the states.
//!
//! ```text
//! | partial | ordinary | tests | silent tests | silent | fresh silent | fresh |
//!                      ^       ^ first_silent          ^ first_fresh  ^ end_silent
//!                      first_test
//! ```
//!
//! "Is this a test?", "has a new token begun?" and "is the token skipped?" each become one
//! comparison, which a vector makes for many states at once. The *partial* states, those in the
//! middle of a character, come first, so that most columns can leave them out.

use super::utf8::{ByteAutomaton, ByteState, Kind};
use crate::automaton::dfa::Label;
use crate::grammar::Grammar;
use crate::support::sorting::sort_by_number;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Partial,
    Whole,
    Test,
    SilentTest,
    Silent,
    FreshSilent,
    Fresh,
}

pub(super) struct Order {
    /// The states of the byte automaton, by their final numbers.
    pub(super) states: Vec<usize>,
    /// The inverse of `states`.
    pub(super) numbers: Vec<u32>,
    pub(super) end_partial: u32,
    pub(super) first_test: u32,
    pub(super) end_tests: u32,
    pub(super) first_silent: u32,
    pub(super) first_fresh: u32,
    pub(super) end_silent: u32,
}

impl Order {
    pub(super) fn new(bytes: &ByteAutomaton, grammar: &Grammar) -> Self {
        let sections: Vec<_> = (bytes.states.iter().zip(ends_of_lines(bytes, grammar)))
            .map(|(state, ends_line)| section(state, grammar, ends_line))
            .collect();
        let mut states: Vec<_> = (0..sections.len()).collect();
        sort_by_number(&mut states, |state| sections[state] as usize);
        let mut numbers = vec![0; states.len()];
        for (number, &state) in states.iter().enumerate() {
            numbers[state] = number as u32;
        }
        let start_of = |section| states.partition_point(|&state| sections[state] < section) as u32;
        Self {
            first_test: start_of(Section::Test),
            end_partial: start_of(Section::Whole),
            end_tests: start_of(Section::Silent),
            first_silent: start_of(Section::SilentTest),
            first_fresh: start_of(Section::FreshSilent),
            end_silent: start_of(Section::Fresh),
            states,
            numbers,
        }
    }

    pub(super) fn number(&self, state: u32) -> u32 {
        self.numbers[state as usize]
    }
}

/// For each state, whether a line end leads to it in an indented language. The scanner must hear of
/// skipped text that ends in such a state, since it joins two lines.
fn ends_of_lines(bytes: &ByteAutomaton, grammar: &Grammar) -> Vec<bool> {
    let mut ends_line = vec![false; bytes.states.len()];
    let groups = [b'\n', b'\r'].map(|byte| bytes.group_of[usize::from(byte)]);
    let mut pending = Vec::new();
    for state in &bytes.states {
        if grammar.indentation.is_some() && state.kind != Kind::Partial {
            pending.extend_from_slice(&[state.row[groups[0]], state.row[groups[1]]]);
        }
    }
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut ends_line[state as usize], true) {
            pending.extend_from_slice(bytes.states[state as usize].branches());
        }
    }
    // The quick loop crosses a run without leaving a fresh state, so that must be as its original is.
    for (index, state) in bytes.states.iter().enumerate() {
        if let Kind::Fresh(original) = state.kind {
            ends_line[index] |= ends_line[original as usize];
        }
    }
    ends_line
}

fn section(state: &ByteState, grammar: &Grammar, ends_line: bool) -> Section {
    let is_silent = match state.label {
        Label::Accept(rule) if state.entry.is_some() && !ends_line => {
            grammar.actions[grammar.rules[rule.index()].action.index()].silent
        }
        _ => false,
    };
    match state.kind {
        Kind::Fresh(_) if is_silent => Section::FreshSilent,
        Kind::Fresh(_) => Section::Fresh,
        _ if is_silent && state.test.is_some() => Section::SilentTest,
        _ if is_silent => Section::Silent,
        _ if state.test.is_some() => Section::Test,
        Kind::Whole => Section::Whole,
        Kind::Partial => Section::Partial,
    }
}
