//! Pictures of automata and syntax trees.
//!
//! ```text
//! Graph --layout, arcs or lanes--> Scene --> svg, tikz
//! Tree  -------------------------> Scene
//! Graph, Tree -------------------> dot
//! ```

mod arcs;
pub mod dot;
mod geometry;
mod graph;
mod lanes;
mod layout;
mod scene;
pub mod svg;
pub mod tikz;
mod tree;

use std::fmt;

pub use graph::{Graph, Role, State};
pub use scene::Scene;
pub use tree::{Tree, TreeNode};

use crate::trouble::Trouble;

/// How many states or leaves a picture has, unless `--draw` says otherwise.
const READABLE: usize = 40;

/// Something to draw.
pub enum Picture {
    Automaton(Graph),
    Tree(Tree),
}

/// What a page lights up by: a state, an arrow, a position or a rule. All that show the same thing
/// have the same key. It holds no text of the user's.
#[derive(Clone, serde::Serialize)]
pub struct Key(String);

impl Picture {
    /// Lays out the part that has at most `size` states or leaves.
    pub fn scene(&self, size: Option<usize>) -> Scene {
        let size = size.unwrap_or(READABLE);
        match self {
            Self::Automaton(graph) => layout::draw(&graph.cut_down(size).abbreviated()),
            Self::Tree(tree) => tree.cut_down(size).draw(),
        }
    }
}

impl Key {
    pub fn state(automaton: &str, state: usize) -> Self {
        Self(format!("{automaton}-{state}"))
    }

    pub fn arrow(automaton: &str, from: usize, to: usize) -> Self {
        Self(format!("{automaton}-{from}-{to}"))
    }

    pub fn position(number: usize) -> Self {
        Self(format!("position-{number}"))
    }

    pub fn rule(number: usize) -> Self {
        Self(format!("rule-{number}"))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Says on standard error too that a picture is not whole.
fn announce(notice: Option<&String>) {
    if let Some(notice) = notice {
        Trouble::new(notice)
            .with_help("`--draw N` draws more, and `--format dot` alone gives all")
            .note();
    }
}

/// `text`, without its middle if it has more than `most` characters.
pub fn abbreviate(text: &str, most: usize) -> String {
    let symbols: Vec<char> = text.chars().collect();
    if symbols.len() <= most {
        return text.to_owned();
    }
    let (head, tail) = (
        &symbols[..most / 2],
        &symbols[symbols.len() + 1 - most / 2..],
    );
    head.iter().chain(&['…']).chain(tail).collect()
}
