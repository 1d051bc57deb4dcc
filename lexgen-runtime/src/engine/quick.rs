//! The loop for one token: run the automaton until it restarts, remembering nothing on the way.
//!
//! Nearly every token ends in a state that accepts, and then that is the longest match.

use super::exact::Point;
use super::tables::{Cell, Tables};
use super::vector::Vectors;

/// The last state of the token that starts at `start`, which is inside `text`, and where it ends.
#[inline(always)]
pub(super) fn scan<C: Cell>(
    tables: &Tables<'_, C>,
    text: &[u8],
    start: usize,
    mode: u16,
    vectors: Vectors,
) -> Point {
    let mut state = tables.step(tables.start(mode).quick as usize, text[start]);
    let mut at = start + 1;
    while let Some(&byte) = text.get(at) {
        let next = tables.step(state, byte);
        if tables.is_fresh(next) {
            break;
        }
        at += 1;
        if next == state
            && let Some(run) = tables
                .run_of
                .get(state)
                .and_then(|&run| tables.runs.get(run as usize))
        {
            at = vectors.skip_run(run, text, at);
        }
        state = next;
    }
    Point { state, at }
}
