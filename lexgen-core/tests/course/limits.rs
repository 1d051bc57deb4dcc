//! Constructions that blow up.

use std::sync::{Arc, Mutex};

use lexgen_core::course::{ErrorKind, Limits, Notation, Result};

use crate::{machine, pattern, rust};

/// Its DFA has 2¹⁰ states.
const TENTH_FROM_THE_END: &str = "[ab]*a[ab]{9}";

#[track_caller]
fn assert_too_large<T>(result: Result<T>, task: &str, limit: &str) {
    let error = result.err().expect(task);
    assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    assert!(
        error.message().starts_with(task) && error.message().ends_with(limit),
        "{error}"
    );
}

#[test]
fn each_construction_stops_at_the_limit_and_names_itself() {
    let low = Limits::new(500);
    let nfa = rust(TENTH_FROM_THE_END);
    let direct = pattern(TENTH_FROM_THE_END, Notation::Rust).direct_dfa(&low);
    assert_too_large(direct, "the direct construction", "500");
    assert_too_large(nfa.determinise(&low), "the subset construction", "500");
    assert_too_large(nfa.distinguish(&nfa, &low), "the comparison", "500");
    assert_too_large(
        pattern("a{300}", Notation::Rust).thompson(&low),
        "Thompson's",
        "500",
    );
    assert_too_large(
        rust("(a?){300}").without_epsilon(&low),
        "removing the ε-moves",
        "500",
    );
    assert_too_large(
        rust("(a{29})*").intersection(&rust("(a{31})*"), &low),
        "the product",
        "500",
    );
    let dfa = nfa.minimise(&Limits::default()).unwrap();
    assert_too_large(
        dfa.to_pattern(Notation::Rust, &low),
        "state elimination",
        "500",
    );

    let ambiguous =
        machine("start: q\nstack: S\naccept: empty stack\nq ε S -> q SS\nq a S -> q ε / x");
    assert_too_large(ambiguous.run(&"a".repeat(200), &low), "the run", "500");
    let endless = machine("start: p\nfinal: p\np ε -> p / x");
    assert_too_large(
        endless.run("", &low).unwrap().outputs(usize::MAX, &low),
        "listing",
        "500",
    );
}

#[test]
fn an_automaton_may_have_exactly_as_many_states_as_the_limit() {
    let nfa = rust("(a|b)*abb");
    assert!(nfa.determinise(&Limits::new(5)).is_ok());
    assert_too_large(
        nfa.determinise(&Limits::new(4)),
        "the subset construction",
        "4",
    );
}

#[test]
fn a_short_word_is_found_without_building_the_dfa() {
    let (nfa, low) = (rust("[ab]*a[ab]{40}"), Limits::new(200));
    assert_eq!(nfa.shortest_word(&low).unwrap(), Some("a".repeat(41)));
    assert_eq!(
        rust("bb").word_not_in(&nfa, &low).unwrap().as_deref(),
        Some("bb")
    );
    assert_eq!(rust("a{41}").word_not_in(&nfa, &low).unwrap(), None);
}

#[test]
fn long_work_reports_its_progress() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let sink = reports.clone();
    let limits =
        Limits::new(5_000).with_progress(move |it| sink.lock().unwrap().push(it.percent_of_limit));
    rust("[ab]*a[ab]{11}").determinise(&limits).unwrap();
    let reports = reports.lock().unwrap();
    assert!(
        reports.len() > 2 && reports.is_sorted() && reports.last() <= Some(&100),
        "{reports:?}"
    );
}
