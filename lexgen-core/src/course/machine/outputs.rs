//! The first outputs of a transducer, shortest first and then in alphabetical order.
//!
//! The chart is a context-free grammar: items are its nonterminals, reasons its productions, and
//! the words of the accepting item are the outputs. A word never comes before a part of itself, so
//! one queue hands out every item's words in order, as in Dijkstra's algorithm. The first `n`
//! words of an item are made of the first `n` words of its parts, so no item needs more.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::chart::{Chart, ItemId, Reason};
use crate::course::Result;
use crate::course::limits::{Meter, RECORD};

/// Ordered by length, then by text.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Word {
    length: usize,
    text: Rc<str>,
}

impl Word {
    fn new(text: &str) -> Self {
        Self {
            length: text.chars().count(),
            text: text.into(),
        }
    }

    fn then(&self, next: &Self, meter: &mut Meter) -> Result<Self> {
        meter.spend(RECORD)?;
        Ok(match (self.length, next.length) {
            (_, 0) => self.clone(),
            (0, _) => next.clone(),
            _ => {
                meter.spend((self.text.len() + next.text.len()) / 8)?;
                let text = [&*self.text, &*next.text].concat().into();
                Self {
                    length: self.length + next.length,
                    text,
                }
            }
        })
    }
}

/// How the words of one item go into those of another.
#[derive(Clone)]
enum Use {
    FollowedByWord(Word),
    FollowedBy(ItemId),
    PrecededBy(ItemId),
}

/// The first `count` words of `goal`.
pub(super) fn first(
    chart: &Chart,
    goal: ItemId,
    count: usize,
    mut meter: Meter,
) -> Result<Vec<String>> {
    let mut queue = BinaryHeap::new();
    let uses = uses(chart, goal, |start| {
        queue.push(Reverse((Word::default(), start)))
    });
    let mut words: Vec<Vec<Word>> = vec![Vec::new(); uses.len()];

    while words[goal.index()].len() < count
        && let Some(Reverse((word, item))) = queue.pop()
    {
        let found = &mut words[item.index()];
        if found.len() == count || found.last() == Some(&word) {
            continue;
        }
        found.push(word.clone());
        for (whole, how) in &uses[item.index()] {
            if words[whole.index()].len() == count {
                continue;
            }
            let partners = match how {
                Use::FollowedByWord(output) => std::slice::from_ref(output),
                Use::FollowedBy(other) | Use::PrecededBy(other) => &words[other.index()],
            };
            for partner in partners {
                let joined = match how {
                    Use::PrecededBy(_) => partner.then(&word, &mut meter)?,
                    _ => word.then(partner, &mut meter)?,
                };
                queue.push(Reverse((joined, *whole)));
            }
        }
    }
    Ok(words[goal.index()]
        .iter()
        .map(|word| word.text.to_string())
        .collect())
}

/// For each item that is part of an accepting run, the items that it is a part of.
fn uses(chart: &Chart, goal: ItemId, mut on_start: impl FnMut(ItemId)) -> Vec<Vec<(ItemId, Use)>> {
    let mut uses = vec![Vec::new(); chart.reasons.len()];
    let mut pending = vec![goal];
    while let Some(whole) = pending.pop() {
        let mut add = |part: ItemId, how: Use| {
            if uses[part.index()].is_empty() && part != goal {
                pending.push(part);
            }
            uses[part.index()].push((whole, how));
        };
        for &reason in &chart.reasons[whole.index()] {
            match reason {
                Reason::Start => on_start(whole),
                Reason::After(before, step) => {
                    let output = step.map_or("", |step| &step.label.output);
                    add(before, Use::FollowedByWord(Word::new(output)));
                }
                Reason::Return { caller, inner } => {
                    add(caller, Use::FollowedBy(inner));
                    add(inner, Use::PrecededBy(caller));
                }
            }
        }
    }
    uses
}
