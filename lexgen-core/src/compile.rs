//! The stages from a grammar to its tables, one after another.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::captures::Captures;
use crate::automaton::conditions::{Condition, Conditions, Lookaround};
use crate::automaton::conflicts::Conflicts;
use crate::automaton::direct::{self, Direct};
use crate::automaton::followpos::{self, Followpos, TooLarge};
use crate::automaton::minimise::{Minimal, minimise};
use crate::automaton::witnesses::Witnesses;
use crate::grammar::{Culprit, Entries, Fault, Grammar, Limit, Limits, RuleId, SourceKind};
use crate::syntax::charset::CharSet;
use crate::syntax::pattern::bytes;
use crate::syntax::rule_trees::{RuleTrees, rule_trees};
use crate::syntax::tree::{Assertion, Leaf, Node, Position, Rank, SyntaxTree};
use crate::tables::{self, Tables};

/// A grammar's tables, and every step on the way to them.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The rank of each rule.
    pub ranks: Vec<Rank>,
    /// The columns of every automaton here.
    pub alphabet: Alphabet,
    /// What the automata's test states ask.
    pub conditions: Conditions,
    /// The sets of rules that compete for a token.
    pub entries: Entries,
    /// The automaton of each entry.
    pub automata: Vec<Stages>,
    /// The groups of the rules that want theirs found, in order.
    pub captures: Vec<Captures>,
    /// Which rule beats which.
    pub conflicts: Conflicts,
    /// A warning for each rule that can never win.
    pub shadowed: Vec<Fault>,
    /// What the scanner reads.
    pub tables: Tables,
}

impl Compiled {
    /// The groups of `rule`, if it wants them found.
    pub fn captures_of(&self, rule: RuleId) -> Option<&Captures> {
        let index = self
            .captures
            .binary_search_by_key(&rule, |it| it.rule)
            .ok()?;
        Some(&self.captures[index])
    }
}

/// The stages of one automaton.
#[derive(Clone, Debug)]
pub struct Stages {
    /// `(r1)#1 | (r2)#2 | …`.
    pub tree: SyntaxTree,
    /// The tree's four functions.
    pub followpos: Followpos,
    /// The DFA whose states are sets of positions.
    pub direct: Direct,
    /// The minimal DFA.
    pub minimal: Minimal,
}

/// A limit was reached, mostly because of this rule.
struct Runaway(Limit, Option<RuleId>);

/// Builds the tables of `grammar`, or lists all that is wrong with it.
pub fn compile(grammar: &Grammar) -> Result<Compiled, Vec<Fault>> {
    let mut faults = Vec::new();
    let trees = rule_trees(grammar, &mut faults);
    // The sound rules go on alone, so that their ties are reported in the same build.
    match build(grammar, trees, &mut faults) {
        Ok(Some(compiled)) => return Ok(compiled),
        Ok(None) => {}
        Err(Runaway(limit, Some(rule))) => {
            let subject = format!("`{}`", grammar.rules[rule.index()].name);
            faults.push(Fault::on_rules(
                &[rule],
                limit.explain(&subject, &grammar.limits),
            ));
        }
        Err(Runaway(limit, None)) => {
            let message = limit.explain("this lexer", &grammar.limits);
            faults.push(Fault {
                message,
                culprits: vec![Culprit::Lexer],
            });
        }
    }
    Err(faults)
}

