//! Spelling characters out as UTF-8.
//!
//! A transition on `é` becomes one on 0xC3, to a new state in the middle of the character, and one
//! on 0xA9 from there. Such states are shared wherever the rest of the way is the same, so every
//! state of a keyword uses the one set of them that leads to the state for names.

use super::decoder::{Decoder, Step};
use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::conditions::{Condition, Conditions};
use crate::automaton::dfa::{ConditionId, Dfa, Label, StateId};
use crate::grammar::{Budget, EntryId, Grammar, Limit, SourceKind};
use crate::support::interner::Interner;

/// The state of a [`ByteAutomaton`] that stands for every automaton's dead state.
pub(super) const DEAD: u32 = 0;

/// All the automata of a lexer, over bytes.
pub(super) struct ByteAutomaton {
    /// By byte. No state tells the bytes of one group apart.
    pub(super) group_of: [usize; 256],
    pub(super) group_count: usize,
    pub(super) states: Vec<ByteState>,
    /// By entry.
    pub(super) starts: Vec<u32>,
    /// By condition: the start of its automaton, if it is a lookaround.
    pub(super) lookarounds: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct ByteState {
    pub(super) label: Label,
    /// `None` in the automaton of a lookaround.
    pub(super) entry: Option<EntryId>,
    /// By group of bytes.
    pub(super) row: Vec<u32>,
    /// For a test: what it asks, and where it goes if that holds and if it fails. The exact loop
    /// reads nothing else of a test; its label and row are a shortcut for the other loops.
    pub(super) test: Option<(ConditionId, [u32; 2])>,
    pub(super) kind: Kind,
    pub(super) high_bytes: HighBytes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A state of the automaton over characters.
    Whole,
    /// In the middle of a character.
    Partial,
    /// A copy of this state, which only the first byte of a token leads to.
    Fresh(u32),
}

/// What the bytes above 0x7F do to a state's run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HighBytes {
    Leave,
    /// Every character that they can spell leads back to the state.
    Stay,
}

impl ByteState {
    /// Where a test can go.
    pub(super) fn branches(&self) -> &[u32] {
        self.test.as_ref().map_or(&[], |(_, branches)| branches)
    }
}

impl ByteAutomaton {
    /// A state that dies on every byte.
    pub(super) fn blank(&self, entry: Option<EntryId>, kind: Kind) -> ByteState {
        ByteState {
            label: Label::Reject,
            entry,
            row: vec![DEAD; self.group_count],
            test: None,
            kind,
            high_bytes: HighBytes::Leave,
        }
    }

    pub(super) fn add(&mut self, state: ByteState) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }
}

pub(super) fn spell_out(
    grammar: &Grammar,
    automata: &[&Dfa],
    alphabet: &Alphabet,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<ByteAutomaton, Limit> {
    let decoder = Decoder::new(alphabet, grammar.certain_source());
    let mut bytes = ByteAutomaton {
        group_of: decoder.group_of,
        group_count: decoder.first_steps.len(),
        states: Vec::new(),
        starts: Vec::new(),
        lookarounds: Vec::new(),
    };
    bytes.add(bytes.blank(None, Kind::Whole));
    let mut add = |bytes: &mut ByteAutomaton, dfa: &Dfa, entry| {
        let speller = Speller {
            decoder: &decoder,
            offset: bytes.states.len() as u32 - 1,
            bytes,
            entry,
            budget,
            max_states: grammar.limits.states,
            situations: Interner::new(),
            spelt: Vec::new(),
            rows: Interner::new(),
        };
        speller.run(dfa, grammar.certain_source())
    };
    for (entry, dfa) in automata.iter().enumerate() {
        let start = add(&mut bytes, dfa, Some(EntryId::new(entry)))?;
        bytes.starts.push(start);
    }
    for condition in &conditions.list {
        let start = match condition {
            Condition::Around(around) => add(&mut bytes, &around.dfa, None)?,
            Condition::Look(_) => DEAD,
        };
        bytes.lookarounds.push(start);
    }
    Ok(bytes)
}

/// Adds one automaton to a [`ByteAutomaton`].
struct Speller<'a> {
    decoder: &'a Decoder,
    bytes: &'a mut ByteAutomaton,
    /// What to add to a live state of the automaton to get its byte state.
    offset: u32,
    entry: Option<EntryId>,
    budget: &'a mut Budget,
    max_states: usize,
    /// A trie node, and the targets of its classes.
    situations: Interner,
    /// By situation: its byte state.
    spelt: Vec<u32>,
    /// Those of the partial states, in order.
    rows: Interner,
}

