//! The direct construction: a DFA whose states are sets of positions.
//!
//! The start state is firstpos of the root. From a state `S`, the symbol `a` leads to the union of
//! followpos(`p`) over the positions `p` in `S` that read `a`. A state that holds end markers
//! accepts the rule of the highest one. For `(a|b)*abb#`:
//!
//! ```text
//!                a   b
//! A {1,2,3}      B   A
//! B {1,2,3,4}    B   C
//! C {1,2,3,5}    B   D
//! D {1,2,3,6}    B   A    accepts
//! ```
//!
//! A set that holds an assertion is not a state yet: see `assertions`.

mod assertions;

use std::collections::{BTreeMap, BTreeSet};

use crate::alphabet::{Alphabet, ClassId};
use crate::conditions::Conditions;
use crate::dfa::{Dfa, Label, StateId};
use crate::followpos::Followpos;
use crate::grammar::Limits;
use crate::interner::Interner;
use crate::limit::{Budget, Limit};
use crate::preference::Successors;
use crate::tree::{EndMarker, Leaf, Position, SyntaxTree};

/// A DFA, with the positions of each state.
#[derive(Clone, Debug)]
pub struct Direct {
    /// States are numbered as they were found, breadth first.
    pub dfa: Dfa,
    sets: Interner,
    /// By state: an index into `sets`.
    set_of: Vec<usize>,
    /// By state: the state and class that first led to it, tests aside.
    found_from: Vec<Option<(StateId, ClassId)>>,
}

/// The automaton grew past [`Limits::states`]. The position is one of the rule most to blame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates(pub Position);

/// Builds the DFA of `tree`, whose sets `alphabet` was made for and whose assertions are all among
/// `conditions`.
pub fn construct(
    tree: &SyntaxTree,
    followpos: &Followpos,
    alphabet: &Alphabet,
    conditions: &Conditions,
    limits: &Limits,
) -> Result<Direct, TooManyStates> {
    let mut sets = Interner::new();
    let mut builder = Builder {
        tree,
        alphabet,
        classes_in: tree
            .sets()
            .iter()
            .map(|set| alphabet.classes_in(set))
            .collect(),
        successors: Successors {
            start: followpos.firstpos[tree.root().index()].clone(),
            follow: followpos.followpos.clone(),
            ordered_with: vec![None; tree.leaves().len()],
        },
        assertions: assertions::Assertions::new(tree, conditions),
        built: Direct {
            dfa: Dfa::new(alphabet.classes().len()),
            set_of: vec![sets.intern(&[])],
            sets,
            found_from: vec![None],
        },
        state_of: vec![StateId::DEAD],
        edge: None,
        seen: vec![0; tree.leaves().len()],
        visit: 0,
        max_states: limits.states,
        budget: Budget::for_states(limits),
    };
    match builder.run() {
        Ok(()) => Ok(builder.built),
        Err(_) => Err(TooManyStates(builder.built.most_varied_rule(tree))),
    }
}

impl Direct {
    /// The positions of `state`, sorted, except that a lazy rule's are in order of preference.
    pub fn positions(&self, state: StateId) -> impl Iterator<Item = Position> {
        self.sets
            .get(self.set_of[state.index()])
            .iter()
            .map(|&p| Position::new(p as usize))
    }

    /// The end markers in `state`.
    pub fn markers(&self, state: StateId, tree: &SyntaxTree) -> Vec<EndMarker> {
        let marker = |position: Position| match tree.leaves()[position.index()] {
            Leaf::End(marker) => Some(marker),
            _ => None,
        };
        self.positions(state).filter_map(marker).collect()
    }

    /// A shortest word that leads to `state`.
    pub fn word_to(&self, mut state: StateId) -> Vec<ClassId> {
        let mut word = Vec::new();
        while let Some((previous, class)) = self.found_from[state.index()] {
            word.push(class);
            state = previous;
        }
        word.reverse();
        word
    }

    /// The end marker of the rule that has the most distinct sets of positions in the latest states.
    fn most_varied_rule(&self, tree: &SyntaxTree) -> Position {
        let leaves = tree.leaves();
        let ends: Vec<_> = (0..leaves.len())
            .filter(|&at| matches!(leaves[at], Leaf::End(_)))
            .collect();
        let rule_of = |&position: &u32| ends.partition_point(|&end| end < position as usize);
        let mut variants = BTreeMap::<usize, BTreeSet<&[u32]>>::new();
        let mut positions_left = 50_000_usize;
        for set in (0..self.sets.len()).rev().map(|set| self.sets.get(set)) {
            for part in set.chunk_by(|left, right| rule_of(left) == rule_of(right)) {
                variants.entry(rule_of(&part[0])).or_default().insert(part);
            }
            positions_left = positions_left.saturating_sub(set.len());
            if positions_left == 0 {
                break;
            }
        }
        let weight = |parts: &BTreeSet<&[u32]>| parts.iter().map(|part| part.len()).sum::<usize>();
        let rule = variants.iter().max_by_key(|(_, parts)| weight(parts));
        Position::new(
            rule.and_then(|(&rule, _)| ends.get(rule).copied())
                .unwrap_or(0),
        )
    }
}

struct Builder<'a> {
    tree: &'a SyntaxTree,
    alphabet: &'a Alphabet,
    /// By set of the tree.
    classes_in: Vec<Vec<ClassId>>,
    successors: Successors,
    assertions: assertions::Assertions<'a>,
    built: Direct,
    /// By index into `built.sets`: the state with these positions, or `DEAD` if there is none.
    state_of: Vec<StateId>,
    /// The transition that is being filled in.
    edge: Option<(StateId, ClassId)>,
    /// By position: the last `visit` that met it.
    seen: Vec<usize>,
    visit: usize,
    max_states: usize,
    budget: Budget,
}

