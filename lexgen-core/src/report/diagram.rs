//! A lexer's minimal automata as diagrams, for `export_dir`.

use super::dot::{Dot, Role};
use crate::automaton::conditions::Condition;
use crate::automaton::dfa::{Dfa, Label, StateId};
use crate::compile::Compiled;
use crate::grammar::Grammar;
use crate::support::sorting::sort_by_number;
use crate::syntax::charset::CharSet;

/// The automata in Graphviz's DOT language.
pub fn dot(grammar: &Grammar, compiled: &Compiled) -> String {
    let mut dot = Dot::new("rankdir=LR");
    for state in states(grammar, compiled) {
        let name = &state.name;
        let add = |dot: &mut Dot| dot.state(name, state.role, &state.caption);
        match state.is_start {
            true => dot.states(name, name, add),
            false => add(&mut dot),
        }
        for (target, label) in &state.edges {
            dot.arrow(name, target, label);
        }
    }
    dot.finish()
}

/// The automata as a Mermaid flowchart.
pub fn mermaid(grammar: &Grammar, compiled: &Compiled) -> String {
    let quote = |text: &str| -> String {
        let spell = |c: char| match c {
            _ if c.is_alphanumeric() => c.to_string(),
            _ => format!("#{};", u32::from(c)),
        };
        text.chars().map(spell).collect()
    };
    let mut out = "flowchart LR\n".to_owned();
    for state in states(grammar, compiled) {
        let name = &state.name;
        let (open, close) = match state.role {
            Role::Ordinary => ("((", "))"),
            Role::Final => ("(((", ")))"),
            Role::Test => ("{", "}"),
        };
        out += &format!("  {name}{open}\"{}\"{close}\n", quote(&state.caption));
        if state.is_start {
            out += &format!("  to_{name}[start] --> {name}\n");
        }
        for (target, label) in &state.edges {
            out += &format!("  {name} -->|\"{}\"| {target}\n", quote(label));
        }
    }
    out
}

struct DrawnState {
    name: String,
    caption: String,
    role: Role,
    is_start: bool,
    /// The name of each target, and what leads there.
    edges: Vec<(String, String)>,
}

fn states(grammar: &Grammar, compiled: &Compiled) -> Vec<DrawnState> {
    let mut drawn = Vec::new();
    for (mode, automaton) in compiled.automata.iter().enumerate() {
        let dfa = &automaton.minimal.dfa;
        let name = |state: StateId| format!("m{mode}s{}", state.index());
        for state in dfa.states().skip(1) {
            let (role, caption) = describe(grammar, compiled, dfa.label(state));
            let edges = edges(compiled, dfa, state).into_iter();
            drawn.push(DrawnState {
                name: name(state),
                caption: caption.unwrap_or_else(|| state.index().to_string()),
                role,
                is_start: state == dfa.start,
                edges: edges.map(|(target, label)| (name(target), label)).collect(),
            });
        }
    }
    drawn
}

/// What a state with this label does, and the rule that it accepts or the condition that it tests.
pub fn describe(grammar: &Grammar, compiled: &Compiled, label: Label) -> (Role, Option<String>) {
    match label {
        Label::Reject => (Role::Ordinary, None),
        Label::Accept(rule) => (Role::Final, Some(grammar.rules[rule.index()].name.clone())),
        Label::Test(condition) => match compiled.conditions.get(condition) {
            Condition::Look(look) => (Role::Test, Some(look.to_string())),
            Condition::Around(around) => (Role::Test, Some(around.side.to_string())),
        },
    }
}

/// The live transitions of `state`, one for each target.
pub fn edges(compiled: &Compiled, dfa: &Dfa, state: StateId) -> Vec<(StateId, String)> {
    let mut edges = if let Label::Test(_) = dfa.label(state) {
        let edge = |column, label: &str| (dfa.next(state, column), label.to_owned());
        vec![edge(Dfa::HOLDS, "holds"), edge(Dfa::FAILS, "fails")]
    } else {
        let mut moves: Vec<_> = dfa
            .row(state)
            .iter()
            .zip(compiled.alphabet.classes())
            .collect();
        sort_by_number(&mut moves, |(target, _)| target.index());
        let edge = |same: &[(&StateId, &CharSet)]| {
            let classes = CharSet::union_of(same.iter().map(|it| it.1));
            (*same[0].0, classes.to_string())
        };
        moves
            .chunk_by(|left, right| left.0 == right.0)
            .map(edge)
            .collect()
    };
    edges.retain(|(target, _)| *target != StateId::DEAD);
    edges
}
