//! Random patterns and automata, with their short words worked out from the definitions.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::course::{Automaton, Read};

/// The length of the longest word that is judged.
pub const LONGEST: usize = 5;

pub type Words = BTreeSet<String>;

/// Every word over `alphabet` of up to `longest` symbols, shortest first, then alphabetically.
pub fn all_words(alphabet: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].chars().count() < longest {
        let word = words[next].clone();
        words.extend(alphabet.chars().map(|symbol| format!("{word}{symbol}")));
        next += 1;
    }
    words
}

pub fn words_of(automaton: &Automaton) -> Words {
    all_words("ab", LONGEST)
        .into_iter()
        .filter(|word| automaton.accepts(word))
        .collect()
}

pub fn concat(left: &Words, right: &Words) -> Words {
    let pairs = left
        .iter()
        .flat_map(|one| right.iter().map(move |other| (one, other)));
    let short = pairs.filter(|(one, other)| one.len() + other.len() <= LONGEST);
    short.map(|(one, other)| format!("{one}{other}")).collect()
}

pub fn star(words: &Words) -> Words {
    (0..LONGEST).fold(Words::from([String::new()]), |so_far, _| {
        &so_far | &concat(&so_far, words)
    })
}

/// A pattern over a and b in both notations.
pub struct Sample {
    pub textbook: String,
    pub rust: String,
    pub words: Words,
}

pub fn random_pattern(rng: &mut Rng, size: usize) -> Sample {
    let sample = |textbook: &str, rust: &str, words: Words| Sample {
        textbook: textbook.to_owned(),
        rust: rust.to_owned(),
        words,
    };
    let only = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
    if size <= 1 {
        return match rng.u8(..20) {
            0 => sample("∅", "[a&&b]", only(&[])),
            1 | 2 => sample("ε", "()", only(&[""])),
            3 => sample("(a+b)", "[ab]", only(&["a", "b"])),
            4..12 => sample("a", "a", only(&["a"])),
            _ => sample("b", "b", only(&["b"])),
        };
    }
    let split = rng.usize(1..size);
    let Sample {
        textbook: t,
        rust: r,
        words,
    } = random_pattern(rng, split);
    let other = random_pattern(rng, size - split);
    let (t2, r2) = (&other.textbook, &other.rust);
    let (t, r, words) = match rng.bool() {
        true => (
            format!("({t}+{t2})"),
            format!("({r}|{r2})"),
            &words | &other.words,
        ),
        false => (
            format!("{t}{t2}"),
            format!("{r}{r2}"),
            concat(&words, &other.words),
        ),
    };
    match rng.u8(..9) {
        0 | 1 => sample(&format!("({t})*"), &format!("({r})*"), star(&words)),
        2 => sample(
            &format!("{t}({t})*"),
            &format!("({r})+"),
            concat(&words, &star(&words)),
        ),
        3 => sample(
            &format!("({t}+λ)"),
            &format!("({r})?"),
            &words | &only(&[""]),
        ),
        _ => sample(&t, &r, words),
    }
}

/// An ε-NFA with moves on the symbols of `alphabet`.
pub fn random_automaton(rng: &mut Rng, alphabet: &[char]) -> Automaton {
    let mut automaton = Automaton::new("q0");
    for index in 1..rng.usize(1..7) {
        automaton.add_state(format!("q{index}"));
    }
    let states: Vec<_> = automaton.states().collect();
    let state = |rng: &mut Rng| states[rng.usize(..states.len())];
    automaton.set_start(state(rng));
    for &each in &states {
        automaton.set_final(each, rng.u8(..3) == 0);
    }
    for _ in 0..rng.usize(states.len()..=3 * states.len()) {
        let count = [0, 1, 1, 1, 1, 2, 9][rng.usize(..7)];
        let symbols = (0..count)
            .map(|_| alphabet[rng.usize(..alphabet.len())])
            .collect();
        let read = if count == 0 {
            Read::Epsilon
        } else {
            Read::Symbol(symbols)
        };
        automaton.add_move(state(rng), read, state(rng));
    }
    automaton
}
