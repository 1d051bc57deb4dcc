//! The generator's tables in the runtime's types, with no compile step between.

use lexgen_core::tables as generated;
use lexgen_runtime::__private::engine::{Question, Run, Start, Tables, Test};

/// Owns what a [`Tables`] borrows, apart from the cells.
pub struct Loaded<'t> {
    generated: &'t generated::Tables,
    actions: Vec<[u8; 2]>,
    restart_modes: Vec<[u8; 2]>,
    starts: Vec<Start>,
    runs: Vec<Run>,
    run_members: Vec<[u8; 256]>,
    tests: Vec<Test>,
}

impl<'t> Loaded<'t> {
    /// Converts `generated`.
    pub fn new(generated: &'t generated::Tables) -> Self {
        let test = |test: &generated::Test| Test {
            question: match test.question {
                generated::Question::Look(table) => Question::Look(table),
                generated::Question::Ahead(start) => Question::Ahead(start),
            },
            holds: test.holds,
            fails: test.fails,
        };
        Self {
            generated,
            actions: generated
                .actions
                .iter()
                .map(|action| action.to_le_bytes())
                .collect(),
            restart_modes: generated
                .restart_modes
                .iter()
                .map(|mode| mode.to_le_bytes())
                .collect(),
            starts: generated
                .starts
                .iter()
                .map(|s| Start {
                    exact: s.exact,
                    quick: s.quick,
                })
                .collect(),
            runs: generated
                .runs
                .iter()
                .map(|run| Run {
                    nibbles: run.nibbles,
                    high: run.high,
                })
                .collect(),
            run_members: generated.runs.iter().map(generated::Run::members).collect(),
            tests: generated.tests.iter().map(test).collect(),
        }
    }

    /// The tables, with `cells` for the transitions.
    pub fn tables<'a, C>(&'a self, cells: &'a [C]) -> Tables<'a, C> {
        let generated = self.generated;
        Tables {
            cells,
            columns: &generated.columns,
            actions: &self.actions,
            column_shift: generated.column_shift,
            first_test: generated.first_test,
            first_silent: generated.first_silent,
            first_fresh: generated.first_fresh,
            end_silent: generated.end_silent,
            starts: &self.starts,
            restart_modes: &self.restart_modes,
            run_of: &generated.run_of,
            runs: &self.runs,
            run_members: &self.run_members,
            firsts: &generated.firsts,
            tests: &self.tests,
            words: &generated.words,
            utf8: generated.utf8,
        }
    }
}
