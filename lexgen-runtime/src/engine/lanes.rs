//! Walking eight stripes of a block at once.
//!
//! One walk through a table is slow, since each step waits for the one before. Eight walks that
//! take turns keep the processor busy. They write every state into a log and never branch.
//!
//! Only the first stripe is known to begin at a token. The others guess that they do, and soon fall
//! into step with the true scan: from any token boundary on which the two agree, the log is right.

use super::tables::{Cell, Tables};

pub(super) const LANES: usize = 8;

/// The lengths of a stripe, from a scanner's first block to its later ones. At a power of two the
/// stripes would compete for the same cache sets.
pub(super) const STRIPES: [usize; 3] = [136, 584, 2120];

/// Logs the state after each byte of the block at the start of `text`, in `WIDTH` bytes each.
/// `size` is an index into [`STRIPES`].
pub(super) fn walk<C: Cell, const WIDTH: usize>(
    tables: &Tables<'_, C>,
    start: usize,
    size: usize,
    text: &[u8],
    log: &mut [[u8; WIDTH]],
) {
    match size {
        0 => walk_stripes::<C, WIDTH, { STRIPES[0] }>(tables, start, text, log),
        1 => walk_stripes::<C, WIDTH, { STRIPES[1] }>(tables, start, text, log),
        _ => walk_stripes::<C, WIDTH, { STRIPES[2] }>(tables, start, text, log),
    }
}

/// With the stripe's length a constant, one index serves every lane.
#[inline(never)]
fn walk_stripes<C: Cell, const WIDTH: usize, const STRIPE: usize>(
    tables: &Tables<'_, C>,
    start: usize,
    text: &[u8],
    log: &mut [[u8; WIDTH]],
) {
    let (text, log) = (&text[..LANES * STRIPE], &mut log[..LANES * STRIPE]);
    let tables = *tables;
    let mut states = [start; LANES];
    for at in 0..STRIPE {
        for lane in 0..LANES {
            let state = tables.step(states[lane], text[lane * STRIPE + at]);
            states[lane] = state;
            log[lane * STRIPE + at] = core::array::from_fn(|byte| (state >> (8 * byte)) as u8);
        }
    }
}
