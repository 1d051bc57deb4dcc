//! Ten times the input takes at most fifteen times the steps. A step is a look into the table.

use lexgen_core::grammar::{After, Role, VariantId};
use lexgen_harness::model::{Effect, Model, Special};
use lexgen_harness::trial::{Path, Trial};
use lexgen_harness::work::{Work, without_shortcuts};

fn steps(model: &Model, text: &str) -> usize {
    Work::of(model, text, Path::Default).steps
}

#[track_caller]
fn assert_linear(rules: &[(&str, Effect)], unit: &str) {
    let model = Model::plain(rules);
    let times = 30_000 / unit.len();
    let (short, long) = (
        steps(&model, &unit.repeat(times)),
        steps(&model, &unit.repeat(10 * times)),
    );
    assert!(
        short >= times && long <= 15 * short,
        "{short} steps grew to {long}"
    );
    assert!(long < 100 * 300_000, "{long} steps for 300,000 bytes");
}

const PLAIN: Effect = Effect::None;

#[test]
fn a_run_that_a_longer_rule_never_ends_is_linear() {
    assert_linear(&[("a", PLAIN), ("a*b", PLAIN)], "a");
    assert_linear(&[("é", PLAIN), ("é*b", PLAIN)], "é");
}

#[test]
fn attempts_that_fail_in_different_states_are_linear() {
    assert_linear(
        &[("a", PLAIN), ("(a{7})*b", PLAIN), ("(a{3})*c", PLAIN)],
        "a",
    );
}

#[test]
fn unclosed_comments_are_linear() {
    let comment = (r"/\*([^*]|\*+[^*/])*\*+/", Effect::Skip);
    assert_linear(&[comment, ("[/*]", PLAIN), (" ", Effect::Skip)], "/* ");
    assert_linear(
        &[(r"/\*(?s:.)*?\*/", Effect::Skip), ("[/* ]", PLAIN)],
        "/* ",
    );
}

#[test]
fn a_token_that_stays_open_at_a_prompt_is_linear() {
    let lexers = [
        [("'[^']*'", PLAIN), ("'[^']*", Effect::Reject)],
        [(r"\n+", Effect::Skip), ("'", PLAIN)],
        [(r"'\s*\b", PLAIN), (r"['\n]", PLAIN)],
        [(r"'\n*(?=a)", PLAIN), (r"['\n]", PLAIN)],
    ];
    for rules in lexers {
        let model = Model::plain(&rules);
        let steps = |lines| {
            let text = "'".to_owned() + &"\n".repeat(lines);
            let trial = without_shortcuts(Trial::new(&model).unwrap());
            Work::of_trial(&trial, &text, Path::Lines).steps
        };
        let (short, long) = (steps(500), steps(5_000));
        assert!(long <= 15 * short, "{short} steps grew to {long}");
    }
}

#[test]
fn a_bounded_lookahead_that_always_fails_is_linear() {
    assert_linear(&[("a+(?=bc)", PLAIN), ("a", PLAIN)], "a");
    assert_linear(
        &[(r"a+(?m:$)", PLAIN), ("[a ]", PLAIN)],
        &("a".repeat(5_000) + " "),
    );
}

#[test]
fn text_on_which_the_lanes_never_converge_is_linear() {
    assert_linear(&[("\"[^\"]*\"", PLAIN), ("a", PLAIN)], "\"a\"a");
    assert_linear(&[("a{7}", PLAIN)], "a");
}

#[test]
fn callbacks_that_leave_the_batch_are_linear() {
    assert_linear(&[("a", Effect::Bump(1)), ("b", PLAIN)], "ab");
    assert_linear(&[("aa", Effect::Shrink), ("a", PLAIN)], "a");
    assert_linear(
        &[("@", Effect::Bump(40)), ("a", PLAIN)],
        &("@".to_owned() + &"a".repeat(50)),
    );
}

#[test]
fn ordinary_text_is_read_about_once() {
    let model = Model::plain(&[
        ("[a-z]+", PLAIN),
        (" +", Effect::Skip),
        (r"\.(\.\.)?", PLAIN),
    ]);
    let text = ("let x  be. any ... word ".repeat(20) + "..").repeat(400);
    assert!(steps(&model, &text) < text.len() * 5 / 4);
}

#[track_caller]
fn assert_linear_on(model: &Model, unit: &str, path: Path) {
    let steps = |times| Work::of(model, &unit.repeat(times), path).steps;
    let (short, long) = (steps(1_000), steps(10_000));
    assert!(long <= 15 * short, "{path:?}: {short} steps grew to {long}");
}

#[test]
fn clones_and_morphs_keep_the_record_of_failures() {
    let model = Model::plain(&[(r"/\*(?s:.)*?\*/", Effect::Skip), ("[/* ]", PLAIN)]);
    for path in [Path::Clones, Path::Peeks, Path::Morphs(1), Path::Cursor] {
        assert_linear_on(&model, "/* ", path);
    }
}

#[test]
fn a_rule_that_starts_in_the_indentation_is_linear() {
    let mut model = Model::plain(&[(r"\n", PLAIN), (" *<[^>]*>", PLAIN), ("<", PLAIN)]);
    (model.rules[0].role, model.indent_limit) = (Role::LineEnd, 9);
    assert_linear_on(&model, " <\n", Path::Default);
}

#[test]
fn merging_unmatched_text_is_linear() {
    let mut model = Model::plain(&[("a[^b]*b", PLAIN), (";", PLAIN)]);
    (model.specials, model.merging) = (vec![Special::Unmatched], Some(0));
    for (unit, path) in [
        ("a", Path::Default),
        ("a;", Path::Default),
        ("xy", Path::Pieces(1)),
    ] {
        assert_linear_on(&model, unit, path);
    }
}

#[test]
fn the_match_that_ends_merged_text_is_not_read_to_its_end() {
    let mut model = Model::plain(&[("a+", PLAIN)]);
    (model.specials, model.merging) = (vec![Special::Unmatched], Some(0));
    // The rule applies after any token, and a morph forgets the last one, so it is never taken.
    model.rules[0].after = Some(After {
        variants: (0..8).map(VariantId::new).collect(),
        negated: false,
    });
    assert_linear_on(&model, "a", Path::Morphs(1));
}
