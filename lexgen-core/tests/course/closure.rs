//! The closure operations and the three questions, against brute force.

use fastrand::Rng;
use lexgen_core::course::{Automaton, Difference, Symbols};

use crate::judge::{self, LONGEST, Words, all_words, random_automaton, words_of};
use crate::{assert_equivalent, limits, rust};

fn pairs() -> impl Iterator<Item = (u64, Automaton, Automaton)> {
    (0..200).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        (
            seed,
            random_automaton(rng, &['a', 'b']),
            random_automaton(rng, &['a', 'b']),
        )
    })
}

fn complement(automaton: &Automaton) -> Automaton {
    automaton
        .complement(&"ab".chars().collect(), &limits())
        .unwrap()
}

#[test]
fn each_operation_agrees_with_its_definition_on_short_words() {
    let every: Words = all_words("ab", LONGEST).into_iter().collect();
    for (seed, x, y) in pairs() {
        let (xs, ys) = (words_of(&x), words_of(&y));
        let cases = [
            ("union", x.union(&y), &xs | &ys),
            ("concat", x.concat(&y), judge::concat(&xs, &ys)),
            ("star", x.star(), judge::star(&xs)),
            (
                "reverse",
                x.reverse(),
                xs.iter().map(|word| word.chars().rev().collect()).collect(),
            ),
            (
                "intersection",
                x.intersection(&y, &limits()).unwrap(),
                &xs & &ys,
            ),
            ("complement", complement(&x), &every - &xs),
            (
                "difference",
                x.difference(&y, &limits()).unwrap(),
                &xs - &ys,
            ),
        ];
        for (operation, result, expected) in cases {
            assert_eq!(words_of(&result), expected, "{operation}, seed {seed}");
        }
    }
}

#[test]
fn de_morgans_laws_hold() {
    for (seed, x, y) in pairs() {
        let both = |x: &Automaton, y: &Automaton| x.intersection(y, &limits()).unwrap();
        let (not_x, not_y) = (complement(&x), complement(&y));
        assert_equivalent(
            &complement(&x.union(&y)),
            &both(&not_x, &not_y),
            &seed.to_string(),
        );
        assert_equivalent(
            &complement(&both(&x, &y)),
            &not_x.union(&not_y),
            &seed.to_string(),
        );
    }
}

#[test]
fn evidence_is_the_first_word_that_brute_force_finds() {
    let words = all_words("ab", 7);
    let first =
        |is_wanted: &dyn Fn(&str) -> bool| words.iter().find(|word| is_wanted(word)).cloned();
    for (seed, x, y) in pairs() {
        assert_eq!(
            x.shortest_word(&limits()).unwrap(),
            first(&|word| x.accepts(word)),
            "{seed}"
        );
        let outside = first(&|word| x.accepts(word) && !y.accepts(word));
        assert_eq!(x.word_not_in(&y, &limits()).unwrap(), outside, "{seed}");
        let expected =
            first(&|word| x.accepts(word) != y.accepts(word)).map(|word| match x.accepts(&word) {
                true => Difference::OnlyFirst(word),
                false => Difference::OnlySecond(word),
            });
        assert_eq!(x.distinguish(&y, &limits()).unwrap(), expected, "{seed}");
    }
}

#[test]
fn a_complement_has_exactly_the_words_of_its_alphabet() {
    let over = |alphabet: Symbols| rust("a*|z").complement(&alphabet, &limits()).unwrap();
    assert_equivalent(&over("ab".chars().collect()), &rust("a*b[ab]*"), "ab");
    assert_eq!(over('a'.into()).shortest_word(&limits()).unwrap(), None);
    let unicode = over(Symbols::class(r"[\s\S]").unwrap());
    assert!(unicode.accepts("😀") && unicode.accepts("zz") && !unicode.accepts("z"));
}

#[test]
fn evidence_uses_a_readable_member_of_a_class() {
    assert_eq!(
        rust("[^a].").shortest_word(&limits()).unwrap().as_deref(),
        Some("ba")
    );
}