/// The positions of a state that read some class: `position`, and those of the group `rest`.
/// Group 0 has none.
#[derive(Clone, Copy)]
struct Group {
    position: usize,
    rest: usize,
    /// The group that has one more position, if that is the position being added.
    extended: usize,
    target: Option<StateId>,
}

impl Builder<'_> {
    fn run(&mut self) -> Result<(), Limit> {
        self.successors.prefer(self.tree, &mut self.budget)?;
        let start = self
            .successors
            .start
            .iter()
            .map(|p| p.index() as u32)
            .collect();
        self.built.dfa.start = self.enter(start)?;
        let mut unmarked = 1;
        while unmarked < self.built.dfa.state_count() {
            let state = StateId::new(unmarked);
            if !matches!(self.built.dfa.label(state), Label::Test(_)) {
                self.fill_row(state)?;
            }
            unmarked += 1;
        }
        Ok(())
    }

    fn fill_row(&mut self, state: StateId) -> Result<(), Limit> {
        let (group_of_class, mut groups) = self.group_classes(state)?;
        for (class, &group) in group_of_class.iter().enumerate() {
            if group == 0 {
                continue;
            }
            let target = match groups[group].target {
                Some(target) => target,
                None => {
                    self.edge = Some((state, ClassId::new(class)));
                    let positions = self.followpos_of_group(&groups, group)?;
                    let target = self.enter(positions)?;
                    // What a test can come to depends on the character that was just read.
                    if !self.assertions.depends_on_class() {
                        groups[group].target = Some(target);
                    }
                    target
                }
            };
            self.built.dfa.set_next(state, ClassId::new(class), target);
        }
        Ok(())
    }

    /// Groups the classes by which positions of `state` read them, so that the union of followpos
    /// is taken once for each group.
    fn group_classes(&mut self, state: StateId) -> Result<(Vec<usize>, Vec<Group>), Limit> {
        let none = Group {
            position: usize::MAX,
            rest: 0,
            extended: 0,
            target: None,
        };
        let mut groups = vec![none];
        let mut group_of_class = vec![0; self.built.dfa.class_count()];
        let mut steps = group_of_class.len();
        // Backwards, so that a group lists its positions from the first to the last.
        for &position in self
            .built
            .sets
            .get(self.built.set_of[state.index()])
            .iter()
            .rev()
        {
            let position = position as usize;
            let Leaf::Symbol(set) = &self.tree.leaves()[position] else {
                continue;
            };
            let classes = &self.classes_in[set.index()];
            steps += 2 + classes.len();
            for class in classes {
                let group = &mut group_of_class[class.index()];
                let rest = *group;
                *group = groups[rest].extended;
                if groups[*group].position != position {
                    *group = groups.len();
                    groups[rest].extended = *group;
                    groups.push(Group {
                        position,
                        rest,
                        ..none
                    });
                }
            }
        }
        self.budget.spend(steps)?;
        Ok((group_of_class, groups))
    }

    fn followpos_of_group(&mut self, groups: &[Group], mut at: usize) -> Result<Vec<u32>, Limit> {
        self.visit += 1;
        let mut union = Vec::new();
        let mut steps = 10;
        while at != 0 {
            let follow = &self.successors.follow[groups[at].position];
            steps += 2 + follow.len();
            for position in follow {
                let seen = &mut self.seen[position.index()];
                if *seen != self.visit {
                    *seen = self.visit;
                    union.push(position.index() as u32);
                }
            }
            at = groups[at].rest;
        }
        self.budget.spend(steps)?;
        Ok(union)
    }

    /// Sorts `positions`, but keeps a lazy rule's in order and drops those that it likes less than
    /// the match that it has found.
    fn normalise(&self, positions: &mut Vec<u32>) {
        let ordered_with = |position: u32| self.successors.ordered_with[position as usize];
        if !positions
            .iter()
            .any(|&position| ordered_with(position).is_some())
        {
            return positions.sort_unstable();
        }
        positions.sort_by_key(|&p| ordered_with(p).map_or(p as usize, Position::index));
        let mut matched = None;
        positions.retain(|&position| {
            let end = ordered_with(position);
            let keep = end.is_none() || end != matched;
            if end == Some(Position::new(position as usize)) {
                matched = end;
            }
            keep
        });
    }

    /// The state for `positions`, which are normalised and hold no assertion.
    fn state_for(&mut self, positions: &[u32]) -> Result<StateId, Limit> {
        let set = self.intern(positions);
        if self.state_of[set] == StateId::DEAD && !positions.is_empty() {
            let mut best: Option<&EndMarker> = None;
            for &position in positions {
                if let Leaf::End(marker) = &self.tree.leaves()[position as usize]
                    && best.is_none_or(|best| marker.rank > best.rank)
                {
                    best = Some(marker);
                }
            }
            let label = best.map_or(Label::Reject, |marker| Label::Accept(marker.rule));
            self.state_of[set] = self.add_state(label, set)?;
        }
        Ok(self.state_of[set])
    }

    fn intern(&mut self, positions: &[u32]) -> usize {
        let set = self.built.sets.intern(positions);
        if set == self.state_of.len() {
            self.state_of.push(StateId::DEAD);
        }
        set
    }

    fn add_state(&mut self, label: Label, set: usize) -> Result<StateId, Limit> {
        if self.built.dfa.state_count() > self.max_states {
            return Err(Limit::States);
        }
        self.budget.spend(self.built.dfa.class_count())?;
        self.built.set_of.push(set);
        self.built.found_from.push(self.edge);
        Ok(self.built.dfa.add_state(label))
    }
}
