//! Grammars as people type them.

use lexgen_core::course::Document;

use crate::{assert_equivalent, assert_refused, language, rust};

#[test]
fn each_way_to_write_a_grammar_has_its_language() {
    let cases = [
        ("S → aS | ε", "a*"),
        ("S ::= aS | λ", "a*"),
        ("S->aS|", "a*"),
        ("S => a S | epsilon  # a comment", "a*"),
        ("// a comment\nS --> aS\n\n\t| b\nS -> c", "a*[bc]"),
        ("S -> abA | A\nA -> cd", "(ab)?cd"),
        ("S -> Sa | Ab\nA -> Ac | ε", "c*ba*"),
        ("S -> S0 | S1 | 1", "1[01]*"),
        ("S -> Sab", "[a&&b]"),
        ("S -> ∅", "[a&&b]"),
        (
            "<a number> ::= \"-\" <digits> | <digits>\n<digits> ::= [0-9] <digits> | [0-9]",
            "-?[0-9]+",
        ),
        ("q0 -> aq1\nq1 -> bq10\nq10 -> c", "abc"),
        ("S' -> aS\nS -> bS' | 'S|'", r"(ab)*aS\|"),
        ("start: B\nA -> a\nB -> bA", "ba"),
        ("S -> a#S | [b]", r"(a#)*\[b\]"),
    ];
    for (grammar, same) in cases {
        assert_equivalent(&language(grammar), &rust(same), grammar);
    }
}

#[test]
fn a_grammar_that_need_not_be_regular_is_refused_at_its_rule() {
    assert_refused(
        "S -> ab | aSb",
        (1, 11),
        "neither right-linear nor left-linear",
    );
    assert_refused("S -> [S]", (1, 6), "neither right-linear nor left-linear");
    assert_refused("S -> AB\nA -> a\nB -> b", (1, 6), "one nonterminal");
    assert_refused("S -> aA | ε\nA -> Sb", (2, 6), "mixes");
}

#[test]
fn a_faulty_grammar_gets_its_place_and_cause() {
    assert_refused("S -> aS\nS = b", (2, 1), "expected a rule");
    assert_refused("S -> aA, A -> b", (1, 12), "second arrow");
    assert_refused("S -> a\u{200b}S", (1, 7), "unexpected");
    assert_refused("S -> a\nalphabet: a", (2, 11), "only settings");
    assert_refused("S -> 'a", (1, 6), "not closed");
    assert_refused("start: T\nS -> a", (1, 8), "no rule");
}

#[test]
fn a_capital_without_a_rule_derives_nothing_and_gets_a_warning() {
    let text = "S -> aB | c";
    assert_equivalent(&language(text), &rust("c"), text);
    let (_, warnings) = Document::read_with_warnings(text).unwrap();
    assert_eq!(warnings.len(), 1);
    assert!(
        warnings[0]
            .to_string()
            .starts_with("line 1, column 7: `B` has no rule")
    );
}
