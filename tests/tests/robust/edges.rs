//! No path reads outside its text. `.ci/checks/valgrind` runs these again, to watch the heap too.

use std::cell::Cell as Counter;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_core::tables::Tables;
use lexgen_runtime::__private::engine::{Cell, Engine, Extent, Step, Vectors};
use lexgen_tests::loaded::Loaded;
use lexgen_tests::model::{Effect, Item, Model};
use lexgen_tests::trial::{Path, Trial};

use crate::pages::Guarded;

/// Where the blocks of a dense text end, give or take a token: the scanner goes 512 bytes alone,
/// and then takes the longest of 8 stripes of 184, 856 and 4,056 bytes that it has grown to and
/// that fits.
const BLOCK_ENDS: [usize; 3] = [512 + 3 * 8 * 184, 512 + 8 * 1040, 512 + 8 * 5096];

/// With the last rule, a state takes two bytes.
fn models() -> [Model; 2] {
    let rules = [
        ("[a-z]+", Effect::None),
        (";", Effect::None),
        (" +", Effect::Skip),
        ("#{300}", Effect::None),
    ];
    [Model::plain(&rules[..3]), Model::plain(&rules)]
}

fn dense(length: usize) -> Vec<u8> {
    b"ab;c de;;  f "
        .iter()
        .copied()
        .cycle()
        .take(length)
        .collect()
}

/// What both models make of letters, semicolons and spaces.
fn items_of(text: &[u8]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for (at, byte) in text.iter().enumerate() {
        match (byte, items.last_mut()) {
            (b' ', _) => {}
            (b';', _) => items.push((Some(1), at..at + 1)),
            (_, Some((Some(0), word))) if word.end == at => word.end += 1,
            _ => items.push((Some(0), at..at + 1)),
        }
    }
    items
}

/// Without AVX-512, the default path is the one for AVX2 or the portable one.
fn paths() -> &'static [Path] {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") {
        return &[Path::Default, Path::Avx2, Path::Portable];
    }
    &[Path::Default, Path::Portable]
}

fn check(
    texts: impl Iterator<Item = Vec<u8>>,
    place: for<'a> fn(&'a mut Guarded, &[u8]) -> &'a [u8],
) {
    let models = models();
    let trials = models.each_ref().map(|model| Trial::new(model).unwrap());
    assert_eq!(trials.each_ref().map(|trial| trial.tables.width), [1, 2]);
    let mut pages = Guarded::new(2 * BLOCK_ENDS[2]);
    for text in texts {
        let (text, expected) = (place(&mut pages, &text), items_of(&text));
        for trial in &trials {
            let pairs = (text.len() >= BLOCK_ENDS[2] - 2).then_some(&Path::Pairs);
            for &path in paths().iter().chain(pairs) {
                let is_right = trial.items(text, path) == expected;
                assert!(is_right, "{path:?} on {} bytes", text.len());
            }
        }
    }
}

fn runs() -> impl Iterator<Item = Vec<u8>> {
    (0..200).flat_map(|length| [vec![b'a'; length], vec![b' '; length]])
}

#[test]
fn a_run_may_end_at_every_offset_of_a_vector() {
    check(runs(), Guarded::at_end);
}

#[test]
fn nothing_before_the_text_is_read() {
    check(runs().chain([dense(BLOCK_ENDS[2] + 99)]), Guarded::at_start);
}

#[test]
fn a_text_may_end_at_every_offset_around_a_short_block() {
    // From before the last stripe of the block to a vector beyond it.
    let lengths = BLOCK_ENDS[0] - 190..BLOCK_ENDS[0] + 70;
    check(lengths.map(dense), Guarded::at_end);
}

#[test]
fn a_text_may_end_at_every_offset_around_the_longer_blocks() {
    let around = |end: usize| end - 2..end + 10;
    let lengths = around(BLOCK_ENDS[1]).chain(around(BLOCK_ENDS[2]));
    check(lengths.map(dense), Guarded::at_end);
}

thread_local! {
    static FUEL: Counter<usize> = const { Counter::new(0) };
}

/// A cell that ends an endless loop with a panic.
#[derive(Clone, Copy)]
struct Fuelled<const WIDTH: usize>([u8; WIDTH]);

impl<const WIDTH: usize> Cell for Fuelled<WIDTH> {
    const WIDTH: usize = WIDTH;

    fn state(self) -> usize {
        FUEL.set(FUEL.get().checked_sub(1).expect("fuel"));
        (self.0.iter().rev()).fold(0, |wide, &byte| wide << 8 | usize::from(byte))
    }
}

fn spoil(tables: &mut Tables, rng: &mut Rng) {
    let states = tables.actions.len() as u32;
    let number = match rng.u8(..4) {
        0 => rng.u32(..),
        1 => rng.u32(..1 << 16),
        _ => rng.u32(..=states),
    };
    match rng.u8(..12) {
        0 => tables.first_fresh = number,
        1 => tables.first_silent = number,
        2 => tables.end_silent = number,
        3 => tables.starts[0].quick = number,
        4 => (tables.columns[usize::from(b'a')], tables.column_shift) = (number, None),
        5 => tables.firsts[0][usize::from(b'c')] = number.to_le_bytes(),
        6 => rng.fill(&mut tables.run_of),
        7 => (tables.runs.iter_mut()).for_each(|run| rng.fill(&mut run.nibbles)),
        8 => tables.actions.fill_with(|| rng.u16(..)),
        9 => tables.restart_modes = vec![number as u16; rng.usize(..9)],
        10 => (tables.cells).fill_with(|| rng.u8(..states.min(2 + number % 250) as u8)),
        _ => tables.cells.truncate(number as usize),
    }
}

fn scan<const WIDTH: usize>(tables: &Tables, text: &[u8], vectors: Vectors) {
    let cells = tables.cells.as_chunks::<WIDTH>().0.iter();
    let cells: Vec<_> = cells.copied().map(Fuelled).collect();
    let loaded = Loaded::new(tables);
    let (tables, mut engine) = (loaded.tables(&cells), Engine::new(Extent::Whole));
    engine.set_vectors(vectors);
    FUEL.set(10 * text.len());
    for _ in 0..=text.len() {
        if engine.next(&tables, text, 0) == Step::End {
            break;
        }
    }
}

/// What this looks for is a fault of the processor, or a report from valgrind.
#[test]
fn garbage_in_the_tables_causes_no_invalid_access() {
    let mut pages = Guarded::new(BLOCK_ENDS[0]);
    let text = pages.at_end(&[dense(BLOCK_ENDS[0]), vec![b'a'; 77]].concat());
    let sound = models().map(|model| Trial::new(&model).unwrap().tables);
    let (mut rng, mut finished) = (Rng::with_seed(1), 0);
    for round in 0..300 {
        let mut tables = sound[round % 2].clone();
        for _ in 0..rng.u8(1..4) {
            spoil(&mut tables, &mut rng);
        }
        let vectors = [Vectors::None, Vectors::Avx2, Vectors::Avx512][round % 3];
        let scan = [scan::<1>, scan::<2>][round % 2];
        let outcome = catch_unwind(AssertUnwindSafe(|| scan(&tables, text, vectors)));
        finished += usize::from(outcome.is_ok());
    }
    assert!(finished > 100, "only {finished} scans reached the end");
}
