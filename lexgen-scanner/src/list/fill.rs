//! Scans a text into chunks, until it ends or the scan meets a chunk that is known.

use alloc::vec::Vec;
use core::mem;

use super::chunk::{Chunk, Draft, ERROR, USUAL_ITEMS};
use crate::engine::Automaton;
use crate::scanner::sight::Side;
use crate::scanner::{Lexer, Scanner};
use crate::state::indentation::Layout;
use crate::state::snapshot::ScanState;

/// A lexer and a text, as a list needs them.
pub struct Listing<'s, T: Lexer<'s>, X> {
    /// What is scanned.
    pub text: &'s T::Source,
    /// Makes the extras of each scanner.
    pub extras: X,
    /// The index of a token's kind.
    pub kind: fn(&T) -> u16,
    /// The same for each action that runs no code. Those actions are numbered first.
    pub plain_kinds: &'s [u16],
}

/// A place where a scan may stop.
pub(super) struct Goal<'c> {
    /// The index of the chunk that starts here.
    pub chunk: usize,
    pub offset: usize,
    /// The scan stops only if it comes to just this place in this state. With `None` it stops after
    /// the first item that reaches the place.
    pub state: Option<&'c ScanState>,
}

/// Where chunks go. Those after the first `used` are spare, and their memory is reused.
#[derive(Clone, Default)]
pub(super) struct Shelf {
    pub chunks: Vec<Chunk>,
    pub used: usize,
}

/// A scan does not stop for the sake of a chunk with fewer items than this, and less text.
const FEWEST: (usize, usize) = (USUAL_ITEMS / 4, 4096);

impl<'s, T: Lexer<'s>, X: Fn() -> T::Extras> Listing<'s, T, X> {
    /// Scans from `offset` onto the `shelf`, and returns the chunk of the goal that was met with the
    /// state there, or `None` at the end of the text. The `goals` are in order.
    pub(super) fn fill<'c>(
        &self,
        offset: usize,
        state: &ScanState,
        goals: &mut dyn Iterator<Item = Goal<'c>>,
        shelf: &mut Shelf,
    ) -> Option<(usize, ScanState)> {
        let mut scanner =
            Scanner::<T>::resume_with_extras(self.text, offset, state, (self.extras)());
        let (mut draft, mut state, mut goal) = (Draft::new(), state.clone(), goals.next());
        draft.offset = offset;
        loop {
            let target = goal.as_ref().map_or(usize::MAX, |it| it.offset);
            let has_room = self.take_items(&mut scanner, &mut draft, target);
            let (cursor, is_end) = (scanner.engine.end(), has_room.is_none());
            while goal
                .as_ref()
                .is_some_and(|it| it.state.is_some() && it.offset < cursor)
            {
                goal = goals.next();
            }
            let (length, target) = (
                cursor - draft.offset,
                goal.as_ref().map_or(usize::MAX, |it| it.offset),
            );
            let is_worth_a_chunk = draft.count >= FEWEST.0 || length >= FEWEST.1;
            let met = goal.as_ref().filter(|it| {
                !is_end
                    && target <= cursor
                    && is_worth_a_chunk
                    && it.state.is_none_or(|state| *state == scanner.state())
            });
            let is_goal_near = target.saturating_sub(cursor) < length / 2;
            if met.is_none()
                && has_room == Some(true)
                && (draft.count < USUAL_ITEMS || is_goal_near)
            {
                continue;
            }

            if shelf.used == shelf.chunks.len() {
                shelf.chunks.push(Chunk::default());
            }
            let chunk = &mut shelf.chunks[shelf.used];
            draft.finish(chunk);
            (shelf.used, draft.offset) = (shelf.used + 1, cursor);
            chunk.state = mem::replace(&mut state, scanner.state());
            (chunk.length, chunk.sees_before) = (length, scanner.sight.take(Side::Before));
            chunk.overshoot = overshoot(&mut scanner);
            if is_end || met.is_some() {
                return met.map(|goal| (goal.chunk, state));
            }
        }
    }

    /// Takes at least one item, and stops at the usual size of a chunk or on reaching `target`.
    /// Returns whether the chunk can take more, or `None` at the end of the text.
    #[inline(always)]
    fn take_items(
        &self,
        scanner: &mut Scanner<'s, T>,
        draft: &mut Draft,
        target: usize,
    ) -> Option<bool> {
        let end = target.min(draft.offset.saturating_add(u16::MAX.into()));
        loop {
            let automaton = T::automaton(&scanner.extras);
            let tables = automaton.tables();
            if !tables.has_entries() && tables.actions_are_inert() {
                let engine = &mut scanner.engine;
                draft.count += engine.drain(automaton, self.plain_kinds, end, draft.room());
            }
            let kind = scanner.next()?.map_or(ERROR, |token| (self.kind)(&token));
            let has_room = draft.push(kind, scanner.span());
            if !has_room || draft.count >= USUAL_ITEMS || scanner.engine.end() >= target {
                return Some(has_room);
            }
        }
    }
}

/// How far beyond the cursor the items since the last call depend on the text.
fn overshoot<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> usize {
    if let Some(blanks_end) = scanner
        .state
        .layout
        .as_indentation()
        .map(|it| it.blanks_end())
    {
        scanner.engine.note_looked_at(blanks_end);
    }
    let overshoot = scanner.engine.take_overshoot();
    if scanner.sight.take(Side::After) {
        usize::MAX
    } else {
        overshoot
    }
}
