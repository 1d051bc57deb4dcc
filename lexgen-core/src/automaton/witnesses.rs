//! For each state, a word that really leads to it.
//!
//! A test state forgets its answer, so the automaton of `(?![0-9])\w+` has a path on which the
//! lookahead finds no digit and then a digit is read. No text takes that path, and the rule does not
//! tie with `[0-9]+`. This search walks the automaton breadth first, and carries each answer along as
//! a *promise* until the text has kept or broken it. The automata of the lookbehinds run beside it,
//! from every text that can come before the token.

use std::collections::HashSet;

use super::alphabet::ClassId;
use super::conditions::{Conditions, Symbol};
use super::dfa::{ConditionId, Dfa, Label, StateId};
use super::direct::Direct;
use super::outcomes::{Progress, advance};
use crate::grammar::{Budget, Limit, Limits};
use crate::support::sorting::sort_by_number;
use crate::syntax::look::Neighbour;
use crate::syntax::tree::Side;

/// The accepting states that some text reaches, each with a word.
pub(crate) struct Witnesses<'a> {
    direct: &'a Direct,
    /// `None` if there is no test, or if the search grew too long. Every path then counts.
    search: Option<Search>,
}

/// A condition, how far it has been decided, and the answer that a test took.
type Promise = (ConditionId, Progress, bool);

/// The states that the automata of the lookbehinds are in, from every start so far.
type Threads = Vec<(ConditionId, StateId)>;

/// All that the conditions can tell about the text before a place.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Past {
    last: Neighbour,
    threads: Threads,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    state: StateId,
    /// The token has ended in `state`, and the text is read on for the promises alone.
    has_ended: bool,
    past: Past,
    promises: Vec<Promise>,
}

/// An earlier situation's index, and the class that the token read from there.
type Step = (usize, Option<ClassId>);

struct Search {
    /// In the order in which they were found.
    situations: Vec<(Situation, Option<Step>)>,
    seen: HashSet<Situation>,
    /// For each state, the first situation in which a token ends there with all its promises kept.
    witness_of: Vec<Option<usize>>,
    budget: Budget,
}

impl<'a> Witnesses<'a> {
    pub(crate) fn search(direct: &'a Direct, conditions: &Conditions, limits: &Limits) -> Self {
        let dfa = &direct.dfa;
        let has_tests = dfa
            .states()
            .any(|state| matches!(dfa.label(state), Label::Test(_)));
        let search = has_tests
            .then(|| Search::run(dfa, conditions, limits).ok())
            .flatten();
        Self { direct, search }
    }

    /// Whether a token can end in `state`, which accepts.
    pub(crate) fn reach(&self, state: StateId) -> bool {
        (self.search.as_ref()).is_none_or(|it| it.witness_of[state.index()].is_some())
    }

    /// A short token that ends in `state`.
    pub(crate) fn word_to(&self, state: StateId) -> Vec<ClassId> {
        let Some(search) = &self.search else {
            return self.direct.word_to(state);
        };
        let last = search.witness_of[state.index()].map(|index| (index, None));
        let steps = std::iter::successors(last, |&(index, _)| search.situations[index].1);
        let mut word: Vec<_> = steps.filter_map(|(_, class)| class).collect();
        word.reverse();
        word
    }
}

impl Past {
    /// Every past that a token can start with.
    fn all(conditions: &Conditions, budget: &mut Budget) -> Result<Vec<Self>, Limit> {
        let mut all = vec![Self {
            last: Neighbour::Edge,
            threads: Vec::new(),
        }];
        let (mut seen, mut index) = (HashSet::new(), 0);
        while let Some(past) = all.get(index).cloned() {
            for &symbol in conditions
                .symbols
                .iter()
                .filter(|it| it.kind != Neighbour::Edge)
            {
                budget.spend(100)?;
                let (_, threads) = past.read(conditions, symbol, budget)?;
                let pasts = symbol.kinds_once_read.iter().map(|last| Self {
                    last,
                    threads: threads.clone(),
                });
                all.extend(pasts.filter(|past| seen.insert(past.clone())));
            }
            index += 1;
        }
        Ok(all)
    }

