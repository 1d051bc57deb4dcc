//! What each notation reads, and what it refuses.

use lexgen_core::course::{Notation, Pattern};

use crate::{assert_equivalent, limits, rust, textbook};

#[test]
fn every_textbook_spelling_has_its_meaning() {
    let cases = [
        ("a+b|c∪d", "[abcd]"),
        ("a·b c\t⋅d", "abcd"),
        ("a+bc*", "a|b(c*)"),
        ("(a+b)c", "[ab]c"),
        ("a**", "a*"),
        (r"aεbλc\ed\epsilon\lambda()", "abcd"),
        (r"a+∅+b\0+c\emptyset", "a"),
        (r"\+\*\(\\\ \ε\u{41}", r"\+\*\(\\ εA"),
        ("a.?[", r"a\.\?\["),
    ];
    for (text, same) in cases {
        assert_equivalent(&textbook(text), &rust(same), text);
    }
}

#[track_caller]
fn assert_refused(text: &str, notation: Notation, column: usize, cause: &str) {
    let error = Pattern::parse(text, notation).expect_err(text);
    assert!(error.message().contains(cause), "{text}: {error}");
    assert_eq!(
        error.place().map(|place| place.column),
        Some(column),
        "{text}: {error}"
    );
}

#[test]
fn a_faulty_textbook_pattern_gets_its_column_and_cause() {
    let cases = [
        (" ", 1, "empty"),
        ("ε(a+b", 2, "not closed"),
        ("ab)", 3, "closes nothing"),
        ("a+", 2, "right operand"),
        ("(a+)", 4, "right operand"),
        ("a++b", 3, "left operand"),
        ("(*a)", 2, "left operand"),
        (r"a\d", 2, "unknown escape"),
        (r"a\", 2, "unknown escape"),
    ];
    for (text, column, cause) in cases {
        assert_refused(text, Notation::Textbook, column, cause);
    }
}

#[test]
fn rust_notation_refuses_what_only_a_scanner_can_mean() {
    let cases = [
        ("^a", 1, "anchors"),
        ("é$", 2, "anchors"),
        (r"a\bb", 2, "anchors"),
        ("a(?=b)", 2, "look ahead"),
        ("(?<!b)a", 1, "look ahead or behind"),
        ("ab*?", 3, "lazy"),
        ("(?U)a+", 1, "lazy"),
        (r"(a)\1", 4, "backreference"),
        ("a(b", 2, "unclosed group"),
    ];
    for (text, column, cause) in cases {
        assert_refused(text, Notation::Rust, column, cause);
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let depth = 5_000;
    let deep = format!("{}a{}", "(b".repeat(depth), ")".repeat(depth));
    let nfa = textbook(&deep);
    assert!(nfa.accepts(&format!("{}a", "b".repeat(depth))));
    assert_eq!(
        nfa.to_pattern(Notation::Textbook, &limits())
            .unwrap()
            .to_string()
            .len(),
        depth + 1
    );
    assert!(
        Pattern::parse(&deep, Notation::Rust)
            .unwrap_err()
            .message()
            .contains("nests deeper")
    );
}

#[test]
fn a_printed_class_keeps_out_the_neighbours_of_the_surrogates() {
    for text in [
        r"tm\pm",
        r"\pM",
        r"[\x00-a\x{10FFFF}]",
        r"[^\x{D7FF}-\x{E000}]",
    ] {
        let printed = rust(text).to_pattern(Notation::Rust, &limits()).unwrap();
        assert_equivalent(&rust(text), &rust(&printed.to_string()), text);
    }
}
