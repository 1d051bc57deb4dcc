//! The textbook loop: run the automaton, and remember the last match that it passed.
//!
//! This loop is right for every token. The quicker ones hand it whatever they cannot finish: a
//! token that needs a fall-back or a test, and text that matches no rule.

use super::context::{Input, Starved};
use super::failures::Failures;
use super::tables::{Cell, Tables};

/// The automaton is in `state` at offset `at`.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) state: usize,
    pub(super) at: usize,
}

pub(super) struct Attempt {
    /// The end of the longest match.
    pub(super) matched: Option<Point>,
    /// Where no rule could go on.
    pub(super) stop: usize,
}

/// Finds the longest match from `start`, and tells `failures` how far beyond it the search went.
pub(super) fn longest_match<C: Cell>(
    tables: &Tables<'_, C>,
    input: &Input<'_>,
    start: Point,
    failures: &mut Failures,
) -> Result<Attempt, Starved> {
    let mut matched = None;
    let stop = walk(tables, input, start, |point| {
        if tables.action(point.state).is_some() {
            matched = Some(point);
            return true;
        }
        // With no match in hand, all that is read goes into the error item and is not read again.
        matched.is_none() || !failures.contains(point)
    })?;
    if let Some(end) = matched
        && failures.is_worth_recording(start.at, stop - end.at)
    {
        walk(tables, input, end, |point| {
            point.at == end.at || failures.insert(point)
        })?;
    }
    Ok(Attempt { matched, stop })
}

/// Shows `visit` each point that the automaton passes, until it dies or `visit` returns `false`.
#[inline]
fn walk<C: Cell>(
    tables: &Tables<'_, C>,
    input: &Input<'_>,
    Point { mut state, mut at }: Point,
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
        (state, at) = (next, at + 1);
    }
}
