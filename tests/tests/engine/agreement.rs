//! Chosen lexers and texts that take every turn in the loops: each path must agree with the judge.

use fastrand::Rng;
use lexgen_core::grammar::{ModeChange, ModeId, SourceKind};
use lexgen_harness::judge::Judge;
use lexgen_harness::model::{Effect, Lookahead, Model};
use lexgen_harness::program::{Modelled, metered};
use lexgen_harness::trial::{Trial, pairs_of};
use lexgen_runtime::__private::Built;
use lexgen_runtime::Scanner;

const PLAIN: Effect = Effect::None;

/// Words, strings, and dots that need a fall-back.
pub fn language(more: &[(&str, Effect)]) -> Model {
    let rules = [
        ("[a-zé]+", PLAIN),
        ("[ \n]+", Effect::Skip),
        (";", PLAIN),
        ("\"[^\"]*\"", PLAIN),
        (r"\.(\.\.)?", PLAIN),
        ("#[^\n]*", Effect::Skip),
    ];
    Model::plain(&[&rules, more].concat())
}

/// With this rule, a state takes two bytes.
pub const WIDE: (&str, Effect) = ("0{300}", PLAIN);

/// Words inside `<` and `>` belong to a second mode, as does all after a `!` up to a `?`.
pub fn with_modes() -> Model {
    let mut model = language(&[
        ("<", Effect::Change(ModeChange::Push(ModeId::new(1)))),
        ("!", Effect::Surprise(1)),
        (">", Effect::Change(ModeChange::Pop)),
        (r"\?", Effect::Surprise(0)),
        ("[^>?;]{1,2}", PLAIN),
        (";", PLAIN),
    ]);
    model.mode_count = 2;
    model.rules[8..].iter_mut().for_each(|rule| rule.mode = 1);
    model
}

/// Short tokens, with one of `rare` after about every hundredth.
pub fn text(length: usize, rare: &[&str]) -> String {
    let common = ["ab ", "été;", "xyz\n", ";", "\"a b\"", "word  ", "# c\n"];
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < length {
        let is_rare = !rare.is_empty() && rng.u8(..100) == 0;
        text += rng.choice(if is_rare { rare } else { &common }).unwrap();
    }
    text
}

fn check<T: AsRef<[u8]>>(model: &Model, texts: impl IntoIterator<Item = T>) {
    let (trial, mut judge) = (Trial::new(model).unwrap(), Judge::new(model));
    for text in texts {
        trial.check(&mut judge, text.as_ref());
    }
}

#[test]
fn a_few_bytes_agree() {
    let texts = [
        "",
        ";",
        "a",
        " ",
        "é€é",
        "..",
        "a...b",
        "\"ab",
        " ?",
        "\u{FEFF}",
        "\u{FEFF}a\u{FEFF}",
        "€ab",
    ];
    check(&language(&[]), texts);
    let mut bytes = language(&[]);
    bytes.source = SourceKind::Bytes;
    check(
        &bytes,
        texts
            .map(str::as_bytes)
            .into_iter()
            .chain([&b"\xEF\xBB"[..], b"a\xEF"]),
    );
}

#[test]
fn anchors_agree() {
    let mut model = Model::plain(&[("a", PLAIN), ("a+", PLAIN), ("[ab]", PLAIN)]);
    model.rules[0].alternatives[0].before = "^";
    model.rules[1].alternatives[0].after = Some(Lookahead::Positive("bb".into()));
    check(&model, ["aba", "\u{FEFF}aba", "aaabaabb"]);
}

#[test]
fn a_word_boundary_sees_a_whole_character_in_a_later_window() {
    let mut model = Model::plain(&[("a", PLAIN), ("[aé ]", PLAIN)]);
    model.rules[0].alternatives[0].before = r"\b";
    check(&model, ["\u{FEFF}a ééa aéa"]);
}

#[test]
fn blocks_of_each_size_agree() {
    let (dense, long) = (";".repeat(150), "a".repeat(300));
    let rare = ["..", "...", "€", "\"\n;\n\"", &dense, &long];
    check(&language(&[]), [text(42_000, &rare)]);
    check(&language(&[WIDE]), [text(42_000, &rare)]);
}

#[test]
fn lexers_on_either_side_of_the_largest_pair_table_agree() {
    let letters: Vec<_> = ('A'..='Z').chain('a'..='z').collect();
    let model = |count: usize| {
        let runs: Vec<_> = letters[..count].iter().map(|l| format!("{l}+")).collect();
        let rules: Vec<_> = runs.iter().map(|run| (run.as_str(), PLAIN)).collect();
        let mut model = Model::plain(&rules);
        model.source = SourceKind::Bytes;
        model
    };
    let has_pairs = |&count: &usize| {
        let tables = Trial::new(&model(count)).unwrap().tables;
        pairs_of(&tables).is_some()
    };
    let most = (1..letters.len()).take_while(has_pairs).count();
    assert!((30..letters.len() - 1).contains(&most), "{most} rules");
    let mut rng = Rng::with_seed(1);
    for count in [most, most + 1] {
        let text: String = (0..42_000).map(|_| letters[rng.usize(..count)]).collect();
        check(&model(count), [text]);
    }
}

