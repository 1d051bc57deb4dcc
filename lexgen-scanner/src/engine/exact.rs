//! The textbook loop: run the automaton, and remember the last match that it passed.
//!
//! This loop is right for every token. The quicker ones hand it whatever they cannot finish: a
//! token that needs a fall-back or a test, and text that matches no rule.

use super::context::{Input, Point, Starved};
use super::failures::Failures;
use super::quick::stay_in;
use lexgen_tables::{Bytes, Tables};

pub(super) struct Attempt {
    /// The end of the longest match.
    pub(super) matched: Option<Point>,
    /// Where no rule could go on.
    pub(super) stop: usize,
}

/// What becomes of the text that an attempt has read, if it finds no match.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unmatched {
    /// It goes into an error item, so the attempt must find out how much there is.
    Taken,
    /// It is scanned again, so the attempt may give up early.
    Left,
    /// The same, and any match will do, since it only ends a token of unmatched text.
    Merged,
}

/// Finds the longest match from `start`, and tells `failures` how much the search read in vain.
pub(super) fn longest_match<A: Bytes>(
    tables: &Tables<A>,
    input: &Input<'_>,
    start: Point,
    unmatched: Unmatched,
    failures: &mut Failures,
) -> Result<Attempt, Starved> {
    // The lexers that `morph` joins share a record, and their tables' addresses tell them apart.
    let lexer = core::ptr::from_ref(&tables.cells.bytes()[0]).addr();
    let fallback = (unmatched != Unmatched::Taken).then_some(start);
    let mut matched = None;
    let crosses_runs = !failures.lie_ahead_of(start.at);
    let stop = walk(tables, input, start, crosses_runs, |point| {
        if tables.accepted(point.state).is_some() {
            matched = Some(point);
            return unmatched != Unmatched::Merged;
        }
        matched.or(fallback).is_none() || !failures.contains(lexer, point)
    })?;
    if let Some(end) = matched.or(fallback)
        && failures.is_worth_recording(input.text, start.at, stop - end.at)
    {
        walk(tables, input, end, false, |point| {
            point.at == end.at || failures.insert(lexer, point)
        })?;
    }
    Ok(Attempt { matched, stop })
}

/// Shows `visit` each point that the automaton passes, until it dies or `visit` returns `false`.
/// If it `crosses_runs`, it shows only their ends.
#[inline]
fn walk<A: Bytes>(
    tables: &Tables<A>,
    input: &Input<'_>,
    Point { mut state, mut at }: Point,
    crosses_runs: bool,
    mut visit: impl FnMut(Point) -> bool,
) -> Result<usize, Starved> {
    loop {
        state = input.settle(tables, state, at)?;
        if tables.is_fresh(state) || !visit(Point { state, at }) {
            return Ok(at);
        }
        let Some(next) = input.advance(tables, state, at)? else {
            return Ok(at);
        };
        at += 1;
        if crosses_runs && next == state {
            at = stay_in(tables, state, input.text, at);
        }
        state = next;
    }
}