impl Speller<'_> {
    /// Returns the start state.
    fn run(mut self, dfa: &Dfa, source: SourceKind) -> Result<u32, Limit> {
        for state in dfa.states().skip(1) {
            self.add(ByteState {
                label: dfa.label(state),
                ..self.bytes.blank(self.entry, Kind::Whole)
            })?;
        }
        // Most states treat all that is not ASCII as the state before them does.
        let is_lead = |step: &Step| matches!(step, Step::More(_));
        let first_lead = self.decoder.first_steps.iter().position(is_lead);
        let leads = first_lead.unwrap_or(self.bytes.group_count)..self.bytes.group_count;
        let wide_classes = self.decoder.wide_classes();
        let (mut wide_rows, mut lead_rows) = (Interner::new(), Vec::new());

        for state in dfa.states().skip(1) {
            let (index, targets) = (self.number(state) as usize, dfa.row(state));
            if let Label::Test(condition) = dfa.label(state) {
                let branches = [Dfa::HOLDS, Dfa::FAILS].map(|to| self.number(dfa.next(state, to)));
                self.bytes.states[index].test = Some((condition, branches));
                continue;
            }
            let wide_row: Vec<_> = wide_classes
                .iter()
                .map(|c| targets[c.index()].index() as u32)
                .collect();
            let known = wide_rows.intern(&wide_row);
            if known == lead_rows.len() {
                lead_rows.push(self.follow_all(leads.clone(), targets)?);
            }
            let mut row = self.follow_all(0..leads.start, targets)?;
            row.extend_from_slice(&lead_rows[known]);
            self.bytes.states[index].row = row;

            // In bytes that are not known to be UTF-8, a run has to stop and check each character.
            let is_safe = self.decoder.is_raw || source == SourceKind::Text;
            let loops =
                |classes: &Vec<ClassId>| classes.iter().all(|c| targets[c.index()] == state);
            if is_safe && self.decoder.high_classes.as_ref().is_some_and(loops) {
                self.bytes.states[index].high_bytes = HighBytes::Stay;
            }
        }
        Ok(self.number(dfa.start))
    }

    fn number(&self, state: StateId) -> u32 {
        match state.index() {
            0 => DEAD,
            index => index as u32 + self.offset,
        }
    }

    fn add(&mut self, state: ByteState) -> Result<u32, Limit> {
        self.budget.spend(state.row.len())?;
        if self.bytes.states.len() > self.max_states {
            return Err(Limit::States);
        }
        Ok(self.bytes.add(state))
    }

    fn follow_all(
        &mut self,
        groups: std::ops::Range<usize>,
        targets: &[StateId],
    ) -> Result<Vec<u32>, Limit> {
        let mut row = Vec::with_capacity(self.bytes.group_count);
        for &step in &self.decoder.first_steps[groups] {
            row.push(self.follow(step, targets)?);
        }
        Ok(row)
    }

    /// The byte state that `step` leads to, from a state whose classes lead to `targets`.
    fn follow(&mut self, step: Step, targets: &[StateId]) -> Result<u32, Limit> {
        let index = match step {
            Step::Nowhere => return Ok(DEAD),
            Step::Class(class) => return Ok(self.number(targets[class.index()])),
            Step::More(index) => index,
        };
        let node = &self.decoder.nodes[index];
        let mut situation = vec![index as u32];
        situation.extend(
            node.classes
                .iter()
                .map(|class| targets[class.index()].index() as u32),
        );
        self.budget.spend(10 + situation.len())?;
        // `[^>]` need not follow the hundreds of nodes that another rule's `\w` has added.
        if let [_, target, ref others @ ..] = situation[..]
            && others.iter().all(|&other| other == target)
        {
            situation = vec![(self.decoder.nodes.len() + node.shape) as u32, target];
        }
        let known = self.situations.intern(&situation);
        if known < self.spelt.len() {
            return Ok(self.spelt[known]);
        }
        self.spelt.push(DEAD);
        if situation[1..].iter().all(|&target| target == DEAD) {
            return Ok(DEAD);
        }

        let mut state = self.bytes.blank(self.entry, Kind::Partial);
        for &(group, bits) in &self.decoder.continuations {
            state.row[group] = self.follow(node.steps[bits], targets)?;
        }
        let (first_partial, count) = (self.bytes.states.len() - self.rows.len(), self.rows.len());
        let nth = self.rows.intern(&state.row);
        if nth == count {
            self.add(state)?;
        }
        self.spelt[known] = (first_partial + nth) as u32;
        Ok(self.spelt[known])
    }
}