/// Gives `None` if `faults` held any already, or gains a tie.
fn build(
    grammar: &Grammar,
    trees: RuleTrees,
    faults: &mut Vec<Fault>,
) -> Result<Option<Compiled>, Runaway> {
    let limits = &grammar.limits;
    let RuleTrees {
        plain: mut trees,
        mut tagged,
        group_names,
        ranks,
    } = trees;
    let names_raw_bytes =
        |tree: &SyntaxTree| tree.all_sets().into_iter().any(CharSet::has_raw_bytes);
    if trees.iter().any(|(_, tree)| names_raw_bytes(tree)) {
        for (rule, tree) in trees.iter_mut().chain(&mut tagged) {
            *tree = bytes::spell_out(tree, limits).map_err(|limit| Runaway(limit, Some(*rule)))?;
        }
    }
    let all: Vec<_> = trees.iter().chain(&tagged).collect();
    let (alphabet, mut conditions) = alphabet(&all, grammar.certain_source());
    for (rule, tree) in all {
        add_conditions(tree, &alphabet, &mut conditions, limits)
            .map_err(|Runaway(limit, _)| Runaway(limit, Some(*rule)))?;
    }

    let entries = Entries::new(grammar).map_err(|limit| Runaway(limit, None))?;
    let (mut automata, mut states) = (Vec::new(), 0);
    let mut conflicts = Conflicts::default();
    for entry in &entries.list {
        let members = entry.rules.iter().filter_map(|&(rule, distance)| {
            let index = trees.binary_search_by_key(&rule, |it| it.0).ok()?;
            Some((&trees[index].1, distance))
        });
        let automaton = automaton(SyntaxTree::union(members), &alphabet, &conditions, limits)?;
        let words = Witnesses::search(&automaton.direct, &conditions, limits);
        conflicts.add(&automaton.tree, &automaton.direct, &words, &alphabet);
        states += automaton.minimal.dfa.state_count() - 1;
        if states > limits.states {
            return Err(Runaway(Limit::States, None));
        }
        automata.push(automaton);
    }
    faults.extend(conflicts.ties(grammar));
    if !faults.is_empty() {
        return Ok(None);
    }

    let capture = |((rule, tree), names)| {
        Captures::new(rule, &tree, names, &conditions, limits).map_err(|it| Runaway(it, Some(rule)))
    };
    let captures: Vec<_> = tagged
        .into_iter()
        .zip(group_names)
        .map(capture)
        .collect::<Result<_, _>>()?;
    let minimal: Vec<_> = automata.iter().map(|it| &it.minimal.dfa).collect();
    let tables = tables::build(
        grammar,
        &entries,
        &minimal,
        &alphabet,
        &conditions,
        &captures,
    )
    .map_err(|limit| Runaway(limit, heaviest_rule(&trees)))?;
    let shadowed = conflicts.shadowed(grammar);
    Ok(Some(Compiled {
        ranks,
        alphabet,
        conditions,
        entries,
        automata,
        captures,
        conflicts,
        shadowed,
        tables,
    }))
}

fn automaton(
    tree: SyntaxTree,
    alphabet: &Alphabet,
    conditions: &Conditions,
    limits: &Limits,
) -> Result<Stages, Runaway> {
    let followpos = followpos::analyse(&tree, limits).map_err(|TooLarge(node)| {
        let leaves = tree.nodes()[..=node.index()]
            .iter()
            .filter(|n| matches!(n, Node::Leaf(_)));
        Runaway(
            Limit::Positions,
            tree.rule_at(Position::new(leaves.count().saturating_sub(1))),
        )
    })?;
    let direct = direct::construct(&tree, &followpos, alphabet, conditions, limits)
        .map_err(|error| Runaway(Limit::States, tree.rule_at(error.0)))?;
    let minimal = minimise(&direct.dfa);
    Ok(Stages {
        tree,
        followpos,
        direct,
        minimal,
    })
}

/// The alphabet of all the trees, and an empty list of conditions over it.
fn alphabet(trees: &[&(RuleId, SyntaxTree)], source: SourceKind) -> (Alphabet, Conditions) {
    let (mut sets, mut has_assertions) = (Vec::new(), false);
    for (_, tree) in trees {
        sets.extend_from_slice(&tree.all_sets());
        has_assertions |= tree.assertions().next().is_some();
    }
    if !has_assertions {
        return (Alphabet::new(sets), Conditions::default());
    }
    let dividers = Conditions::dividing_sets(sets.iter().any(|set| set.has_raw_bytes()));
    sets.extend(&dividers);
    let alphabet = Alphabet::new(sets);
    let conditions = Conditions::new(&alphabet, source);
    (alphabet, conditions)
}

/// Adds the conditions of `tree` that are new, building the automaton of each lookaround.
fn add_conditions(
    tree: &SyntaxTree,
    alphabet: &Alphabet,
    conditions: &mut Conditions,
    limits: &Limits,
) -> Result<(), Runaway> {
    for assertion in tree.assertions() {
        if conditions.find(assertion).is_some() {
            continue;
        }
        let condition = match assertion {
            Assertion::Look(look) => Condition::Look(*look),
            Assertion::Around { side, pattern, .. } => {
                add_conditions(pattern, alphabet, conditions, limits)?;
                let stages = automaton(SyntaxTree::clone(pattern), alphabet, conditions, limits)?;
                Condition::Around(Lookaround::new(
                    *side,
                    pattern,
                    stages.minimal.dfa,
                    conditions,
                ))
            }
        };
        conditions.list.push(condition);
    }
    Ok(())
}

/// The rule with the most ranges of characters to spell out as bytes.
fn heaviest_rule(trees: &[(RuleId, SyntaxTree)]) -> Option<RuleId> {
    let weight = |tree: &SyntaxTree| -> usize {
        let ranges = |leaf: &Leaf| match leaf {
            Leaf::Symbol(set) => tree.sets()[set.index()].ranges().len(),
            _ => 0,
        };
        tree.leaves().iter().map(ranges).sum()
    };
    trees
        .iter()
        .max_by_key(|(_, tree)| weight(tree))
        .map(|(rule, _)| *rule)
}
