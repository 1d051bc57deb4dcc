//! Walking eight stripes of a block at once.
//!
//! One walk through a table is slow, since each step waits for the one before. Eight walks that
//! take turns keep the processor busy. They write every state into a log and never branch.
//!
//! Only the first stripe is known to begin at a token. The others start from a guess, so each seam
//! is then repaired: from the true state, one walk goes on until it agrees with the log.
//!
//! ```text
//! text        s = "a b| c" + d;        | is a seam
//! guessed             | c" + d;        a blank, a name, and a string to the end of the line
//! repaired     ...string   + d;
//! ```

use core::array;
use core::hint::select_unpredictable;

use lexgen_tables::{Bytes, Run};

use crate::engine::automaton::Automaton;
use crate::engine::quick;
use crate::engine::simd::{self, Vectors};

const LANES: usize = 8;

/// While the lanes run, the stripes lie this far apart, so that one index serves them all. At a
/// power of two they would compete for the same sets of the cache.
const STRIDE: usize = 2048 - 8;

/// How many states the lanes may log.
pub(super) const ROOM: usize = LANES * STRIDE;

/// A stripe starts at a line break if there is one in a window of this size. A line seldom starts
/// inside a string or a comment, so the guess is then mostly right.
const WINDOW: usize = 64;

/// A repair crosses a run with vectors once it has gone on for so many steps. Most names end sooner,
/// and a branch for each would cost more than their steps.
const LONG_RUN: usize = 8;

/// Every byte but a line feed.
const REST_OF_LINE: Run = {
    let mut nibbles = [u8::MAX; 16];
    nibbles[b'\n' as usize] &= !1;
    Run {
        nibbles,
        high: true,
    }
};

/// In bytes. For much more, glibc takes an instruction that crawls if the two places are close.
const LONGEST_COPY: usize = 1024;

pub(crate) const LONGEST_BLOCK: usize = LANES * (STRIDE - WINDOW);

/// Where each stripe starts, and then where the last one ends.
type Seams = [usize; LANES + 1];

/// Logs the state after each byte of `text`, which is a block.
#[inline]
pub(super) fn walk<const WIDTH: usize>(
    automaton: impl Automaton,
    vectors: Vectors,
    entry: u16,
    text: &[u8],
    log: &mut [[u8; WIDTH]],
) -> Seams {
    let (seams, mut longest) = (seams(vectors, text), 0);
    // Each stripe is copied to the end of its part of the log, which then takes less of the cache.
    // The states never catch up with the bytes that are still to be read.
    for (row, ends) in log.chunks_mut(STRIDE).zip(seams.windows(2)) {
        let stripe = &text[ends[0]..ends[1]];
        row.as_flattened_mut()[(WIDTH - 1) * STRIDE..][..stripe.len()].copy_from_slice(stripe);
        longest = longest.max(stripe.len());
    }

    let start = automaton.tables().start(entry).quick as usize;
    if WIDTH != 1 || !walk_pairs::<WIDTH>(automaton, text.len(), start, longest, log) {
        let step = move |state, [byte]: [u8; 1]| automaton.tables().step_in::<WIDTH>(state, byte);
        run_lanes::<WIDTH, 1>(step, start, longest, log);
    }

    for (lane, ends) in seams.windows(2).enumerate().skip(1) {
        for to in (ends[0]..ends[1]).step_by(LONGEST_COPY / WIDTH) {
            let from = lane * STRIDE + to - ends[0];
            log.copy_within(from..from + (ends[1] - to).min(LONGEST_COPY / WIDTH), to);
        }
    }
    seams
}

/// Runs the lanes on the table of pairs, if the lexer has one by now.
#[inline(always)]
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
fn walk_pairs<const WIDTH: usize>(
    automaton: impl Automaton,
    block: usize,
    start: usize,
    length: usize,
    log: &mut [[u8; WIDTH]],
) -> bool {
    #[cfg(feature = "std")]
    if let Some(pairs) = automaton
        .pair_cache()
        .and_then(|cache| cache.get(automaton.tables(), block))
    {
        run_lanes::<WIDTH, 2>(pairs.stepper(), start << 8, length, log);
        return true;
    }
    false
}

