//! Which rule to name when the automaton grows too large.

use std::collections::{BTreeMap, BTreeSet};

use super::Direct;
use crate::tree::{Leaf, Position, SyntaxTree};

impl Direct {
    /// The end marker of the rule that has the most distinct sets of positions in the latest states.
    pub(super) fn most_varied_rule(&self, tree: &SyntaxTree) -> Position {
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
