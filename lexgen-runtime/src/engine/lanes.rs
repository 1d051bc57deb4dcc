//! Walking eight stripes of a block at once.
//!
//! One walk through a table is slow, since each step waits for the one before. Eight walks that
//! take turns keep the processor busy. They write every state into a log and never branch.
//!
//! Only the first stripe is known to begin at a token. The others start from a guess, and soon fall
//! into step with the true scan: from any token boundary on which the two agree, the log is right.

use super::tables::{Automaton, Cell, Tables};

pub(super) const LANES: usize = 8;

/// The lengths of a stripe, from a scanner's first block to its later ones. At a power of two the
/// stripes would compete for the same cache sets.
pub(super) const STRIPES: [usize; 3] = [184, 856, LONGEST_STRIPE];
pub(super) const LONGEST_STRIPE: usize = 6712;

/// How far before its stripe a lane looks for the start of a line.
const RUN_UP: usize = 128;

/// Logs the state after each byte of the block at the start of `text`, in `WIDTH` bytes each.
/// `size` is an index into [`STRIPES`].
#[inline]
pub(super) fn walk<const WIDTH: usize>(
    automaton: impl Automaton,
    mode: u16,
    size: usize,
    text: &[u8],
    log: &mut [[u8; WIDTH]],
) {
    let tables = automaton.tables();
    let states = core::array::from_fn(|lane| match lane * STRIPES[size] {
        0 => tables.start(mode).quick as usize,
        start => guess(tables, mode, &text[start - RUN_UP..start]),
    });
    match size {
        0 => walk_stripes::<WIDTH, { STRIPES[0] }>(automaton, states, text, log),
        1 => walk_stripes::<WIDTH, { STRIPES[1] }>(automaton, states, text, log),
        _ => walk_stripes::<WIDTH, { STRIPES[2] }>(automaton, states, text, log),
    }
}

/// The likely state after `before`. A lane that starts inside a string can take every quote for the
/// opposite of what it is, to the end of its stripe; a line seldom starts inside one.
#[inline]
fn guess<C: Cell>(tables: &Tables<'_, C>, mode: u16, before: &[u8]) -> usize {
    let walk = |mode, bytes: &[u8]| {
        bytes
            .iter()
            .fold(tables.start(mode).quick as usize, |state, &byte| {
                tables.step(state, byte)
            })
    };
    let Some(line_break) = before.iter().rposition(|&byte| byte == b'\n') else {
        return walk(mode, &[]);
    };
    let spans_lines = tables.first(mode, b'\n').state != tables.start(mode).quick as usize;
    walk(if spans_lines { mode } else { 0 }, &before[line_break..])
}

/// With the stripe's length a constant, one index serves every lane.
#[inline(never)]
fn walk_stripes<const WIDTH: usize, const STRIPE: usize>(
    automaton: impl Automaton,
    starts: [usize; LANES],
    text: &[u8],
    log: &mut [[u8; WIDTH]],
) {
    let (text, log) = (&text[..LANES * STRIPE], &mut log[..LANES * STRIPE]);
    let tables = *automaton.tables();
    // A new array, which can live in registers, of values that the compiler knows to be small.
    let mut states = starts.map(|state| state & ((1 << (8 * WIDTH)) - 1));
    for at in 0..STRIPE {
        for lane in 0..LANES {
            let state = tables.step(states[lane], text[lane * STRIPE + at]);
            states[lane] = state;
            log[lane * STRIPE + at] = core::array::from_fn(|byte| (state >> (8 * byte)) as u8);
        }
    }
}
