//! The quick loops do their share. A scan that left all to the slow ones would give the same items.

use lexgen_core::grammar::{After, ModeChange, ModeId, Role, VariantId};
use lexgen_harness::model::{Effect, Model};
use lexgen_harness::trial::{Path, Trial};

use crate::agreement::{WIDE, language, text, with_modes};
use lexgen_harness::work::Work;

#[track_caller]
pub fn assert_read_ahead(model: &Model, text: &str, paths: &[Path], percent: usize) {
    for &path in paths {
        let work = Work::of(model, text, path);
        let read_ahead = work.items - work.items_with_steps;
        assert!(
            100 * read_ahead > percent * work.items,
            "{path:?}: {work:?}"
        );
        assert!(work.steps < text.len() * 5 / 4, "{path:?}: {work:?}");
    }
}

#[test]
fn nearly_all_tokens_of_a_long_text_are_read_ahead() {
    let (text, paths) = (text(41_500, &[]), [Path::Default, Path::Portable]);
    assert_read_ahead(&language(&[]), &text, &paths, 90);
    assert_read_ahead(&language(&[WIDE]), &text, &paths, 90);
    // The end of each window is too short for a block.
    assert_read_ahead(&language(&[]), &text, &[Path::Pieces(20_000)], 85);
}

#[test]
fn the_batch_is_taken_up_again_after_it_was_left() {
    let model = language(&[("@", Effect::Bump(3)), ("=[a-z;]+ ", Effect::Shrink)]);
    let text = text(41_500, &["..", "€", "@a;b;", "=a;b; "]);
    assert_read_ahead(&model, &text, &[Path::Default], 85);
}

#[test]
fn the_lanes_follow_a_change_of_mode() {
    let text = text(41_500, &["<abcd;ef>"]);
    assert_read_ahead(&with_modes(), &text, &[Path::Default], 90);
}

#[test]
fn the_lanes_stay_in_a_mode_that_spans_lines() {
    let text = "<".to_owned() + &"abc;de;\n".repeat(5_200);
    assert_read_ahead(&with_modes(), &text, &[Path::Default], 85);
}

#[test]
fn a_lane_that_takes_the_wrong_mode_leaves_it_at_an_error() {
    let quote = |change| ("'", Effect::Change(change));
    let mut model = Model::plain(&[
        ("[a-z ;\n]+", Effect::None),
        quote(ModeChange::Push(ModeId::new(1))),
        ("[a-z ]{1,9}", Effect::None),
        quote(ModeChange::Pop),
    ]);
    model.mode_count = 2;
    model.rules[2..].iter_mut().for_each(|rule| rule.mode = 1);
    // The lines are too long for a stripe to start at one, so most start inside the quotes.
    let text = format!("a;'{}';\n", "word ".repeat(50)).repeat(160);
    assert_read_ahead(&model, &text, &[Path::Default], 90);
}

#[test]
fn the_lanes_find_their_step_at_a_line_break() {
    let text = "\"a long string; with words in it\";a;\"and a second one\";b\n".repeat(730);
    assert_read_ahead(&language(&[]), &text, &[Path::Default, Path::Pairs], 90);
}

#[test]
fn a_table_of_pairs_takes_over_the_longest_blocks() {
    let (model, text) = (language(&[]), text(41_500, &[]));
    let work = Work::of(&model, &text, Path::Pairs);
    assert!(work.steps < text.len() / 2, "{work:?}");
}

#[test]
fn a_short_text_is_read_once_and_not_ahead() {
    let text = "ab cd;".repeat(40);
    let work = Work::of(&language(&[]), &text, Path::Default);
    // The first byte of a token takes no step, but the byte after its end does.
    assert!(work.steps <= text.len() + 3, "{work:?}");
    assert_eq!(work.items_with_steps, work.items - 1, "all but the last");
}

#[test]
fn text_that_matches_no_rule_is_read_only_a_few_times() {
    // The lanes, the repair of their seams, the quick loop and the exact one.
    for (before, times) in [(0, 2), (600, 4)] {
        let text = ";".repeat(before) + "\"" + &"a".repeat(999);
        let work = Work::of(&language(&[]), &text, Path::Default);
        assert!(work.steps <= before + times * 1_020, "{work:?}");
    }
}

#[test]
fn the_lanes_leave_long_tokens_to_the_runs() {
    let (model, text) = (language(&[]), ("a".repeat(79) + " ").repeat(1_000));
    let trial = Trial::new(&model).unwrap();
    let work = Work::of_trial(&trial, &text, Path::Default);
    assert!(work.steps < text.len() / 4, "{work:?}");
}

#[test]
fn failed_attempts_are_soon_remembered() {
    let model = Model::plain(&[("a", Effect::None), ("a*b", Effect::None)]);
    let work = Work::of(&model, &"a".repeat(2_000), Path::Default);
    assert!(work.steps < 50 * 2_000, "{work:?}");
}

#[test]
fn a_run_takes_no_steps() {
    let model = language(&[]);
    let trial = Trial::new(&model).unwrap();
    // The second word is met where a batch would start, were the text longer.
    let text = "a".repeat(999) + " " + &"b".repeat(999);
    for path in [Path::Default, Path::Portable] {
        let work = Work::of_trial(&trial, &text, path);
        assert!(work.steps < 10, "{path:?}: {work:?}");
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn vectors_take_the_bulk_of_a_long_run() {
    let model = language(&[]);
    let mut trial = Trial::new(&model).unwrap();
    let text = format!("\"{:40}{}{:40}\"", "", "bé".repeat(500), "");
    // Any `b` that the vectors leave now takes a step.
    for run in trial.tables.run_members.0.chunks_mut(256) {
        run[usize::from(b'b')] = 0;
    }
    let steps = |path| Work::of_trial(&trial, &text, path).steps;
    assert!(steps(Path::Portable) >= 500);
    assert_eq!(steps(Path::Default) < 10, is_x86_feature_detected!("avx2"));
}

#[test]
fn the_lanes_follow_the_last_token() {
    let mut model = language(&[("/[^/]*/", Effect::None), ("/", Effect::None)]);
    let variants = vec![VariantId::new(0)];
    model.rules[6].after = Some(After {
        variants,
        negated: true,
    });
    assert_read_ahead(
        &model,
        &"ab / cd; /e f/ ;\n".repeat(2_000),
        &[Path::Default],
        95,
    );
}

#[test]
fn indents_and_dedents_leave_the_batch_in_step() {
    let mut model = Model::plain(&[
        ("\n", Effect::None),
        ("[a-z]+", Effect::None),
        (" +", Effect::Skip),
    ]);
    (model.rules[0].role, model.indent_limit) = (Role::LineEnd, 9);
    assert_read_ahead(
        &model,
        &"ab\n  cd\n    e\n".repeat(2_000),
        &[Path::Default],
        95,
    );
}
