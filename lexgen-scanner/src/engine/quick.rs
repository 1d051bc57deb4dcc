//! The loop for single tokens: run the automaton until it restarts, remembering nothing on the way.
//!
//! Nearly every token ends in a state that accepts, and then that is the longest match.
//!
//! A state that loops to itself has a *run*. Its first bytes are tested one by one, unrolled: the
//! processor predicts where such runs end, and goes on while a vector would still be computing the
//! answer. A run that proves long is left to a vector.

use lexgen_tables::{Bytes, First, NO_ACTION, Tables};

use super::automaton::Automaton;
use super::context::Extent;
use super::simd::{self, Vectors};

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

impl Found {
    #[inline(always)]
    pub(super) fn nothing_at(start: usize) -> Self {
        Self {
            start,
            end: start,
            action: NO_ACTION,
        }
    }
}

/// What stays the same through a scan.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) extent: Extent,
    pub(super) vectors: Vectors,
}

/// The first token from `at` that is not silent. This is for the caller's own loop, where a call
/// would cost as much as a short token. It starts again in [`token`] when it meets a long run.
#[inline(always)]
pub(super) fn short_token(
    automaton: impl Automaton,
    text: &[u8],
    at: usize,
    entry: u16,
    settings: Settings,
) -> Found {
    scan::<false>(automaton, text, at, entry, settings)
}

/// The same, with vectors for long runs.
#[inline(never)]
pub(super) fn token(
    automaton: impl Automaton,
    text: &[u8],
    at: usize,
    entry: u16,
    settings: Settings,
) -> Found {
    scan::<true>(automaton, text, at, entry, settings)
}

#[inline(always)]
fn scan<const WITH_VECTORS: bool>(
    automaton: impl Automaton,
    text: &[u8],
    mut at: usize,
    entry: u16,
    settings: Settings,
) -> Found {
    let tables = automaton.tables();
    loop {
        let start = at;
        let unfinished = Found::nothing_at(start);
        let Some(&byte) = text.get(at) else {
            return unfinished;
        };
        at += 1;
        let (mut state, mut run) = match tables.first(entry, byte) {
            First::Whole { action } => {
                return Found {
                    start,
                    end: at,
                    action,
                };
            }
            First::Begun { state, run } => (state as usize, run),
        };
        'token: loop {
            if let Some(members) = tables.run_members.bytes().as_chunks().0.get(run as usize) {
                let patience = if WITH_VECTORS { UNROLLED } else { LONG_RUN };
                at = match end_of_run(members, text, at, patience) {
                    Ok(end) => end,
                    Err(_) if !WITH_VECTORS => {
                        return token(automaton, text, start, entry, settings);
                    }
                    Err(inside) => cross_run(tables, run, text, inside, settings.vectors),
                };
            }
            // Step by step, until the token ends or a state loops.
            loop {
                let Some(&byte) = text.get(at) else {
                    match settings.extent {
                        Extent::Whole if !tables.may_be_test(state) => break 'token,
                        _ => return unfinished,
                    }
                };
                let next = tables.step(state, byte);
                if tables.is_fresh(next) {
                    break 'token;
                }
                at += 1;
                if core::mem::replace(&mut state, next) == next {
                    break;
                }
            }
            run = tables.run_of.bytes()[state];
        }
        if !tables.is_silent(state) {
            return Found {
                start,
                end: at,
                action: tables.accepted_or_none(state),
            };
        }
    }
}

/// The end of the run with the index `run`, which is likely to be far from `at`.
#[inline(always)]
pub(super) fn cross_run<A: Bytes>(
    tables: &Tables<A>,
    run: u8,
    text: &[u8],
    at: usize,
    vectors: Vectors,
) -> usize {
    let members = tables
        .run_members
        .bytes()
        .as_chunks()
        .0
        .get(usize::from(run));
    let (Some(run), Some(members)) = (tables.run(run), members) else {
        return at;
    };
    let inside = simd::skip_run(vectors, &run, text, at);
    end_of_run(members, text, inside, text.len()).unwrap_or(inside)
}

/// How far the text from `at` keeps the automaton in `state`, or at least `at`.
#[inline]
pub(super) fn stay_in<A: Bytes>(tables: &Tables<A>, state: usize, text: &[u8], at: usize) -> usize {
    let run = usize::from(tables.run_of.bytes()[state]);
    let members = tables.run_members.bytes().as_chunks().0.get(run);
    members.map_or(at, |it| end_of_run(it, text, at, text.len()).unwrap_or(at))
}

/// The end of the run at `at`; or an offset inside it, if it is longer than `patience`.
#[inline(always)]
fn end_of_run(
    members: &[u8; 256],
    text: &[u8],
    mut at: usize,
    patience: usize,
) -> Result<usize, usize> {
    let limit = at + patience;
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<UNROLLED>) {
        for &byte in chunk {
            if members[byte as usize] == 0 {
                return Ok(at);
            }
            at += 1;
        }
        if at >= limit {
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
