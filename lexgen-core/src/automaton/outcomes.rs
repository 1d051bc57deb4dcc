//! Which conditions can hold together.
//!
//! `a(?=b)` and `a(?!b)` never match at the same place, so they do not tie; `a(?=b)` and `a(?=bc)`
//! do. To know that, we run the automata of the lookaheads side by side over every text that could
//! follow, and collect the combinations of answers that occur. Those of the lookbehinds run
//! backwards over every text that could come before.

use super::alphabet::ClassId;
use super::conditions::{Condition, Conditions, Neighbours, Symbol};
use super::dfa::{ConditionId, Label, StateId};
use crate::grammar::{Budget, Limit};
use crate::support::interner::Interner;
use crate::syntax::look::Neighbour;
use crate::syntax::tree::Side;

/// What is known of the character before a place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Before {
    kinds: Neighbours,
    /// Its class, if a lookbehind cares and the token has begun.
    class: Option<ClassId>,
}

impl Before {
    /// The place after a member of `class`, or without one the start of a token.
    pub(super) fn new(conditions: &Conditions, class: Option<ClassId>, looks_behind: bool) -> Self {
        Self {
            kinds: conditions.kinds_of(class),
            class: class.filter(|_| looks_behind),
        }
    }
}

/// How far an anchor or a lookahead has been decided.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Progress {
    Unasked,
    Reading(StateId),
    Decided(bool),
}

impl Progress {
    /// A different number for each value.
    pub(super) fn number(self) -> usize {
        match self {
            Self::Decided(answer) => answer.into(),
            Self::Unasked => 2,
            Self::Reading(state) => 3 + state.index(),
        }
    }
}

/// How far a lookbehind has been decided.
#[derive(Clone, PartialEq, Eq)]
enum Regress {
    /// The states from which the text read so far leads to a match, in order.
    Reading(Vec<StateId>),
    Decided(bool),
}

/// Lists of answers, with one answer for each condition that was asked.
type Outcomes = Vec<Vec<bool>>;

/// Outcomes, each listed once.
#[derive(Default)]
struct Distinct {
    seen: Interner,
    list: Outcomes,
}

impl Distinct {
    fn add(&mut self, outcome: Vec<bool>) {
        let key: Vec<u32> = outcome.iter().map(|&answer| answer.into()).collect();
        if self.seen.is_new(&key) {
            self.list.push(outcome);
        }
    }
}

/// Every list of answers that `asked` can have at a place.
pub(super) fn outcomes(
    conditions: &Conditions,
    asked: &[ConditionId],
    before: Before,
    budget: &mut Budget,
) -> Result<Outcomes, Limit> {
    let is_opaque = |id| matches!(conditions.get(id), Condition::Around(it) if it.is_opaque);
    let mut all;
    if (asked.iter()).all(|&id| conditions.lookaround(id, Side::Behind).is_none()) {
        all = forwards(conditions, asked, before.kinds, budget)?;
    } else {
        // Each search says no for the conditions that it leaves to the other.
        let mut joined = Distinct::default();
        for kind in before.kinds.iter() {
            let ahead = forwards(conditions, asked, Neighbours::of(&[kind]), budget)?;
            for behind in backwards(conditions, asked, kind, before.class, budget)? {
                budget.spend(ahead.len() * (20 + asked.len()))?;
                for ahead in &ahead {
                    joined.add(ahead.iter().zip(&behind).map(|(a, b)| a | b).collect());
                }
            }
        }
        all = joined.list;
    }
    for slot in (0..asked.len()).filter(|&slot| is_opaque(asked[slot])) {
        let count = all.len();
        budget.spend(count * (20 + asked.len()))?;
        all.extend_from_within(..);
        all[count..]
            .iter_mut()
            .for_each(|outcome| outcome[slot] = true);
    }
    Ok(all)
}

fn forwards(
    conditions: &Conditions,
    asked: &[ConditionId],
    before: Neighbours,
    budget: &mut Budget,
) -> Result<Outcomes, Limit> {
    let unasked = vec![Progress::Unasked; asked.len()];
    let mut pending: Vec<_> = before.iter().map(|kind| (kind, unasked.clone())).collect();
    let (mut seen, mut outcomes) = (Interner::new(), Distinct::default());
    while let Some((before, progress)) = pending.pop() {
        for &symbol in &conditions.symbols {
            budget.spend(20 + 4 * asked.len())?;
            let advance = |(&id, &at)| {
                advance(conditions, id, at, before, symbol).unwrap_or(Progress::Decided(false))
            };
            let next: Vec<_> = asked.iter().zip(&progress).map(advance).collect();
            if !next.iter().any(|at| matches!(at, Progress::Reading(_))) {
                outcomes.add(
                    next.iter()
                        .map(|&at| at == Progress::Decided(true))
                        .collect(),
                );
                continue;
            }
            let mut key = vec![0];
            key.extend(next.iter().map(|at| at.number() as u32));
            for kind in symbol.kinds_once_read.iter() {
                key[0] = kind as u32;
                if seen.is_new(&key) {
                    pending.push((kind, next.clone()));
                }
            }
        }
    }
    Ok(outcomes.list)
}

