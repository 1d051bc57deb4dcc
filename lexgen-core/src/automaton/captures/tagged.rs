//! A tagged DFA: the `regex` crate's search for groups, done once for all texts.
//!
//! That search follows several *threads* through a pattern at once, in order of preference, each with
//! a *row* of registers for the offsets at which it passed the tags. A state here is such a list of
//! threads, and a transition has the moves that make the new rows from the old. For
//! `(?<x>a*)(?<y>ab)?`, where `x` ends at the tag `t`:
//!
//! ```text
//! state                        on a                              at the end
//! [a* in row 0]                [a* in row 0, ab in row 1]        row 0: t = here
//!                              row 1 = row 0; row 1: t = here
//! ```
//!
//! Neighbours that have passed the same tags share a row. So where the next character decides each
//! tag, as it mostly does, there is one row and nothing is copied. The winner ends up in row 0.

use lexgen_tables::{Move, Place};

use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::conditions::Conditions;
use crate::automaton::dfa::ConditionId;
use crate::automaton::walker::{self, Walker};
use crate::grammar::{Budget, Limit, Limits};
use crate::support::interner::Interner;
use crate::syntax::charset::CharSet;
use crate::syntax::lengths::Lengths;
use crate::syntax::tree::{Leaf, Position, SyntaxTree};

/// The automaton that finds a rule's groups.
#[derive(Clone, Debug)]
pub(crate) struct TaggedDfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) states: Vec<State>,
    /// How many bytes open every token without a move or a choice, so that they need not be read.
    pub(crate) lead_in: usize,
    /// The state after them.
    pub(crate) start: usize,
    /// How many registers a row has.
    pub(crate) row_length: usize,
    pub(crate) register_count: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum State {
    /// A transition for the end of the token, and then one for each class.
    Reads(Vec<Transition>),
    /// The states for where the condition holds, and where it fails.
    Tests(ConditionId, [usize; 2]),
}

/// The moves are made before the character is read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transition {
    pub(crate) moves: Vec<Move>,
    /// `None` once no register can change any more.
    pub(crate) next: Option<usize>,
}

/// In place of the position that a thread has read last: it has read nothing.
const START: u32 = u32::MAX;

/// A state before its transitions are known.
#[derive(Clone)]
struct Pending {
    /// An index into [`Construction::lists`].
    threads: usize,
    /// What the tests that lead here have found.
    answers: Vec<(ConditionId, bool)>,
}

/// A way from a thread to a position that reads, or to the end marker.
struct Path {
    position: Position,
    row: usize,
    /// The registers of the tags on the way, counted within a row.
    notes: Vec<usize>,
}

struct Construction<'a> {
    tree: &'a SyntaxTree,
    places: &'a [Place],
    walker: Walker<'a>,
    /// For each position that is an assertion: its condition, and the answer that lets a match go on.
    assertions: Vec<Option<(ConditionId, bool)>>,
    /// For each set of the tree, its classes.
    classes_in: Vec<Vec<ClassId>>,
    /// The lists of threads, with a position and a row for each.
    lists: Interner,
    /// For each list, its state.
    state_of: Vec<usize>,
    found: Vec<Pending>,
    dfa: TaggedDfa,
    budget: Budget,
}

impl TaggedDfa {
    /// `places` says which of the tags of `tree` have a register.
    pub(super) fn new(
        tree: &SyntaxTree,
        places: &[Place],
        conditions: &Conditions,
        limits: &Limits,
    ) -> Result<Self, Limit> {
        let mut construction = Construction::new(tree, places, conditions, limits);
        construction.state_for(&[START, 0]);
        while let Some(pending) = construction
            .found
            .get(construction.dfa.states.len())
            .cloned()
        {
            let state = construction
                .complete(pending)
                .map_err(|_| Limit::GroupStates)?;
            construction.dfa.states.push(state);
            if construction.dfa.register_count > Limits::REGISTERS {
                return Err(Limit::Registers);
            }
            if construction.found.len() > limits.states {
                return Err(Limit::GroupStates);
            }
        }
        construction.dfa.start_late(Lengths::of(tree).shortest);
        construction.dfa.stop_early();
        Ok(construction.dfa)
    }

    /// Finds the lead-in, of at most the length of the `shortest` token.
    fn start_late(&mut self, shortest: usize) {
        while self.lead_in < shortest
            && let Some(next) = self.only_step(self.start)
        {
            (self.lead_in, self.start) = (self.lead_in + 1, next);
        }
    }

    /// Where `state` leads, if every way on is the same, takes one byte and makes no move.
    fn only_step(&self, state: usize) -> Option<usize> {
        let State::Reads(row) = &self.states[state] else {
            return None;
        };
        let next = row.iter().find_map(|it| it.next)?;
        let is_alike = |(way, class): (&Transition, &CharSet)| {
            let is_ascii = class.ranges().iter().all(|&(_, last)| last < 0x80);
            way.moves.is_empty() && way.next.is_none_or(|to| to == next && is_ascii)
        };
        (row[1..].iter().zip(self.alphabet.classes()))
            .all(is_alike)
            .then_some(next)
    }

    /// Cuts the transitions to the states from which no move can be reached.
    fn stop_early(&mut self) {
        let mut sources = vec![Vec::new(); self.states.len()];
        let mut pending = Vec::new();
        for (index, state) in self.states.iter().enumerate() {
            match state {
                State::Tests(_, branches) => {
                    branches.iter().for_each(|&to| sources[to].push(index))
                }
                State::Reads(row) => {
                    row.iter()
                        .filter_map(|it| it.next)
                        .for_each(|to| sources[to].push(index));
                    pending.extend(row.iter().any(|it| !it.moves.is_empty()).then_some(index));
                }
            }
        }
        let mut matters = vec![false; self.states.len()];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut matters[state], true) {
                pending.append(&mut sources[state]);
            }
        }
        for state in &mut self.states {
            let State::Reads(row) = state else { continue };
            row.iter_mut()
                .for_each(|it| it.next = it.next.filter(|&next| matters[next]));
        }
    }
}

