//! Scans a text in pieces that do not wait for each other.
//!
//! Each piece starts at a line, from a guess: the state at the start of a text. Joining them is an
//! edit at each seam. The true scan goes on from the end of one piece until it meets a chunk of a later
//! one, which even a wrong guess soon offers, since it falls into step at the end of a comment or string.

use alloc::vec::Vec;
use core::iter;

use super::chunk::Chunk;
use super::fill::{Goal, Listing, Shelf};
use super::items::{Items, totals};
use crate::scanner::Lexer;
use crate::state::snapshot::ScanState;
use crate::text::position::Span;
use crate::text::search::find_either;
use crate::text::source::Source;

/// How far to look for the start of a line.
const LONGEST_LINE: usize = 4096;

/// Cuts `text` into about `count` pieces. The last has no end.
pub fn cut_into_pieces(text: &(impl Source + ?Sized), count: usize) -> Vec<Span> {
    let seam = |nth: usize| {
        let at = text.len() / count * nth;
        let near = &text.raw_bytes()[at..text.len().min(at + LONGEST_LINE)];
        text.find_boundary(at + find_either(near, [b'\n'; 2]).map_or(0, |end| end + 1))
    };
    let mut seams: Vec<_> = iter::once(0)
        .chain((1..count).map(seam))
        .chain([usize::MAX])
        .collect();
    seams.sort_unstable();
    seams.dedup();
    seams.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// The chunks from a guess.
pub struct Piece {
    offset: usize,
    chunks: Vec<Chunk>,
    /// The state after them, unless they reach the end of the text.
    state: Option<ScanState>,
}

impl Piece {
    /// Scans until an item reaches the end of `span`.
    pub fn scan<'s, T: Lexer<'s>>(
        listing: &Listing<'s, T, impl Fn() -> T::Extras>,
        span: Span,
    ) -> Self {
        let (mut shelf, mut goal) = (
            Shelf::default(),
            iter::once(Goal {
                chunk: 0,
                offset: span.end,
                state: None,
            }),
        );
        let met = listing.fill(span.start, &ScanState::default(), &mut goal, &mut shelf);
        Self {
            offset: span.start,
            chunks: shelf.chunks,
            state: met.map(|(_, state)| state),
        }
    }
}

impl Items {
    /// The items of the listing's text, from all of its pieces in order.
    pub fn join<'s, T: Lexer<'s>>(
        listing: &Listing<'s, T, impl Fn() -> T::Extras>,
        pieces: Vec<Piece>,
    ) -> Self {
        let mut shelf = Shelf::default();
        shelf
            .chunks
            .reserve_exact(pieces.iter().map(|it| it.chunks.len() + 1).sum());
        let (mut offset, mut state) = (0, Some(ScanState::default()));
        for mut piece in pieces {
            let Some(start) = &state else { break };
            let starts = totals(piece.offset, &piece.chunks, |it| it.length);
            let mut goals =
                (starts.zip(&piece.chunks).enumerate()).map(|(chunk, (offset, it))| Goal {
                    chunk,
                    offset,
                    state: Some(&it.state),
                });
            let end = piece.offset + piece.chunks.iter().map(|it| it.length).sum::<usize>();
            // A piece that is never met has been scanned again, and the next one is tried from there.
            let give_up = piece.state.as_ref().map(|_| Goal {
                chunk: usize::MAX,
                offset: end,
                state: None,
            });
            let first = shelf.used;
            let met = match piece.offset {
                0 => Some((0, ScanState::default())),
                _ => listing.fill(
                    offset,
                    start,
                    &mut goals.by_ref().chain(give_up),
                    &mut shelf,
                ),
            };
            drop(goals);
            state = match met {
                Some((chunk, _)) if chunk < piece.chunks.len() => {
                    shelf.chunks.extend(piece.chunks.drain(chunk..));
                    shelf.used = shelf.chunks.len();
                    piece.state
                }
                met => met.map(|(_, state)| state),
            };
            offset += shelf.chunks[first..]
                .iter()
                .map(|it| it.length)
                .sum::<usize>();
        }
        let mut items = Self {
            shelf,
            ..Self::default()
        };
        items.count_up();
        items
    }
}
