//! From minimal automata over characters to the tables that a scanner reads.
//!
//! All of the generator's tuning for the scanner is here. `lexgen_tables` defines the format.
//!
//! ```text
//! utf8      spell each character out as bytes; join the entries and lookarounds into one automaton
//! foresight answer a test in the table, where the bytes on either side of it do
//! restart   where a state dies, go on with the next token's first byte
//! order     number the states so that the loops' questions are comparisons
//! columns   store by column, one for each class of bytes that no state tells apart
//! runs      for each state that loops to itself, the bytes on which it does
//! captures  the automata that find groups
//! ```

mod actions;
mod array;
mod captures;
mod columns;
mod decoder;
mod foresight;
mod order;
mod questions;
mod restart;
mod runs;
mod utf8;

pub use array::{Array, Tables};

use lexgen_tables::{NO_ACTION, Start, Test};

use crate::automaton::alphabet::Alphabet;
use crate::automaton::captures::Captures;
use crate::automaton::conditions::Conditions;
use crate::automaton::dfa::{ConditionId, Dfa, Label};
use crate::grammar::{ActionId, Budget, Entries, EntryId, Grammar, Limit, LineEnds, SourceKind};

pub(crate) fn build(
    grammar: &Grammar,
    entries: &Entries,
    automata: &[&Dfa],
    alphabet: &Alphabet,
    conditions: &Conditions,
    captures: &[Captures],
) -> Result<Tables, Limit> {
    if grammar.actions.len() >= usize::from(NO_ACTION) {
        return Err(Limit::Actions);
    }
    let mut budget = Budget::for_states(&grammar.limits);
    let mut bytes = utf8::spell_out(grammar, automata, alphabet, conditions, &mut budget)?;
    let mut foresight = foresight::Foresight::new(&bytes, conditions, &grammar.limits);
    foresight.add_shortcuts(&mut bytes);
    let quick_starts = restart::fuse(&mut bytes, grammar, entries, &mut foresight);
    let order = order::Order::new(&bytes, grammar);
    let columns = columns::Columns::new(&bytes, &order, grammar.certain_source());
    let (run_of, runs) = runs::find(&bytes, &order);

    let states = || order.states.iter().map(|&state| &bytes.states[state]);
    let accepted = |state: &utf8::ByteState| match state.label {
        Label::Accept(_) if state.entry.is_none() => 0,
        Label::Accept(rule) => grammar.rules[rule.index()].action.index() as u16,
        Label::Reject | Label::Test(_) => NO_ACTION,
    };
    let question = |condition: ConditionId| {
        let start = order.number(bytes.lookarounds[condition.index()]);
        questions::question(conditions.get(condition), start)
    };
    let test = |state: &utf8::ByteState| {
        let (condition, [holds, fails]) = state.test?;
        Some(Test {
            question: question(condition),
            holds: order.number(holds),
            fails: order.number(fails),
        })
    };
    let start = |index: usize| {
        let id = entries.list[index].mode;
        let mode = grammar.modes[id.index()];
        let after = |action: ActionId| {
            entries.after(
                EntryId::new(index),
                grammar.actions[action.index()].gives,
                id,
            )
        };
        Start {
            exact: order.number(bytes.starts[index]),
            quick: order.number(quick_starts[index]),
            unmatched: actions::number(mode.unmatched),
            merges_until: (mode.unmatched.filter(|_| mode.merges_unmatched))
                .map(|it| after(it).index() as u16),
            endings: [mode.eof_error, mode.eof].map(actions::number),
        }
    };
    let accepts: Vec<_> = states().map(accepted).collect();
    let mut firsts = Vec::new();
    for &start in &quick_starts {
        firsts.extend_from_slice(&runs::firsts(&bytes, &order, &run_of, &accepts, start));
    }
    let (mut verdicts, halves) = (Vec::new(), automata.len().min(2));
    for (state, &action) in states().zip(&accepts) {
        let entry = state.entry.map_or(0, |entry| entry.index() as u16);
        verdicts.extend_from_slice(&[action, entry][..halves]);
    }
    // With a row for any `u8`, the compiler drops the mask too.
    verdicts.resize(
        halves * accepts.len().max(256).next_power_of_two(),
        NO_ACTION,
    );
    let table: Vec<_> = match entries.examples.len() {
        ..=1 => Vec::new(),
        _ => entries.table.iter().map(|it| it.index() as u16).collect(),
    };
    let mut members = Vec::new();
    for run in &runs {
        members.extend((0..=u8::MAX).map(|byte| u8::from(run.contains(byte))));
    }
    let indentation = grammar.indentation.as_ref();
    let (actions, texts) = actions::records(grammar, entries);
    Ok(Tables {
        cells: Array(columns.cells),
        columns: Array::of(columns.offsets.map(|offset| [offset])),
        accepts: Array::of_pairs(&verdicts),
        entries: Array::of_pairs(&table),
        starts: Array::of((0..automata.len()).map(start)),
        firsts: Array::of(firsts),
        run_of: Array(run_of),
        run_members: Array(members),
        runs: Array::of(runs),
        tests: Array::of(states().take(order.end_tests as usize).filter_map(test)),
        words: Array::of(questions::words(conditions)),
        actions: Array::of(actions),
        texts: Array(texts),
        width: columns.width as u8,
        column_shift: columns.shift,
        end_partial: order.end_partial,
        first_test: order.first_test,
        first_silent: order.first_silent,
        first_fresh: order.first_fresh,
        end_silent: order.end_silent,
        mode_count: grammar.modes.len() as u16,
        changes_mode: grammar
            .actions
            .iter()
            .any(|it| it.mode_change.is_some())
            .into(),
        context_count: entries.examples.len() as u16,
        lf_only: (grammar.line_ends == LineEnds::Lf).into(),
        strict_tabs: indentation.is_some_and(|it| it.strict_tabs).into(),
        look_behind: questions::look_behind(conditions),
        mode_limit: grammar.mode_limit as u32,
        indent_limit: indentation.map_or(0, |it| it.limit as u32),
        tab: indentation.map_or(0, |it| it.tab),
        newline: actions::number(indentation.map(|it| it.newline)),
        soft_newline: actions::number(indentation.and_then(|it| it.soft_newline)),
        indent: actions::number(indentation.map(|it| it.indent)),
        dedent: actions::number(indentation.map(|it| it.dedent)),
        is_text: grammar.source == SourceKind::Text,
        ..captures::tables(grammar, captures, &question)
    })
}