/// Reads the next symbol. Gives `None` for a condition that the text ahead does not decide.
pub(super) fn advance(
    conditions: &Conditions,
    id: ConditionId,
    progress: Progress,
    before: Neighbour,
    next: Symbol,
) -> Option<Progress> {
    if let Condition::Look(look) = conditions.get(id)
        && progress == Progress::Unasked
    {
        return Some(Progress::Decided(look.holds(before, next.kind)));
    }
    let dfa = conditions.lookaround(id, Side::Ahead).map(|it| &it.dfa);
    let (dfa, state) = match progress {
        Progress::Decided(_) => return Some(progress),
        Progress::Unasked => (dfa?, dfa?.start),
        Progress::Reading(state) => (dfa?, state),
    };
    let state = conditions.settle(dfa, state, before, next.kind);
    Some(
        match (
            dfa.label(state),
            next.class.map(|class| dfa.next(state, class)),
        ) {
            (Label::Accept(_), _) => Progress::Decided(true),
            (_, None | Some(StateId::DEAD)) => Progress::Decided(false),
            (_, Some(next)) => Progress::Reading(next),
        },
    )
}

/// The answers of the lookbehinds, after a character of this kind and perhaps of this class.
fn backwards(
    conditions: &Conditions,
    asked: &[ConditionId],
    kind: Neighbour,
    class: Option<ClassId>,
    budget: &mut Budget,
) -> Result<Outcomes, Limit> {
    let dfa_of = |id| conditions.lookaround(id, Side::Behind).map(|it| &it.dfa);
    let at_the_place = |&id: &ConditionId| {
        dfa_of(id).map_or(Regress::Decided(false), |dfa| {
            let accepts = |&state: &StateId| matches!(dfa.label(state), Label::Accept(_));
            Regress::Reading(dfa.states().filter(accepts).collect())
        })
    };
    let first: Vec<_> = asked.iter().map(at_the_place).collect();
    let mut pending = Vec::from(Neighbour::ALL.map(|after| (after, first.clone(), true)));
    let (mut seen, mut outcomes) = (Interner::new(), Distinct::default());
    while let Some((after, regress, is_nearest)) = pending.pop() {
        let reading =
            (asked.iter().zip(&regress)).filter(|(_, at)| matches!(at, Regress::Reading(_)));
        let states: usize = reading
            .filter_map(|(&id, _)| Some(dfa_of(id)?.state_count()))
            .sum();
        for symbol in &conditions.symbols {
            let is_known = |before| before == kind && (class.is_none() || symbol.class == class);
            for before in (symbol.kinds_once_read.iter()).filter(|&it| !is_nearest || is_known(it))
            {
                budget.spend(20 + 4 * asked.len() + states)?;
                let retreat =
                    |(&id, at)| retreat(conditions, id, at, symbol.class, [before, after]);
                let next: Vec<_> = asked.iter().zip(&regress).map(retreat).collect();
                if next.iter().all(|at| matches!(at, Regress::Decided(_))) {
                    outcomes.add(
                        next.iter()
                            .map(|at| *at == Regress::Decided(true))
                            .collect(),
                    );
                } else if seen.is_new(&key_of(symbol.kind, &next)) {
                    pending.push((symbol.kind, next, false));
                }
            }
        }
    }
    Ok(outcomes.list)
}

/// A different list of numbers for each place that a backward search can come to.
fn key_of(after: Neighbour, all: &[Regress]) -> Vec<u32> {
    let mut key = vec![after as u32];
    for regress in all {
        match regress {
            Regress::Decided(answer) => key.push((*answer).into()),
            Regress::Reading(states) => {
                key.push(2 + states.len() as u32);
                key.extend(states.iter().map(|state| state.index() as u32));
            }
        }
    }
    key
}

/// Reads backwards over a member of `class`, from a place between `before` and `after`.
fn retreat(
    conditions: &Conditions,
    id: ConditionId,
    regress: &Regress,
    class: Option<ClassId>,
    [before, after]: [Neighbour; 2],
) -> Regress {
    let (Regress::Reading(goals), Some(behind)) =
        (regress, conditions.lookaround(id, Side::Behind))
    else {
        return regress.clone();
    };
    let dfa = &behind.dfa;
    let arrives =
        |state| (goals.binary_search(&conditions.settle(dfa, state, before, after))).is_ok();
    if arrives(dfa.start) {
        return Regress::Decided(true);
    }
    let leads_there = |&state: &StateId| {
        !matches!(dfa.label(state), Label::Test(_))
            && class.is_some_and(|class| arrives(dfa.next(state, class)))
    };
    let earlier: Vec<_> = dfa.states().filter(leads_there).collect();
    match earlier.is_empty() {
        true => Regress::Decided(false),
        false => Regress::Reading(earlier),
    }
}