#[test]
fn callbacks_that_leave_the_batch_agree() {
    let model = language(&[
        ("@", Effect::Bump(7)),
        ("%", Effect::Bump(900)),
        ("=[a-z ;]+", Effect::Shrink),
    ]);
    check(&model, [text(10_000, &["@", "@", "=a b;c;", "=", "%"])]);
}

#[test]
fn changes_of_mode_agree() {
    check(
        &with_modes(),
        [text(10_000, &["<abc;d>", "!;abc;d?", "<;?;ab;!;>"])],
    );
}

#[test]
fn long_runs_agree() {
    let run = |length| {
        let (word, accents) = ("z".repeat(length), "é".repeat(length));
        format!(
            "{word};\"{accents}\"{word}é{word}€#{word}é{word}\n{word}{:40}",
            ""
        )
    };
    check(
        &language(&[]),
        [7, 8, 9, 24, 25, 39, 40, 41, 42, 56, 75].map(run),
    );
}

#[test]
fn recorded_failures_agree() {
    let model = Model::plain(&[
        ("a", PLAIN),
        ("(aa)*b", PLAIN),
        ("a*c", Effect::Skip),
        (" ", PLAIN),
    ]);
    let run = "a".repeat(251);
    check(&model, [format!("{run} {run}b{run}c aab")]);
}

#[test]
fn a_cursor_that_jumps_to_another_token_finds_it() {
    let (model, text) = (language(&[]), text(12_000, &[]));
    let items = Judge::new(&model).items(text.as_bytes());
    let loaded = metered(&Trial::new(&model).unwrap().tables);
    let scanner =
        Scanner::<Built<_>>::with_extras(&text[..], Modelled::<str>::new(&model, &loaded));
    let mut cursor = scanner.cursor();
    let mut before_item = |_| (cursor.checkpoint(), cursor.next()).0;
    let checkpoints: Vec<_> = (0..=items.len()).map(&mut before_item).collect();
    cursor = Scanner::with_extras(&text[..], Modelled::new(&model, &loaded)).cursor();
    let (mut rng, mut nth) = (Rng::with_seed(1), 0);
    // The first jump goes from the first block to before it.
    let mut first_jump = Some(0);
    while let Some((rule, span)) = items.get(nth) {
        let found = cursor.next().unwrap().ok().map(|token| token.action.into());
        assert_eq!((found, &cursor.span()), (*rule, span));
        nth += 1;
        if span.end > 700 && rng.u8(..20) == 0 {
            nth = first_jump.take().unwrap_or(nth + 8 - rng.usize(..24));
            cursor.rewind(&checkpoints[nth.min(items.len())]);
        }
    }
}

#[test]
fn what_was_read_ahead_with_other_tables_is_forgotten() {
    // The automata have the same shape, so the states of one mean something to the other.
    let models = ["ab", "xy"].map(|pattern| Model::plain(&[(pattern, PLAIN)]));
    let loaded = (models.each_ref()).map(|model| metered(&Trial::new(model).unwrap().tables));
    let program = |nth: usize| Modelled::<str>::new(&models[nth], &loaded[nth]);
    let text = "ab".repeat(4_000);
    let mut scanner = Scanner::<Built<_>>::with_extras(&text[..], program(0));
    scanner.nth(499);
    let mut scanner = scanner.morph_with_extras::<Built<_>>(program(1));
    assert!(scanner.next().unwrap().is_err());
    assert_eq!(scanner.span(), 1_000..1_001);
}

#[test]
fn a_stripe_may_have_a_token_for_each_byte() {
    check(&Model::plain(&[(";", PLAIN)]), [";".repeat(42_000)]);
}

/// A lane that starts among the `#` guesses wrong, so the quotes are walked by the repair.
#[test]
fn two_tokens_that_start_alike_are_not_taken_for_a_run() {
    let rules = lexgen_runtime::Builder::new()
        .regex("<[^>]*>", "tag")
        .regex("#[^!]*!", "note");
    let lexer = rules.regex("\"[a-z]*", "quote").build().unwrap();
    let text = "<##########>\"\"abc".repeat(201);
    let expected = (0..text.len()).step_by(17).flat_map(|at| {
        [
            (Ok("tag"), at..at + 12),
            (Ok("quote"), at + 12..at + 13),
            (Ok("quote"), at + 13..at + 17),
        ]
    });
    assert!(lexer.scan(&text).spanned().eq(expected));
}
