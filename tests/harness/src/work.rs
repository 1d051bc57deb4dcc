//! Counting the steps of a scan. A step is a look into the table.

use lexgen_core::tables::Array;
use lexgen_tables::{First, Record, Run};

use crate::model::Model;
use crate::program::STEPS;
use crate::trial::{Path, Trial};

/// What a scan took.
#[derive(Debug, Default)]
pub struct Work {
    /// All of its steps.
    pub steps: usize,
    /// How many items it gave.
    pub items: usize,
    /// Those that took a step when they were asked for. The others had been read ahead.
    pub items_with_steps: usize,
}

impl Work {
    /// Counts every byte that is read.
    pub fn of(model: &Model, text: &str, path: Path) -> Self {
        Self::of_trial(&without_shortcuts(Trial::new(model).unwrap()), text, path)
    }

    /// Counts with the tables as they are.
    pub fn of_trial(trial: &Trial<'_>, text: &str, path: Path) -> Self {
        let mut work = Self::default();
        STEPS.set(0);
        trial.for_each_item(text.as_bytes(), path, &mut |_| {
            work.items += 1;
            work.items_with_steps += usize::from(STEPS.get() > work.steps);
            work.steps = STEPS.get();
        });
        work.steps = STEPS.get();
        work
    }
}

/// Takes runs and one-byte tokens out of the tables, since they would hide their steps.
pub fn without_shortcuts(mut trial: Trial<'_>) -> Trial<'_> {
    let tables = &trial.tables;
    let first = |mode: usize, byte| First::Begun {
        state: tables.fresh_state(mode as u16, byte) as u32,
        run: Run::NONE,
    };
    let firsts = (0..tables.entry_count())
        .flat_map(|mode| (0..=u8::MAX).flat_map(move |byte| first(mode, byte).to_words()))
        .flat_map(u32::to_le_bytes);
    trial.tables.firsts = Array(firsts.collect());
    trial.tables.run_of.0.fill(Run::NONE);
    trial
}
