//! A list of items whose kinds are plain numbers.

use alloc::vec::Vec;
use core::iter;

use super::chunk::{Chunk, Item};
use super::fill::{Listing, Shelf};
use crate::scanner::{Lexer, Scanner};
use crate::state::snapshot::ScanState;

/// The items of a text, in chunks.
#[derive(Clone, Default)]
pub struct Items {
    pub(super) shelf: Shelf,
    /// For each chunk, and then for the end: its offset in the text, and the index of its first item.
    /// They stand apart from the chunks so that an edit moves them a vector at a time.
    pub(super) offsets: Vec<usize>,
    pub(super) indices: Vec<usize>,
    /// No chunk has a greater `overshoot`, and if this is false none `sees_before`.
    pub(super) longest_overshoot: usize,
    pub(super) any_sees_before: bool,
}

impl Items {
    /// Replaces all the items by those of the listing's text.
    pub fn rescan<'s, T: Lexer<'s>>(&mut self, listing: &Listing<'s, T, impl Fn() -> T::Extras>) {
        // Should a callback panic, the list is left empty.
        self.shelf.used = 0;
        self.count_up();
        let mut shelf = core::mem::take(&mut self.shelf);
        listing.fill(0, &ScanState::default(), &mut iter::empty(), &mut shelf);
        self.shelf = shelf;
        self.count_up();
    }

    /// Works out all that follows from the chunks.
    pub(super) fn count_up(&mut self) {
        let chunks = &self.shelf.chunks[..self.shelf.used];
        self.offsets.clear();
        self.offsets.extend(totals(0, chunks, |it| it.length));
        self.indices.clear();
        self.indices.extend(totals(0, chunks, Chunk::len));
        self.longest_overshoot = chunks.iter().map(|it| it.overshoot).max().unwrap_or(0);
        self.any_sees_before = chunks.iter().any(|it| it.sees_before);
    }

    #[inline]
    pub(super) fn chunks(&self) -> &[Chunk] {
        &self.shelf.chunks[..self.shelf.used]
    }

    /// How many items there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.indices.last().copied().unwrap_or(0)
    }

    /// How long the text is.
    #[inline]
    pub fn text_length(&self) -> usize {
        self.offsets.last().copied().unwrap_or(0)
    }

    /// The items from `index` on.
    #[inline]
    pub fn from(&self, index: usize) -> Iter<'_> {
        let chunk = self.chunk_of(index);
        Iter {
            chunks: &self.chunks()[chunk..],
            offset: self.offsets.get(chunk).copied().unwrap_or(0),
            next: index - self.indices.get(chunk).copied().unwrap_or(0),
            left: self.count().saturating_sub(index),
        }
    }

    /// A scanner on the list's `text`, whose next item is the one at `index`.
    pub fn scanner_at<'s, T: Lexer<'s, Extras = ()>>(
        &self,
        text: &'s T::Source,
        index: usize,
    ) -> Scanner<'s, T> {
        let Some(last) = self.chunks().len().checked_sub(1) else {
            return Scanner::new(text);
        };
        let chunk = self.chunk_of(index).min(last);
        let mut scanner = Scanner::resume(text, self.offsets[chunk], &self.chunks()[chunk].state);
        (scanner.by_ref().take(index - self.indices[chunk])).for_each(drop);
        scanner
    }

    #[inline]
    fn chunk_of(&self, index: usize) -> usize {
        (self.indices.partition_point(|&first| first <= index)).saturating_sub(1)
    }

    /// How many items end at or before `offset`.
    pub fn count_ended_by(&self, offset: usize) -> usize {
        let chunk = self
            .offsets
            .partition_point(|&start| start <= offset)
            .saturating_sub(1);
        (self.chunks().get(chunk)).map_or(self.count(), |it| {
            self.indices[chunk] + it.count_ended_by(offset - self.offsets[chunk])
        })
    }
}

/// `first`, and then the running total after each chunk.
pub(super) fn totals(
    first: usize,
    chunks: &[Chunk],
    size: fn(&Chunk) -> usize,
) -> impl Iterator<Item = usize> {
    let mut total = first;
    iter::once(first).chain(chunks.iter().map(move |chunk| {
        total += size(chunk);
        total
    }))
}

/// The items of some chunks.
#[derive(Clone)]
pub struct Iter<'c> {
    chunks: &'c [Chunk],
    /// Where the first chunk starts, and the index in it of the next item.
    offset: usize,
    next: usize,
    left: usize,
}

impl Iterator for Iter<'_> {
    type Item = Item;

    #[inline]
    fn next(&mut self) -> Option<Item> {
        self.left = self.left.checked_sub(1)?;
        while self.next == self.chunks[0].len() {
            (self.offset, self.next) = (self.offset + self.chunks[0].length, 0);
            self.chunks = &self.chunks[1..];
        }
        self.next += 1;
        Some(self.chunks[0].item(self.offset, self.next - 1))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for Iter<'_> {}

/// The items of `chunks`, which start at `offset`, from the last to the first.
pub(super) fn backwards(chunks: &[Chunk], offset: usize) -> impl Iterator<Item = Item> {
    let mut offset = offset + chunks.iter().map(|it| it.length).sum::<usize>();
    chunks.iter().rev().flat_map(move |chunk| {
        offset -= chunk.length;
        let start = offset;
        (0..chunk.len())
            .rev()
            .map(move |index| chunk.item(start, index))
    })
}

/// The same from the first to the last.
pub(super) fn forwards(chunks: &[Chunk], offset: usize) -> Iter<'_> {
    Iter {
        chunks,
        offset,
        next: 0,
        left: chunks.iter().map(Chunk::len).sum(),
    }
}