    /// The lookbehinds that hold before `symbol`, and the threads after it.
    fn read(
        &self,
        conditions: &Conditions,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Result<(Vec<ConditionId>, Threads), Limit> {
        budget.spend(1 + conditions.list.len() + 10 * self.threads.len())?;
        let (mut matched, mut threads) = (Vec::new(), Vec::new());
        for id in (0..conditions.list.len()).map(ConditionId::new) {
            let Some(dfa) = conditions.lookaround(id, Side::Behind).map(|it| &it.dfa) else {
                continue;
            };
            let own = self.threads.iter().filter(|thread| thread.0 == id);
            for state in own.map(|thread| thread.1).chain([dfa.start]) {
                let state = conditions.settle(dfa, state, self.last, symbol.kind);
                matched.extend(matches!(dfa.label(state), Label::Accept(_)).then_some(id));
                let next = symbol.class.map(|class| (id, dfa.next(state, class)));
                threads.extend(next.filter(|thread| thread.1 != StateId::DEAD));
            }
        }
        sort_by_number(&mut threads, |(_, state)| state.index());
        sort_by_number(&mut threads, |(id, _)| id.index());
        threads.dedup();
        Ok((matched, threads))
    }
}

impl Search {
    fn run(dfa: &Dfa, conditions: &Conditions, limits: &Limits) -> Result<Self, Limit> {
        let mut search = Self {
            situations: Vec::new(),
            seen: HashSet::new(),
            witness_of: vec![None; dfa.state_count()],
            budget: Budget::for_states(limits),
        };
        for past in Past::all(conditions, &mut search.budget)? {
            let start = Situation {
                state: dfa.start,
                has_ended: false,
                past,
                promises: Vec::new(),
            };
            search.enter(dfa, start, None)?;
        }
        let mut index = 0;
        while let Some((situation, _)) = search.situations.get(index).cloned() {
            for &symbol in &conditions.symbols {
                search.read(dfa, conditions, (index, &situation), symbol)?;
            }
            index += 1;
        }
        Ok(search)
    }

    /// Adds `first`, or if it is at a test, what each answer leads to.
    fn enter(&mut self, dfa: &Dfa, first: Situation, step: Option<Step>) -> Result<(), Limit> {
        let mut pending = vec![first];
        while let Some(mut situation) = pending.pop() {
            self.budget.spend(100 + 4 * situation.promises.len())?;
            if let Label::Test(condition) = dfa.label(situation.state) {
                for (column, answer) in [(Dfa::FAILS, false), (Dfa::HOLDS, true)] {
                    let mut branch = situation.clone();
                    branch.state = dfa.next(situation.state, column);
                    branch.promises.push((condition, Progress::Unasked, answer));
                    pending.push(branch);
                }
                continue;
            }
            sort_by_number(&mut situation.promises, |(_, at, answer)| {
                2 * at.number() + usize::from(answer)
            });
            sort_by_number(&mut situation.promises, |(id, ..)| id.index());
            situation.promises.dedup();
            if situation.state != StateId::DEAD && self.seen.insert(situation.clone()) {
                self.situations.push((situation, step));
            }
        }
        Ok(())
    }

    /// Adds what comes of a situation when `symbol` is next in the text.
    fn read(
        &mut self,
        dfa: &Dfa,
        conditions: &Conditions,
        (index, from): (usize, &Situation),
        symbol: Symbol,
    ) -> Result<(), Limit> {
        self.budget.spend(4 * from.promises.len())?;
        let (matched, threads) = from.past.read(conditions, symbol, &mut self.budget)?;
        let mut promises = Vec::new();
        for &(id, progress, wanted) in &from.promises {
            let behind = conditions
                .lookaround(id, Side::Behind)
                .map(|_| Progress::Decided(matched.contains(&id)));
            match behind.or_else(|| advance(conditions, id, progress, from.past.last, symbol)) {
                Some(Progress::Decided(answer)) if answer != wanted => return Ok(()),
                Some(Progress::Decided(_)) | None => {}
                Some(progress) => promises.push((id, progress, wanted)),
            }
        }
        let witness = &mut self.witness_of[from.state.index()];
        let wants_witness = witness.is_none() && matches!(dfa.label(from.state), Label::Accept(_));
        if wants_witness && promises.is_empty() {
            *witness = Some(index);
        }
        let ended = (wants_witness && !promises.is_empty()).then_some((from.state, None));
        let class = symbol.class.filter(|_| !from.has_ended);
        let longer = class.map(|it| (dfa.next(from.state, it), class));
        for (state, class) in [ended, longer].into_iter().flatten() {
            for last in (symbol.kinds_once_read.iter()).take_while(|_| state != StateId::DEAD) {
                let next = Situation {
                    state,
                    has_ended: class.is_none(),
                    past: Past {
                        last,
                        threads: threads.clone(),
                    },
                    promises: promises.clone(),
                };
                self.enter(dfa, next, Some((index, class)))?;
            }
        }
        Ok(())
    }
}