#[inline]
fn seams(vectors: Vectors, text: &[u8]) -> Seams {
    let mut seams = array::from_fn(|lane| lane * text.len() / LANES);
    // Stripes of unequal length waste steps, which a short block would feel.
    if text.len() >= 2 * LANES * WINDOW {
        for seam in &mut seams[1..LANES] {
            *seam = line_break_near(vectors, text, *seam).unwrap_or(*seam);
        }
    }
    seams
}

/// The first line feed in the window around `middle`.
#[inline(never)]
fn line_break_near(vectors: Vectors, text: &[u8], middle: usize) -> Option<usize> {
    let text = &text[..middle + WINDOW / 2];
    let from = simd::skip_run(vectors, &REST_OF_LINE, text, middle - WINDOW / 2);
    Some(from + text[from..].iter().position(|&byte| byte == b'\n')?)
}

/// Walks at least `length` bytes of each stripe. `step` goes over so many `BYTES`: it takes what it
/// gave last, and gives the state after each, as the log stores them. A lane takes two such steps in
/// its turn.
#[inline(never)]
fn run_lanes<const WIDTH: usize, const BYTES: usize>(
    step: impl Fn(usize, [u8; BYTES]) -> usize,
    start: usize,
    length: usize,
    log: &mut [[u8; WIDTH]],
) {
    const TURN: usize = 2;
    let steps = STRIDE / BYTES;
    let log = &mut log.as_flattened_mut()[..WIDTH * ROOM];
    // The mask lets the compiler see that every state is small.
    let mut states = [start & ((1 << (8 * WIDTH * BYTES)) - 1); LANES];
    for turn in 0..length.div_ceil(BYTES * TURN).min(steps / TURN) {
        for (lane, state) in states.iter_mut().enumerate() {
            for nth in 0..TURN {
                let (row, at) = (WIDTH * STRIDE * lane, BYTES * (TURN * turn + nth));
                let bytes = log[row + (WIDTH - 1) * STRIDE + at..].as_chunks().0[0];
                *state = step(*state, bytes);
                log[row + WIDTH * at..][..WIDTH * BYTES]
                    .copy_from_slice(&state.to_le_bytes()[..WIDTH * BYTES]);
            }
        }
    }
}

/// Makes the log true throughout, and returns how many steps that took.
#[inline]
pub(super) fn repair<const WIDTH: usize>(
    automaton: impl Automaton,
    vectors: Vectors,
    text: &[u8],
    seams: &Seams,
    log: &mut [[u8; WIDTH]],
) -> usize {
    let (tables, log) = (automaton.tables(), &mut log[..text.len()]);
    let (mut at, mut steps) = (0, 0);
    for &seam in &seams[1..LANES] {
        if seam <= at {
            continue;
        }
        at = seam;
        let mut state = simd::from_log(log[at - 1]).into();
        let mut stayed = 0;
        while let Some(&byte) = text.get(at) {
            let next = tables.step_in::<WIDTH>(state, byte);
            if log[at] == to_log(next) {
                break;
            }
            log[at] = to_log(next);
            stayed = select_unpredictable(next == state, stayed + 1, 0);
            (state, at, steps) = (next, at + 1, steps + 1);
            // A fresh state that leads to itself has started another token, and is in no run.
            if stayed == LONG_RUN && !tables.is_fresh(state) {
                let end = quick::cross_run(tables, tables.run_of.bytes()[state], text, at, vectors);
                log[at..end].fill(to_log(state));
                (at, stayed) = (end, 0);
            }
        }
    }
    steps
}

#[inline(always)]
pub(super) fn to_log<const WIDTH: usize>(state: usize) -> [u8; WIDTH] {
    array::from_fn(|byte| (state >> (8 * byte)) as u8)
}
