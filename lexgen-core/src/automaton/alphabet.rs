//! The input symbols of the automaton.
//!
//! The sets `[a-z]`, `[0-9a-f]` and `x` cut Unicode into five classes: `[0-9]`, `[a-f]`, `x`,
//! `[g-wyz]` and the rest. No pattern can tell two members of a class apart, so the DFA needs one
//! column for each class, however many characters it has.

use crate::support::id::id;
use crate::support::interner::Interner;
use crate::support::sorting::make_set;
use crate::syntax::charset::CharSet;

id! {
    /// An index into [`Alphabet::classes`].
    ClassId
}

/// Disjoint classes of characters, such that each given set is a union of classes. Characters that
/// are in no set are in no class.
#[derive(Clone, Debug)]
pub struct Alphabet {
    classes: Vec<CharSet>,
    /// The code points are cut into *stretches* wherever a range of some set starts or ends. These
    /// are the stretches' first members, in order, from 0.
    starts: Vec<u32>,
    /// The class of each stretch.
    stretches: Vec<Option<ClassId>>,
}

impl Alphabet {
    /// The coarsest alphabet for `sets`. Classes are numbered by their first member.
    pub fn new<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> Self {
        let (mut seen, mut distinct, mut starts) = (Interner::new(), Vec::new(), vec![0]);
        for set in sets {
            let mut edges = Vec::new();
            for &(low, high) in set.ranges() {
                edges.extend_from_slice(&[low, high + 1]);
            }
            if seen.is_new(&edges) {
                distinct.push(set);
                starts.extend_from_slice(&edges);
            }
        }
        starts.sort_unstable();
        starts.dedup();

        // The stretches start in group 0, which is in no set. Each set moves those that it holds to a
        // new group, one for each old group; `split_into` has the set and the new group.
        let mut groups = vec![0; starts.len()];
        let mut split_into = vec![(usize::MAX, 0)];
        for (nth, set) in distinct.iter().enumerate() {
            for stretch in stretches_in(&starts, set) {
                let group = groups[stretch];
                if split_into[group].0 != nth {
                    split_into[group] = (nth, split_into.len());
                    split_into.push((usize::MAX, 0));
                }
                groups[stretch] = split_into[group].1;
            }
        }

        let mut class_of_group = vec![None; split_into.len()];
        let mut members: Vec<Vec<(u32, u32)>> = Vec::new();
        for (stretch, &group) in groups.iter().enumerate().filter(|&(_, &group)| group != 0) {
            let class = *class_of_group[group].get_or_insert(ClassId::new(members.len()));
            members.resize(members.len().max(class.index() + 1), Vec::new());
            members[class.index()].push((starts[stretch], starts[stretch + 1] - 1));
        }
        Self {
            classes: members.into_iter().map(CharSet::new).collect(),
            stretches: groups.iter().map(|&group| class_of_group[group]).collect(),
            starts,
        }
    }

    /// The members of each class.
    pub fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    /// The class that holds `member`.
    pub fn class_of(&self, member: u32) -> Option<ClassId> {
        self.stretch_at(member).0
    }

    /// The class that holds `member`, and the last member of its stretch.
    pub(crate) fn stretch_at(&self, member: u32) -> (Option<ClassId>, u32) {
        let next = self.starts.partition_point(|&start| start <= member);
        (
            self.stretches[next - 1],
            self.starts.get(next).map_or(u32::MAX, |start| start - 1),
        )
    }

    /// The classes that make up `set`, which is one of those that the alphabet was made for.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let stretches = stretches_in(&self.starts, set);
        let mut classes: Vec<_> = stretches
            .iter()
            .filter_map(|&at| self.stretches[at])
            .collect();
        make_set(&mut classes, ClassId::index);
        classes
    }
}

fn stretches_in(starts: &[u32], set: &CharSet) -> Vec<usize> {
    let at = |member| starts.partition_point(|&start| start < member);
    let mut stretches = Vec::new();
    for &(low, high) in set.ranges() {
        stretches.extend(at(low)..at(high + 1));
    }
    stretches
}
