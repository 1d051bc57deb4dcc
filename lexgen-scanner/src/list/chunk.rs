//! A few hundred items of a list, and what it takes to scan them again.

use alloc::vec::Vec;

use crate::engine::Columns;
use crate::state::snapshot::ScanState;
use crate::text::position::Span;

/// The kind of an error item.
pub const ERROR: u16 = u16::MAX;

/// A kind's index or [`ERROR`], and a span.
pub type Item = (u16, Span);

/// Its offsets are counted from its own start, so an edit before it leaves it as it is.
#[derive(Clone, Default)]
pub(super) struct Chunk {
    /// The kinds, then the starts, then the ends. The last item's offsets there mean nothing.
    pub columns: Vec<u16>,
    /// The last item, which alone may lie beyond what 16 bits can count.
    pub last: Span,
    /// The scanner's state at the start.
    pub state: ScanState,
    /// How many bytes on the next chunk starts.
    pub length: usize,
    /// How many bytes after its end the items depend on.
    pub overshoot: usize,
    /// Whether a callback has seen the text before its match.
    pub sees_before: bool,
}

impl Chunk {
    #[inline]
    pub fn len(&self) -> usize {
        self.columns.len() / 3
    }

    /// The item at `index`, in a chunk that starts at `offset`.
    #[inline]
    pub fn item(&self, offset: usize, index: usize) -> Item {
        let (count, at) = (self.len(), |column| usize::from(self.columns[column]));
        let span = match index + 1 == count {
            true => self.last.clone(),
            false => at(count + index)..at(2 * count + index),
        };
        (
            self.columns[index],
            offset.wrapping_add(span.start)..offset.wrapping_add(span.end),
        )
    }

    /// How many items end at or before `offset`, which is counted from the chunk's start.
    pub fn count_ended_by(&self, offset: usize) -> usize {
        match self.columns[2 * self.len()..].split_last() {
            Some((_, ends)) if offset < self.last.end => {
                ends.partition_point(|&end| usize::from(end) <= offset)
            }
            _ => self.len(),
        }
    }
}

/// A chunk is cut at this many items. More would make an edit slower, and fewer a list larger.
pub(super) const USUAL_ITEMS: usize = 256;
/// It may grow to this many, rather than leave a few items a chunk of their own.
const MOST_ITEMS: usize = 384;

/// The columns of the chunk that is being scanned.
pub(super) struct Draft {
    columns: [[u16; 512]; 3],
    pub count: usize,
    /// Where the chunk starts.
    pub offset: usize,
    /// The last item, if it was added by `push`.
    last: Option<Span>,
}

impl Draft {
    #[inline]
    pub fn new() -> Self {
        Self {
            columns: [[0; _]; 3],
            count: 0,
            offset: 0,
            last: None,
        }
    }

    /// Adds an item, and says whether the chunk can take another.
    #[inline(always)]
    pub fn push(&mut self, kind: u16, span: Span) -> bool {
        let relative = span.start.wrapping_sub(self.offset)..span.end.wrapping_sub(self.offset);
        let values = [kind, relative.start as u16, relative.end as u16];
        for (column, value) in self.columns.iter_mut().zip(values) {
            column[self.count % column.len()] = value;
        }
        self.count += 1;
        let fits = relative.start.max(relative.end) <= usize::from(u16::MAX);
        self.last = Some(relative);
        fits && self.count < MOST_ITEMS
    }

    /// The room that is left before the usual last item. It is for items whose offsets fit.
    #[inline(always)]
    pub fn room(&mut self) -> Columns<'_> {
        let free = self.count.min(USUAL_ITEMS - 1)..USUAL_ITEMS - 1;
        let [kinds, starts, ends] = self.columns.each_mut().map(|it| &mut it[free.clone()]);
        Columns {
            kinds,
            starts,
            ends,
            offset: self.offset,
        }
    }

    /// Moves the items into `chunk`, whose memory is reused.
    #[inline]
    pub fn finish(&mut self, chunk: &mut Chunk) {
        chunk.columns.clear();
        chunk.columns.reserve_exact(3 * self.count);
        for column in &self.columns {
            chunk.columns.extend_from_slice(&column[..self.count]);
        }
        let last = self.count.checked_sub(1).map_or(0..0, |last| {
            self.columns[1][last].into()..self.columns[2][last].into()
        });
        chunk.last = self
            .last
            .take()
            .filter(|it| it.start.max(it.end) > usize::from(u16::MAX))
            .unwrap_or(last);
        self.count = 0;
    }
}
