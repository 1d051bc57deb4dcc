//! Counting the steps of a scan. A step is a look into the table.

use std::cell::Cell as Counter;

use lexgen_core::tables::{self, Start};
use lexgen_runtime::__private::engine::{Cell, Tables};
use lexgen_tests::loaded::Loaded;
use lexgen_tests::model::Model;
use lexgen_tests::trial::{Path, Trial, for_each_item};

thread_local! {
    static STEPS: Counter<usize> = const { Counter::new(0) };
}

#[derive(Clone, Copy)]
struct Counting<const WIDTH: usize>(u16);

impl<const WIDTH: usize> Cell for Counting<WIDTH> {
    const WIDTH: usize = WIDTH;

    fn state(self) -> usize {
        STEPS.set(STEPS.get() + 1);
        self.0.into()
    }
}

#[derive(Debug, Default)]
pub struct Work {
    pub steps: usize,
    pub items: usize,
    /// Those that took a step when they were asked for. The others had been read ahead.
    pub items_with_steps: usize,
}

impl Work {
    /// Runs and one-byte tokens are taken out of the tables, since they would hide their steps.
    pub fn of(model: &Model, text: &str, path: Path) -> Self {
        let mut tables = Trial::new(model).unwrap().tables;
        let states = states(&tables);
        let in_state = |start: &Start| {
            tables.columns.map(|column| {
                let [low, high] = states[(column + start.quick) as usize].to_le_bytes();
                [low, high, 0, u8::MAX]
            })
        };
        tables.firsts = tables.starts.iter().map(in_state).collect();
        tables.run_of.fill(u8::MAX);
        Self::with_tables(model, &tables, text, path, |_| {})
    }

    /// `adjust` may change the bytes that are in each run, but not the vectors' copy of them.
    pub fn with_tables(
        model: &Model,
        tables: &tables::Tables,
        text: &str,
        path: Path,
        adjust: fn(&mut [u8; 256]),
    ) -> Self {
        match tables.width {
            1 => Self::count::<1>(model, tables, text, path, adjust),
            _ => Self::count::<2>(model, tables, text, path, adjust),
        }
    }

    fn count<const WIDTH: usize>(
        model: &Model,
        tables: &tables::Tables,
        text: &str,
        path: Path,
        adjust: fn(&mut [u8; 256]),
    ) -> Self {
        let cells: Vec<_> = states(tables).into_iter().map(Counting::<WIDTH>).collect();
        let loaded = Loaded::new(tables);
        let tables = loaded.tables(&cells);
        let mut run_members = tables.run_members.to_vec();
        run_members.iter_mut().for_each(adjust);
        let tables = Tables {
            run_members: &run_members,
            ..tables
        };
        let mut work = Self::default();
        STEPS.set(0);
        for_each_item(model, &tables, text.as_bytes(), path, &mut |_| {
            work.items += 1;
            work.items_with_steps += usize::from(STEPS.get() > work.steps);
            work.steps = STEPS.get();
        });
        work.steps = STEPS.get();
        assert_ne!(work.items, 0);
        work
    }
}

fn states(tables: &tables::Tables) -> Vec<u16> {
    let state = |bytes: &[u8]| (bytes.iter().rev()).fold(0, |wide, &b| wide << 8 | u16::from(b));
    tables.cells.chunks(tables.width).map(state).collect()
}
