//! From any offset to its line and column, and back.

use alloc::vec::Vec;

use super::place::{Position, Span};
use crate::text::search::find_either;
use crate::text::utf8::BYTE_ORDER_MARK;

/// Running totals are kept once in so many bytes, so that no question reads a whole long line.
const BLOCK: usize = 128;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Unicode scalar values, as [`Scanner::position`](crate::Scanner::position) counts.
    Chars,
    /// Bytes of UTF-8.
    Bytes,
    /// Code units of UTF-16, as the Language Server Protocol counts by default.
    Utf16,
}

impl ColumnUnit {
    /// How many units a byte of UTF-8 stands for. A character counts at its first byte.
    #[inline]
    fn of_byte(self, byte: u8) -> usize {
        match (self, byte) {
            (Self::Chars | Self::Utf16, 0x80..0xC0) => 0,
            (Self::Utf16, 0xF0..) => 2,
            _ => 1,
        }
    }

    #[inline]
    fn of_bytes(self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.of_byte(byte)).sum()
    }
}

/// Turns offsets into positions and back, in logarithmic time however long the lines are.
///
/// It borrows its text or owns it: `S` may be `&str`, `String` or `Arc<str>`. Lines and columns
/// count from 1, and a byte-order mark at the very start takes no column.
///
/// ```
/// use lexgen_runtime::{ColumnUnit, LineIndex, Position};
///
/// let index = LineIndex::new("a\r\n😀 b");
/// assert_eq!(index.position(8, ColumnUnit::Utf16), Position { line: 2, column: 4 });
/// assert_eq!(index.offset(Position { line: 2, column: 3 }, ColumnUnit::Chars), Some(8));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<S> {
    text: S,
    line_starts: Vec<usize>,
    /// By block: how many characters come before it.
    chars: Vec<usize>,
    /// By block: how many UTF-16 units come before it.
    utf16: Vec<usize>,
}

impl<S: AsRef<str>> LineIndex<S> {
    /// Indexes `text`, in linear time.
    pub fn new(text: S) -> Self {
        Self::with_breaks(text, *b"\r\n")
    }

    /// The same, where only LF ends a line, as with `#[lexer(line_ends = lf)]`.
    pub fn lf_only(text: S) -> Self {
        Self::with_breaks(text, *b"\n\n")
    }

    fn with_breaks(text: S, breaks: [u8; 2]) -> Self {
        let bytes = text.as_ref().as_bytes();
        Self {
            line_starts: line_starts(bytes, breaks),
            chars: running_totals(bytes, ColumnUnit::Chars),
            utf16: running_totals(bytes, ColumnUnit::Utf16),
            text,
        }
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.text.as_ref()
    }

    /// How many lines there are. What follows the last line end is a line, even if it is empty.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// Where a line is, without its line end.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let Some(&next) = self.line_starts.get(line) else {
            return Some(start..self.text().len());
        };
        Some(start..next - 1 - usize::from(self.text()[start..next].ends_with("\r\n")))
    }

    /// The position of `offset`. An offset inside a character stands for that character, and one
    /// past the end for the end.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = self.boundary_before(offset).max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before_line = self.units_before(self.line_starts[line - 1], unit);
        let column = 1 + self.units_before(offset, unit) - before_line;
        Position { line, column }
    }

    /// The offset that has exactly this position, if there is one.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> Option<usize> {
        let line = self.line_span(position.line)?;
        let offset = self.offset_of_column(line.start, position.column, unit);
        (self.position(offset, unit) == position).then_some(offset)
    }

    /// Like [`offset`](Self::offset), but forgiving, as editors expect: a column past the end of its
    /// line stands for that end, one inside a character for that character, and a line past the last
    /// for the end of the text.
    pub fn nearest_offset(&self, position: Position, unit: ColumnUnit) -> usize {
        match self.line_span(position.line.max(1)) {
            Some(line) => (self.offset_of_column(line.start, position.column, unit)).min(line.end),
            None => self.text().len(),
        }
    }

    /// Counts on from `line_start`, into later lines if need be.
    fn offset_of_column(&self, line_start: usize, column: usize, unit: ColumnUnit) -> usize {
        let wanted = (self.units_before(line_start, unit)).saturating_add(column.saturating_sub(1));
        let Some(totals) = self.totals(unit) else {
            return self.boundary_before(wanted);
        };
        let block = totals.partition_point(|&total| total <= wanted) - 1;
        let mut total = totals[block];
        let rest = &self.text().as_bytes()[block * BLOCK..];
        let passed = rest.iter().take_while(|&&byte| {
            total += unit.of_byte(byte);
            total <= wanted
        });
        block * BLOCK + passed.count()
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let block = offset / BLOCK;
        self.totals(unit).map_or(offset, |totals| {
            totals[block] + unit.of_bytes(&self.text().as_bytes()[block * BLOCK..offset])
        })
    }

    fn totals(&self, unit: ColumnUnit) -> Option<&[usize]> {
        match unit {
            ColumnUnit::Chars => Some(&self.chars),
            ColumnUnit::Utf16 => Some(&self.utf16),
            ColumnUnit::Bytes => None,
        }
    }

    fn boundary_before(&self, offset: usize) -> usize {
        let text = self.text();
        (0..=offset.min(text.len()))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0)
    }
}

#[inline]
fn line_starts(text: &[u8], breaks: [u8; 2]) -> Vec<usize> {
    let first = text.len() - text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).len();
    let next = |&start: &usize| {
        let end = start + find_either(&text[start..], breaks)?;
        Some(end + 1 + usize::from(text[end..].starts_with(b"\r\n")))
    };
    core::iter::successors(Some(first), next).collect()
}

#[inline]
fn running_totals(text: &[u8], unit: ColumnUnit) -> Vec<usize> {
    let after_blocks = text.chunks_exact(BLOCK).scan(0, |total, block| {
        *total += unit.of_bytes(block);
        Some(*total)
    });
    core::iter::once(0).chain(after_blocks).collect()
}
