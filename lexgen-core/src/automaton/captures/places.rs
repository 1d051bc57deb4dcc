//! What the shape of a tree says about its tags.

use lexgen_tables::Place;

use super::Presence;
use crate::support::sorting::make_set;
use crate::syntax::lengths::Lengths;
use crate::syntax::tree::{Leaf, Node, Repeat, SyntaxTree, TagId};

/// For each of `count` tags: where to find it, and whether every match passes it.
pub(super) fn of_tags(tree: &SyntaxTree, count: usize) -> Vec<(Place, Presence)> {
    let mut occurrences = vec![Vec::new(); count];
    for (node, margins) in tree.nodes().iter().zip(margins(tree)) {
        if let Some(tag) = tag_of(tree, node) {
            occurrences[tag.index()].push(margins);
        }
    }
    let (certain, mut registers) = (certain_tags(tree), 0);
    let describe = |(tag, occurrences): (usize, &Vec<Option<[Lengths; 2]>>)| {
        // A match notes the last occurrence that it passes.
        let fixed = match occurrences
            .last()
            .map(|last| last.map(|it| it.map(Lengths::fixed)))
        {
            None => return (Place::Nowhere, Presence::Never),
            Some(Some([Some(before), _])) => Some(Place::AfterStart(before as u32)),
            Some(Some([_, Some(after)])) => Some(Place::BeforeEnd(after as u32)),
            Some(_) => None,
        };
        let place = fixed.unwrap_or_else(|| {
            registers += 1;
            Place::Register(registers - 1)
        });
        match certain.binary_search(&TagId::new(tag)).is_ok() {
            true => (place, Presence::Always),
            false => (place, Presence::Sometimes),
        }
    };
    occurrences.iter().enumerate().map(describe).collect()
}

fn tag_of(tree: &SyntaxTree, node: &Node) -> Option<TagId> {
    let Node::Leaf(position) = node else {
        return None;
    };
    match tree.leaves()[position.index()] {
        Leaf::Tag(tag) => Some(tag),
        _ => None,
    }
}

/// For each node that every match passes exactly once: the lengths of the text before and after it.
fn margins(tree: &SyntaxTree) -> Vec<Option<[Lengths; 2]>> {
    let lengths = Lengths::of_nodes(tree);
    let mut margins = vec![None; lengths.len()];
    margins[tree.root().index()] = Some([Lengths::ZERO; 2]);
    for (index, node) in tree.nodes().iter().enumerate().rev() {
        let (Node::Concat(children), Some([mut before, mut after])) = (node, margins[index]) else {
            continue;
        };
        let mut afters = Vec::new();
        for child in children.iter().rev() {
            afters.push(after);
            after = after.then(lengths[child.index()]);
        }
        for (child, after) in children.iter().zip(afters.into_iter().rev()) {
            margins[child.index()] = Some([before, after]);
            before = before.then(lengths[child.index()]);
        }
    }
    margins
}

/// The tags that every match passes, in order.
fn certain_tags(tree: &SyntaxTree) -> Vec<TagId> {
    let mut certain: Vec<Vec<TagId>> = Vec::new();
    for node in tree.nodes() {
        let mut tags = Vec::from_iter(tag_of(tree, node));
        for (nth, child) in node.children().iter().enumerate() {
            let own = std::mem::take(&mut certain[child.index()]);
            match node {
                Node::Union(_) if nth > 0 => tags.retain(|tag| own.binary_search(tag).is_ok()),
                Node::Union(_) | Node::Concat(_) | Node::Repeat(_, Repeat::Plus, _) => {
                    tags.extend_from_slice(&own)
                }
                _ => {}
            }
        }
        make_set(&mut tags, TagId::index);
        certain.push(tags);
    }
    certain.pop().unwrap_or_default()
}
