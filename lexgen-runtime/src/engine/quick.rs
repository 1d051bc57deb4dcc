//! The loop for single tokens: run the automaton until it restarts, remembering nothing on the way.
//!
//! Nearly every token ends in a state that accepts, and then that is the longest match.
//!
//! A state that loops to itself has a *run*. Its first bytes are tested one by one, unrolled: the
//! processor predicts where such runs end, and goes on while a vector would still be computing the
//! answer. A run that proves long is left to a vector.

use super::Extent;
use super::tables::{Automaton, First, NO_ACTION};
use super::vector::{self, Vectors};

/// How many bytes of a run are tested with one bounds check.
const UNROLLED: usize = 8;
/// A run is long after this many.
const LONG_RUN: usize = 24;

/// A token that is not silent.
pub(super) struct Found {
    pub(super) start: usize,
    pub(super) end: usize,
    /// `NO_ACTION` at the end of the text, or if the token must be scanned exactly.
    pub(super) action: u16,
}

/// What stays the same through a scan.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) extent: Extent,
    pub(super) vectors: Vectors,
}

/// The first token from `at` that is not silent.
#[inline(never)]
pub(super) fn token(
    automaton: impl Automaton,
    text: &[u8],
    at: usize,
    mode: u16,
    settings: Settings,
) -> Found {
    scan::<false>(automaton, text, at, mode, settings)
}

/// The same, once a long run has turned up. Kept apart so that `token` makes no call from which it
/// would have to return, and has few registers to save.
#[inline(never)]
fn long_token(
    automaton: impl Automaton,
    text: &[u8],
    at: usize,
    mode: u16,
    settings: Settings,
) -> Found {
    scan::<true>(automaton, text, at, mode, settings)
}

#[inline(always)]
fn scan<const LONG: bool>(
    automaton: impl Automaton,
    text: &[u8],
    mut at: usize,
    mode: u16,
    settings: Settings,
) -> Found {
    let tables = automaton.tables();
    loop {
        let start = at;
        let unfinished = Found {
            start,
            end: start,
            action: NO_ACTION,
        };
        let Some(&byte) = text.get(at) else {
            return unfinished;
        };
        let First { mut state, mut run } = tables.first(mode, byte);
        at += 1;
        while run != First::LAST_BYTE {
            if let Some(members) = tables.run_members.get(run) {
                let patience = if LONG { UNROLLED } else { LONG_RUN };
                match short_run(members, text, at, patience) {
                    Ok(end) => at = end,
                    Err(_) if !LONG => return long_token(automaton, text, start, mode, settings),
                    Err(so_far) => {
                        let so_far =
                            vector::skip_run(settings.vectors, &tables.runs[run], text, so_far);
                        at = short_run(members, text, so_far, usize::MAX).unwrap_or(so_far);
                    }
                }
            }
            let Some(&byte) = text.get(at) else {
                if settings.extent == Extent::Prefix {
                    return unfinished;
                }
                break;
            };
            let next = tables.step(state, byte);
            if tables.is_fresh(next) {
                break;
            }
            (state, run, at) = (next, tables.run_of[next].into(), at + 1);
        }
        if !tables.is_silent(state) {
            return Found {
                start,
                end: at,
                action: tables.action_or_none(state),
            };
        }
    }
}

/// The end of the run at `at`; or an offset inside it, if it is longer than `patience`.
#[inline(always)]
fn short_run(
    members: &[u8; 256],
    text: &[u8],
    mut at: usize,
    patience: usize,
) -> Result<usize, usize> {
    let mut tested = 0;
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<UNROLLED>) {
        for (nth, &byte) in chunk.iter().enumerate() {
            if members[byte as usize] == 0 {
                return Ok(at + nth);
            }
        }
        (at, tested) = (at + UNROLLED, tested + UNROLLED);
        if tested >= patience {
            return Err(at);
        }
    }
    while text
        .get(at)
        .is_some_and(|&byte| members[byte as usize] != 0)
    {
        at += 1;
    }
    Ok(at)
}