impl<'a> Construction<'a> {
    fn new(
        tree: &'a SyntaxTree,
        places: &'a [Place],
        conditions: &Conditions,
        limits: &Limits,
    ) -> Self {
        let alphabet = Alphabet::new(tree.sets());
        let row_length = places
            .iter()
            .filter(|it| matches!(it, Place::Register(_)))
            .count();
        let condition = |leaf: &Leaf| match leaf {
            Leaf::Assertion(assertion) => conditions.find(assertion),
            _ => None,
        };
        Self {
            tree,
            places,
            walker: Walker::new(tree),
            assertions: tree.leaves().iter().map(condition).collect(),
            classes_in: tree
                .sets()
                .iter()
                .map(|set| alphabet.classes_in(set))
                .collect(),
            lists: Interner::new(),
            state_of: Vec::new(),
            found: Vec::new(),
            dfa: TaggedDfa {
                alphabet,
                states: Vec::new(),
                lead_in: 0,
                start: 0,
                row_length,
                register_count: row_length,
            },
            budget: Budget::for_states(limits),
        }
    }

    fn state_for(&mut self, list: &[u32]) -> usize {
        let threads = self.lists.intern(list);
        if threads == self.state_of.len() {
            self.state_of.push(self.found.len());
            self.found.push(Pending {
                threads,
                answers: Vec::new(),
            });
        }
        self.state_of[threads]
    }

    fn complete(&mut self, pending: Pending) -> Result<State, Limit> {
        let (paths, unanswered) = self.paths(&pending)?;
        if let Some(condition) = unanswered {
            let branch = |answer| {
                let mut branch = pending.clone();
                branch.answers.push((condition, answer));
                self.found.push(branch);
                self.found.len() - 1
            };
            return Ok(State::Tests(condition, [true, false].map(branch)));
        }
        let mut columns = vec![Vec::new(); 1 + self.dfa.alphabet.classes().len()];
        self.budget.spend(10 * columns.len())?;
        for path in &paths {
            let Leaf::Symbol(set) = self.tree.leaves()[path.position.index()] else {
                columns[0].push(path);
                continue;
            };
            let classes = &self.classes_in[set.index()];
            self.budget.spend(classes.len() * (8 + path.notes.len()))?;
            classes
                .iter()
                .for_each(|class| columns[1 + class.index()].push(path));
        }
        let transition = |(column, paths): (usize, &Vec<&Path>)| {
            let (moves, threads) = self.follow(paths);
            let goes_on = column > 0 && !paths.is_empty();
            Transition {
                moves,
                next: goes_on.then(|| self.state_for(&threads)),
            }
        };
        Ok(State::Reads(
            columns.iter().enumerate().map(transition).collect(),
        ))
    }

    /// Where the threads can go without reading, in order of preference, and the first condition on
    /// the way that has no answer yet. A place that one thread has reached is closed to the later ones.
    fn paths(&mut self, pending: &Pending) -> Result<(Vec<Path>, Option<ConditionId>), Limit> {
        let (mut paths, mut unanswered, mut steps) = (Vec::new(), None, 0);
        let leaves = self.tree.leaves();
        let register = |position: &Position| match leaves[position.index()] {
            Leaf::Tag(tag) => self.places[tag.index()].register(),
            _ => None,
        };
        self.walker.forget();
        for &[last, row] in self.lists.get(pending.threads).as_chunks().0 {
            let first = match last {
                START => walker::Move::Enter(self.tree.root()),
                _ => self.walker.after(Position::new(last as usize)),
            };
            self.walker
                .walk(first, &mut self.budget, |position, trail| {
                    if let Some((condition, wanted)) = self.assertions[position.index()] {
                        let answer = pending.answers.iter().find(|it| it.0 == condition);
                        unanswered = unanswered.or(answer.is_none().then_some(condition));
                        return answer == Some(&(condition, wanted));
                    }
                    let is_tag = matches!(leaves[position.index()], Leaf::Tag(_));
                    if !is_tag {
                        steps += 10 + trail.len();
                        let notes = trail.iter().filter_map(register).collect();
                        paths.push(Path {
                            position,
                            row: row as usize,
                            notes,
                        });
                    }
                    is_tag
                })?;
            self.budget.spend(std::mem::take(&mut steps))?;
        }
        Ok((paths, unanswered))
    }

    /// The moves that give each of `paths` its row, and the list of threads that they become.
    fn follow(&mut self, paths: &[&Path]) -> (Vec<Move>, Vec<u32>) {
        let length = self.dfa.row_length;
        let (mut threads, mut down, mut up, mut notes) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let rows =
            paths.chunk_by(|left, right| (left.row, &left.notes) == (right.row, &right.notes));
        for (row, sharing) in rows.enumerate() {
            let (from, to) = (sharing[0].row * length, row * length);
            let copy = Move::CopyRow {
                from: from as u16,
                to: to as u16,
            };
            down.extend((from > to).then_some(copy));
            up.extend((from < to).then_some(copy));
            notes.extend(
                sharing[0]
                    .notes
                    .iter()
                    .map(|register| Move::Note((to + register) as u16)),
            );
            for path in sharing {
                threads.extend_from_slice(&[path.position.index() as u32, row as u32]);
            }
            self.dfa.register_count = self.dfa.register_count.max(to + length);
        }
        // Rows keep their order, so in this sequence none is overwritten before it is read.
        up.reverse();
        ([down, up, notes].concat(), threads)
    }
}
