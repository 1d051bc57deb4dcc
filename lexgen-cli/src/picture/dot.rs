//! Pictures in Graphviz's DOT language, which leaves the layout to Graphviz.

use super::{Graph, Picture, Role, Tree};

/// One graph that holds all of `pictures`, each under its title if it has one. They are whole
/// unless a `size` is given.
pub fn file(pictures: &[(Option<&str>, &Picture)], size: Option<usize>) -> String {
    let mut out = "digraph {\n".to_owned();
    for (index, &(title, picture)) in pictures.iter().enumerate() {
        let (body, notice) = match (picture, size) {
            (Picture::Automaton(graph), None) => automaton(graph),
            (Picture::Automaton(graph), Some(size)) => automaton(&graph.cut_down(size)),
            (Picture::Tree(whole), None) => tree(whole),
            (Picture::Tree(whole), Some(size)) => tree(&whole.cut_down(size)),
        };
        super::announce(notice.as_ref());
        if index == 0 {
            out += match picture {
                Picture::Automaton(_) => "  rankdir=LR;\n",
                Picture::Tree(_) => "  ordering=out;\n",
            };
        }
        let lines: Vec<_> = title.into_iter().chain(notice.as_deref()).collect();
        out += &match lines.is_empty() {
            true => body,
            false => format!(
                "  subgraph cluster_{index} {{\n  label={};\n{body}  }}\n",
                quote(&lines)
            ),
        };
    }
    out + "}\n"
}

fn automaton(graph: &Graph) -> (String, Option<String>) {
    let id = &graph.id;
    let mut out = format!("  {id}_start [shape=point, style=invis];\n");
    for (index, state) in graph.states.iter().enumerate() {
        let shape = match state.role {
            Role::Ordinary => "circle",
            Role::Final => "doublecircle",
            Role::Test => "diamond",
        };
        let lines: Vec<_> = [&state.name].into_iter().chain(&state.caption).collect();
        out += &format!("  {id}_{index} [shape={shape}, label={}];\n", quote(&lines));
    }
    out += &format!("  {id}_start -> {id}_{};\n", graph.start);
    for arrow in graph.arrows() {
        let (from, to, label) = (arrow.from, arrow.to, quote(arrow.lines));
        out += &format!("  {id}_{from} -> {id}_{to} [label={label}];\n");
    }
    (out, graph.notice.clone())
}

fn tree(tree: &Tree) -> (String, Option<String>) {
    let mut out = String::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let mut lines = vec![format!(
            "{}  {}  {}",
            node.firstpos, node.symbol, node.lastpos
        )];
        lines.extend(node.position.map(|position| position.to_string()));
        let style = if node.is_nullable { "dashed" } else { "solid" };
        out += &format!(
            "  n{index} [shape=box, style=\"rounded,{style}\", label={}];\n",
            quote(&lines)
        );
        for child in &node.children {
            out += &format!("  n{index} -> n{child} [arrowhead=none];\n");
        }
    }
    (out, tree.notice.clone())
}

fn quote(lines: &[impl AsRef<str>]) -> String {
    // Graphviz reads entities even in a plain string.
    let escape = |line: &str| {
        line.replace('\\', r"\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    let lines: Vec<_> = lines.iter().map(|line| escape(line.as_ref())).collect();
    format!("\"{}\"", lines.join("\\n"))
}
