//! A random lexer on random text: every path through the runtime must agree with the judge, a list
//! that follows edits with a fresh scan, and a feed with one whose text is cut otherwise.
//!
//! The input is a header, then a byte for each choice in the lexer, then one for each piece of text.
//! The last of those choose the edits too.

#![no_main]

use std::ops::Range;

use lexgen_harness::dice::Dice;
use lexgen_harness::edits::check_edits;
use lexgen_harness::feeds::{check_lines, check_promptness};
use lexgen_harness::judge::Judge;
use lexgen_harness::model::boundary_from;
use lexgen_harness::random::{Flavour, Random};
use lexgen_harness::trial::{Path, Trial};
use libfuzzer_sys::fuzz_target;

const CHARACTERS: [&str; 12] = [
    "a", "b", "c", " ", "\n", "\r", "\"", "é", "è", "€", "𝄞", "\u{FEFF}",
];
const REPEATS: [usize; 16] = [1, 1, 1, 1, 1, 1, 1, 1, 2, 3, 7, 9, 23, 33, 65, 300];
const SAMPLE: usize = 1_000;
const EDITS: usize = 6;

fuzz_target!(|input: &[u8]| {
    let [flavour, length, read, script_length, rest @ ..] = input else {
        return;
    };
    let (script, choices) = rest.split_at(rest.len().min((*script_length).into()));
    let flavour = Flavour::ALL[usize::from(*flavour) % Flavour::ALL.len()];
    let mut random = Random::with_dice(Dice::scripted(script), flavour);
    let model = random.model();
    let mut grammar = model.grammar();
    grammar.limits.states = 2_000;
    let Some(trial) = Trial::with_grammar(&model, &grammar) else {
        return;
    };
    let mut judge = Judge::new(&model);
    let reads = Path::Cuts(usize::from(read & 7) + (1 << (read >> 4)));
    let mut check = |text: &[u8]| {
        let before = judge.steps();
        let expected = trial.check(&mut judge, text);
        let streamed = trial.items(text, reads);
        assert!(streamed == expected, "the stream differs: {model:?}");
        judge.steps() - before
    };

    let not_utf8 = (flavour == Flavour::Bytes).then(|| random.not_utf8());
    let pieces: Vec<_> = choices.iter().map(|&byte| piece(byte, not_utf8)).collect();
    let text = |length: usize| {
        let mut text = Vec::new();
        for (piece, times) in pieces.iter().cycle() {
            if text.len() >= length {
                break;
            }
            text.extend(piece.repeat((*times).min(length)));
        }
        text
    };
    if flavour == Flavour::LazyLookahead || model.looks_far_ahead() {
        check(&text(pieces.len().min(12)));
        return;
    }
    check(&text(pieces.len()));
    if flavour != Flavour::Bytes {
        let first = String::from_utf8(text(pieces.len() << (length % 4))).unwrap();
        check_lines(&model, &trial, &first);
        check_promptness(
            &model,
            &trial,
            &first[..boundary_from(first.as_bytes(), first.len().min(40))],
        );
        let mut edits = choices.as_rchunks().1.iter().rev().take(EDITS);
        check_edits(&model, &trial, first, &mut |old| {
            Some(edit(old, *edits.next()?))
        });
    }
    // The judge is quadratic, so long texts go to the lexers with which it is quick.
    let long = match length {
        0..128 => return,
        // The two shorter stripes, and then all three.
        128..250 => 4_096 + 47 * usize::from(length - 128),
        250.. => 66_000,
    };
    if check(&text(SAMPLE)) < 12 * SAMPLE {
        check(&text(long));
    }
});

/// Some text, and how often to repeat it.
fn piece(byte: u8, not_utf8: Option<[&'static [u8]; 4]>) -> (&'static [u8], usize) {
    let which = usize::from(byte & 15);
    let text = match (CHARACTERS.get(which), not_utf8) {
        (Some(character), _) => character.as_bytes(),
        (None, Some(not_utf8)) => not_utf8[which % 4],
        (None, None) => CHARACTERS[which % 4].as_bytes(),
    };
    (text, REPEATS[usize::from(byte >> 4)])
}

/// What to replace in `old`, and with what.
fn edit(old: &str, [place, removed, inserted]: [u8; 3]) -> (Range<usize>, String) {
    let boundary = |at: usize| boundary_from(old.as_bytes(), at.min(old.len()));
    let start = boundary(usize::from(place) * old.len() / 255);
    let end = boundary(start + REPEATS[usize::from(removed & 15)] * usize::from(removed >> 7));
    let (text, times) = piece(inserted, None);
    let times = times * usize::from(removed & 0xC0 != 0xC0);
    (start..end, String::from_utf8(text.repeat(times)).unwrap())
}
