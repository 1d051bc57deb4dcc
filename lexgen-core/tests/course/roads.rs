//! Every road from a pattern keeps its language.

use fastrand::Rng;
use lexgen_core::course::{Automaton, Notation};
use regex_automata::meta::Regex;

use crate::judge::{all_words, random_automaton, random_pattern, words_of};
use crate::{assert_equivalent, limits, pattern};

#[test]
fn the_direct_road_and_thompson_with_subsets_reach_the_same_minimal_dfa() {
    for seed in 0..300 {
        let sample = random_pattern(&mut Rng::with_seed(seed), 1 + seed as usize % 10);
        let mut minimal: Vec<Automaton> = Vec::new();
        for (text, notation) in [
            (&sample.textbook, Notation::Textbook),
            (&sample.rust, Notation::Rust),
        ] {
            let pattern = pattern(text, notation);
            let thompson = pattern.thompson(&limits()).unwrap();
            let roads = [
                pattern.direct_dfa(&limits()).unwrap(),
                thompson.determinise(&limits()).unwrap(),
                thompson.without_epsilon(&limits()).unwrap(),
            ];
            assert!(
                roads[0].is_deterministic() && roads[1].is_deterministic(),
                "{text}"
            );
            minimal.extend(roads.iter().map(|road| road.minimise(&limits()).unwrap()));
            assert_eq!(words_of(&thompson), sample.words, "{text}");
        }
        assert_eq!(words_of(&minimal[0]), sample.words, "{}", sample.textbook);
        assert!(
            minimal.iter().all(|each| *each == minimal[0]),
            "{}",
            sample.textbook
        );
    }
}

#[test]
fn state_elimination_keeps_the_language_of_a_pattern() {
    for seed in 0..300 {
        let sample = random_pattern(&mut Rng::with_seed(seed), 1 + seed as usize % 12);
        let nfa = pattern(&sample.rust, Notation::Rust)
            .thompson(&limits())
            .unwrap();
        let notation = if seed % 2 == 0 {
            Notation::Rust
        } else {
            Notation::Textbook
        };
        let back = nfa.to_pattern(notation, &limits()).unwrap();
        let again = back.thompson(&limits()).unwrap();
        assert_eq!(
            words_of(&again),
            sample.words,
            "{} became {back}",
            sample.rust
        );
        assert_equivalent(&again, &nfa, &sample.rust);
    }
}

#[test]
fn an_eliminated_pattern_means_the_same_to_the_regex_crate() {
    for seed in 0..200 {
        let automaton = random_automaton(&mut Rng::with_seed(seed), &['a', '*', ']']);
        let pattern = automaton.to_pattern(Notation::Rust, &limits()).unwrap();
        let judge = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for word in all_words("a*]", 4) {
            assert_eq!(
                judge.is_match(&word),
                automaton.accepts(&word),
                "{pattern} on {word}"
            );
        }
    }
}

#[test]
fn unicode_classes_label_one_move_and_agree_with_the_regex_crate() {
    for text in [
        r"\w+\.[^a]",
        r".\d?|é*",
        r"(?i)k\s*",
        r"[\p{Greek}&&\p{Ll}]{1,2}[^\w\n]",
    ] {
        let judge = Regex::new(&format!("^(?:{text})$")).unwrap();
        let minimal = pattern(text, Notation::Rust).direct_dfa(&limits()).unwrap();
        assert!(minimal.moves().count() < 10, "{text}");
        let back = minimal.to_pattern(Notation::Rust, &limits()).unwrap();
        assert!(back.to_string().len() < 1000, "{back}");
        let back = back.thompson(&limits()).unwrap();
        for word in all_words("aé.\n٣λ\u{212A}😀", 3) {
            assert_eq!(
                minimal.accepts(&word),
                judge.is_match(&word),
                "{text} on {word:?}"
            );
            assert_eq!(
                back.accepts(&word),
                judge.is_match(&word),
                "{text} on {word:?}"
            );
        }
    }
}

#[test]
fn a_choice_of_moves_or_an_epsilon_move_is_not_deterministic() {
    let is_deterministic =
        |moves: &str| crate::language(&format!("start: p\nfinal: p\n{moves}")).is_deterministic();
    assert!(is_deterministic("p [a-m] q\np [n-z] p\np c q"));
    assert!(!is_deterministic("p [a-m] q\np b q\np m p"));
    assert!(!is_deterministic("p ε q"));
}
