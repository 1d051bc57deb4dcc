//! Random lexers on random text: every path must agree with the judge.
//!
//! `.ci/checks/processors` runs these on Arm and as WebAssembly too.

use lexgen_harness::edits::check_edits;
use lexgen_harness::feeds::{check_lines, check_promptness};
use lexgen_harness::judge::Judge;
use lexgen_harness::model::{Model, boundary_from};
use lexgen_harness::random::{Flavour, Random, UNCLOSED, seeds};
use lexgen_harness::trial::{Path, Trial};
use lexgen_harness::work::{Work, without_shortcuts};

fn agrees_with_the_judge(flavour: Flavour) {
    let seeds = seeds();
    let mut tried = 0;
    for seed in 0..seeds {
        let mut random = Random::new(seed, flavour);
        let model = random.model();
        let Some(trial) = Trial::new(&model) else {
            continue;
        };
        let mut judge = Judge::new(&model);
        for length in [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 200] {
            trial.check(&mut judge, &random.text(length));
        }
        for _ in 0..3 {
            trial.check(&mut judge, random.unit().repeat(20).as_bytes());
        }
        // The judge is quadratic, so the long text goes to the lexers with which it is quick.
        let before = judge.steps();
        trial.check(&mut judge, &random.text(300));
        let sample = random.text(if judge.steps() - before < 20_000 {
            2_000
        } else {
            100
        });
        let before = judge.steps();
        trial.check(&mut judge, &sample);
        if sample.len() >= 2_000
            && judge.steps() - before < 20 * sample.len()
            && flavour != Flavour::LazyLookahead
        {
            let length = if seed % 4 == 0 { 60_000 } else { 7_000 };
            trial.check(&mut judge, &random.text(length));
        }
        tried += u64::from(!judge.has_given_up());
    }
    assert!(
        tried >= seeds * 9 / 10,
        "only {tried} lexers were within the limits of lexgen and of the judge"
    );
}

#[test]
fn regular_patterns_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Regular);
}

#[test]
fn callbacks_that_move_the_cursor_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Callbacks);
}

#[test]
fn modes_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Modes);
}

#[test]
fn anchors_and_lookahead_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Assertions);
}

#[test]
fn assertions_anywhere_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Lookarounds);
}

#[test]
fn lazy_rules_agree_with_the_regex_crate() {
    agrees_with_the_judge(Flavour::Lazy);
}

#[test]
fn lazy_rules_with_lookahead_agree_with_a_backtracking_matcher() {
    agrees_with_the_judge(Flavour::LazyLookahead);
}

#[test]
fn byte_lexers_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Bytes);
}

#[test]
fn all_features_together_agree_with_the_judge() {
    agrees_with_the_judge(Flavour::Mixed);
}

#[test]
fn all_features_together_take_linear_time_however_the_items_are_taken() {
    let paths = [
        Path::Default,
        Path::Clones,
        Path::Peeks,
        Path::Morphs(1),
        Path::Cursor,
        Path::Cuts(40),
    ];
    for seed in 0..2 * seeds() {
        let mut random = Random::new(seed, Flavour::Mixed);
        let model = random.model();
        let Some(trial) = Trial::new(&model).filter(|_| !model.looks_far_ahead()) else {
            continue;
        };
        let trial = without_shortcuts(trial);
        let unclosed = [Path::Default, Path::Lines]
            .into_iter()
            .flat_map(|path| UNCLOSED.map(|(_, line)| (path, line.to_owned())));
        for (path, unit) in paths
            .map(|path| (path, random.unit()))
            .into_iter()
            .chain(unclosed)
        {
            let steps =
                |bytes: usize| Work::of_trial(&trial, &unit.repeat(bytes / unit.len()), path).steps;
            // Four times the text takes sixteen times the steps if the scan is quadratic. A single
            // jump can be just the point at which the scanner starts to read ahead.
            let jumps_from = |bytes| steps(4 * bytes) >= 6 * steps(bytes) + 50_000;
            assert!(
                !(jumps_from(1_000) && jumps_from(4_000)),
                "{path:?} is not linear on {unit:?}, with {}",
                model.summary()
            );
        }
    }
}

/// Calls `check` with so many lexers of text, and the seed and the source of each.
fn with_text_lexers(count: u64, check: impl Fn(u64, &mut Random, &Model, &Trial<'_>)) {
    let flavours = [
        Flavour::Mixed,
        Flavour::Assertions,
        Flavour::Mixed,
        Flavour::Callbacks,
    ];
    for (seed, flavour) in (0..count).zip(flavours.into_iter().cycle()) {
        let mut random = Random::new(seed, flavour);
        let model = random.model();
        if let Some(trial) = Trial::new(&model) {
            check(seed, &mut random, &model, &trial);
        }
    }
}

#[test]
fn a_list_equals_a_fresh_scan_after_each_edit() {
    with_text_lexers(2 * seeds(), |seed, random, model, trial| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut text = |length| String::from_utf8(random.text(length)).unwrap();
        let (first, mut left) = (text([3, 1_500, 3_000][seed as usize % 3]), 0..25);
        check_edits(model, trial, first, &mut |old| {
            let mut size = || [0, 0, 1, 1, 2, 5, 600][rng.usize(..7)];
            let (removed, inserted) = (size(), text(size()));
            let start = boundary_from(old.as_bytes(), rng.usize(..=old.len() + 9).min(old.len()));
            let end = boundary_from(old.as_bytes(), old.len().min(start + removed));
            left.next().map(|_| (start..end, inserted))
        });
    });
}

#[test]
fn a_feed_gives_its_items_as_soon_however_its_text_is_cut() {
    with_text_lexers(3 * seeds(), |_, random, model, trial| {
        for length in [1, 2, 3, 5, 8, 13, 21, 34, 55, 600] {
            let text = String::from_utf8(random.text(length)).unwrap();
            check_lines(model, trial, &text);
            if length < 100 {
                check_promptness(model, trial, &text);
            }
        }
    });
}
