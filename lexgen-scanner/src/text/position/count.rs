//! Counts the lines and columns between two offsets.
//!
//! What a byte adds depends only on the bytes before it: a CR ends a line at once, and an LF after
//! it adds nothing. So counts can be added and subtracted, wherever the text is cut.

use core::ops::Range;

use super::census::{Census, pairs};
use super::memo::Memo;
use super::place::{Mark, Position};
use crate::text::utf8::BYTE_ORDER_MARK;

/// The part of the input that is in memory. Its methods take offsets into the whole input.
pub(crate) struct Excerpt<'a> {
    pub text: &'a [u8],
    /// Where `text` starts.
    pub offset: usize,
    /// The earliest place that can be asked for: the input's start, or a character or more into
    /// `text`.
    pub first: &'a Mark,
    /// Whether a CR is a character like any other.
    pub lf_only: bool,
}

impl<'a> Excerpt<'a> {
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn whole(text: &'a [u8]) -> Self {
        Self {
            text,
            offset: 0,
            first: &Mark::START,
            lf_only: false,
        }
    }

    /// The position of `offset`, counted from the mark in `last`, which then moves there.
    #[inline]
    pub fn position(&self, offset: usize, last: &Memo) -> Position {
        // The LF of a CRLF stands on the line that the pair ends.
        let splits_pair = !self.lf_only
            && offset > self.first.offset
            && self.text[offset - self.offset - 1..].starts_with(b"\r\n");
        let step_back = usize::from(splits_pair);
        let mut mark = last.update(|last| self.mark(offset - step_back, last));
        mark.position.column += step_back;
        mark.position
    }

    /// A mark at `offset`, counted from `known` if that is of any use.
    #[inline(always)]
    pub fn mark(&self, offset: usize, known: Mark) -> Mark {
        let is_useful = known.offset >= self.first.offset
            && known.offset.abs_diff(offset) <= offset - self.first.offset;
        let known = if is_useful { known } else { *self.first };
        let (from, to) = (known.offset - self.offset, offset - self.offset);
        let position = if from <= to {
            self.forward(known.position, from..to)
        } else {
            self.backward(known.position, to..from)
        };
        Mark { offset, position }
    }

    #[inline(always)]
    fn forward(&self, start: Position, range: Range<usize>) -> Position {
        let census = Census::of(&self.text[range.clone()]);
        let has_break = census.line_feeds + census.returns > 0;
        let line_start = if has_break {
            self.last_line_start(range.clone())
        } else {
            None
        };
        let rest = line_start.unwrap_or(range.start)..range.end;
        Position {
            line: start.line + self.line_ends(range, &census),
            column: line_start.map_or(start.column, |_| 1)
                + if census.is_ascii {
                    rest.len()
                } else {
                    self.columns(rest)
                },
        }
    }

    #[inline]
    fn backward(&self, end: Position, range: Range<usize>) -> Position {
        if self.last_line_start(range.clone()).is_none() {
            return Position {
                line: end.line,
                column: end.column - self.columns(range),
            };
        }
        let first = self.first.offset - self.offset;
        let column = match self.last_line_start(first..range.start) {
            Some(line_start) => 1 + self.columns(line_start..range.start),
            None => self.first.position.column + self.columns(first..range.start),
        };
        Position {
            line: end.line - self.line_ends(range.clone(), &Census::of(&self.text[range])),
            column,
        }
    }

    /// The offset after the last CR or LF in `range`.
    #[inline(always)]
    fn last_line_start(&self, range: Range<usize>) -> Option<usize> {
        let is_break = |byte: &u8| (*byte == b'\n') | ((*byte == b'\r') & !self.lf_only);
        let mut end = range.end;
        for chunk in self.text[range].rchunks(64) {
            end -= chunk.len();
            // With no early exit, this test is vectorised.
            if chunk.iter().fold(false, |any, byte| any | is_break(byte)) {
                return Some(end + chunk.iter().rposition(is_break)? + 1);
            }
        }
        None
    }

    /// How many lines end in `range`, whose bytes have this `census`.
    #[inline(always)]
    fn line_ends(&self, Range { start, end }: Range<usize>, census: &Census) -> usize {
        if self.lf_only {
            return census.line_feeds;
        }
        // An LF after a CR adds nothing, even where the range cuts the pair.
        let end = if census.returns == 0 {
            end.min(start + 1)
        } else {
            end
        };
        census.line_feeds + census.returns - pairs(&self.text[start.saturating_sub(1)..end])
    }

    /// How many characters start in `range`.
    #[inline]
    fn columns(&self, Range { mut start, end }: Range<usize>) -> usize {
        if self.offset == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            start = start.max(BYTE_ORDER_MARK.len()).min(end);
        }
        if self.text[start..end].is_ascii() {
            return end - start;
        }
        // A token of bytes may start inside a character.
        let context = start.saturating_sub(3);
        characters(&self.text[context..end]) - characters(&self.text[context..start])
    }
}

/// How many characters `String::from_utf8_lossy` makes of `bytes`.
#[inline]
fn characters(bytes: &[u8]) -> usize {
    // A character cut at the front must not send a long text down the slow road.
    let strays = bytes
        .iter()
        .take_while(|&&byte| byte & 0xC0 == 0x80)
        .count();
    let bytes = &bytes[strays..];
    strays
        + match str::from_utf8(bytes) {
            Ok(text) => text.chars().count(),
            Err(_) => (bytes.utf8_chunks())
                .map(|chunk| chunk.valid().chars().count() + chunk.invalid().len().min(1))
                .sum(),
        }
}
