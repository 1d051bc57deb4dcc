//! Checking subpatterns before any rule uses them, so that a fault is reported once, where the
//! subpattern is defined.

use super::context::{Checked, Context};
use super::extensions::{self, Extension};
use super::parse::parse_part;
use crate::grammar::{
    Culprit, Fault, Grammar, PatternText, SourceKind, Subpattern, SubpatternId, Syntax,
};
use crate::syntax::charset::CharSet;
use crate::syntax::tree::{Leaf, Node, SyntaxTree};

#[derive(Clone, Copy)]
enum Visit {
    New,
    Open,
    Done,
}

/// Checks each subpattern after those that it uses. A faulty one is replaced by a harmless
/// stand-in, which lets the rules that use it be checked for faults of their own.
pub(crate) fn check_subpatterns(grammar: &Grammar, faults: &mut Vec<Fault>) -> Vec<Checked> {
    let unchecked = |subpattern: &Subpattern| Checked {
        subpattern: subpattern.clone(),
        members: None,
    };
    let mut checked: Vec<_> = grammar.subpatterns.iter().map(unchecked).collect();
    let mut visits = vec![Visit::New; checked.len()];
    let mut reject = |checked: &mut [Checked], index: usize, message, within| {
        let subpattern = SubpatternId::new(index);
        let culprits = vec![Culprit::Subpattern { subpattern, within }];
        faults.push(Fault { message, culprits });
        checked[index].subpattern.text = PatternText::Text("x".to_owned());
        checked[index].members = Some(CharSet::single('x'));
    };
    for first in 0..checked.len() {
        // Depth first: each entry is a subpattern and those that it still waits for.
        let mut path = Vec::new();
        let mut next = Some(first);
        loop {
            match next.map(|index| (index, visits[index])) {
                Some((index, Visit::New)) => {
                    visits[index] = Visit::Open;
                    path.push((index, references(&grammar.subpatterns[index], grammar)));
                }
                Some((index, Visit::Open)) => {
                    let open = path.iter().map(|entry| entry.0);
                    let cycle = open.skip_while(|&open| open != index).chain([index]);
                    let message = describe_cycle(cycle, &grammar.subpatterns);
                    if let Some((last, waits_for)) = path.last_mut() {
                        waits_for.clear();
                        reject(&mut checked, *last, message, None);
                    }
                }
                Some((_, Visit::Done)) => {}
                None => {
                    let Some((index, _)) = path.pop() else { break };
                    visits[index] = Visit::Done;
                    let context = Context {
                        subpatterns: &checked,
                        // A part of a character is only a fault once it stands in a rule.
                        source: SourceKind::Bytes,
                        limits: grammar.limits,
                        keeps_groups: false,
                    };
                    let Subpattern { name, text } = &checked[index].subpattern;
                    match parse_part(text, &context) {
                        Ok(parsed) => checked[index].members = members(&parsed.tree),
                        Err(error) => {
                            let subject = format!("the subpattern `{name}`");
                            let regex = text.to_regex(Syntax::Regex);
                            let message = error.explain(&subject, &regex, grammar);
                            reject(&mut checked, index, message, error.span);
                        }
                    }
                }
            }
            next = path.last_mut().and_then(|(_, waits_for)| waits_for.pop());
        }
    }
    checked
}

/// The characters that `tree` matches, if it is nothing but a choice among them.
fn members(tree: &SyntaxTree) -> Option<CharSet> {
    let is_choice = |node: &Node| match node {
        Node::Leaf(position) => matches!(tree.leaves()[position.index()], Leaf::Symbol(_)),
        _ => matches!(node, Node::Union(_)),
    };
    tree.nodes()
        .iter()
        .all(is_choice)
        .then(|| CharSet::union_of(tree.sets()))
}

/// The indices of the known subpatterns that `subpattern` names.
fn references(subpattern: &Subpattern, grammar: &Grammar) -> Vec<usize> {
    let regex = subpattern.text.to_regex(Syntax::Regex);
    let Ok((_, extensions)) = extensions::parse(&regex, &grammar.limits) else {
        return Vec::new();
    };
    let index = |extension: &Extension| match extension {
        Extension::Reference { name, .. } => {
            grammar.subpatterns.iter().position(|it| it.name == *name)
        }
        Extension::Lookaround { .. } => None,
    };
    extensions.iter().filter_map(index).collect()
}

fn describe_cycle(cycle: impl Iterator<Item = usize>, subpatterns: &[Subpattern]) -> String {
    let names: Vec<_> = cycle
        .map(|index| subpatterns[index].name.as_str())
        .collect();
    format!(
        "the subpattern `{}` is defined in terms of itself: {}\n\
         help: a regular pattern cannot recurse; use `*` to repeat, or `#[nested]` or modes to nest",
        names[0],
        names.join(" -> "),
    )
}
