//! Files of version 1 must be read for ever. Never change one: add another.

use crate::{accepts, assert_equivalent, language, machine, outputs, rust};

/// The text and the JSON of a stored file.
macro_rules! stored {
    ($name:literal) => {
        [
            include_str!(concat!("version-1/", $name, ".txt")),
            include_str!(concat!("version-1/", $name, ".json")),
        ]
    };
}

#[test]
fn a_stored_automaton_keeps_its_language_and_alphabet() {
    for file in stored!("automaton") {
        assert_equivalent(&language(file), &rust("[+-]?[0-9]+ ?"), file);
        assert!(language(file).alphabet().contains('x'));
    }
}

#[test]
fn a_stored_grammar_keeps_its_language() {
    for file in stored!("grammar") {
        assert_equivalent(&language(file), &rust("[a-z]*(X1*)?"), file);
    }
}

#[test]
fn a_stored_pattern_keeps_its_language() {
    assert_equivalent(
        &language(include_str!("version-1/pattern.json")),
        &rust("(a|b)*abb"),
        "pattern",
    );
}

#[test]
fn a_stored_transducer_keeps_its_outputs() {
    for file in stored!("transducer") {
        assert_eq!(outputs(&machine(file), "ab"), ["/", "xx/"]);
    }
}

#[test]
fn a_stored_pushdown_automaton_keeps_its_verdicts() {
    for file in stored!("pushdown") {
        assert_eq!(
            ["(())()", "(()"].map(|word| accepts(&machine(file), word)),
            [true, false]
        );
    }
}

#[test]
fn a_stored_pushdown_transducer_keeps_its_outputs() {
    for file in stored!("pushdown-transducer") {
        assert_eq!(outputs(&machine(file), "aab"), ["baa"]);
    }
}
