//! Answering a test state's question: anchors, word boundaries and lookahead.

use super::Extent;
use super::tables::{Cell, Question, Tables};

/// The answer depends on text that has not been read yet.
pub(super) struct Starved;

/// The text, as far as it is known.
#[derive(Clone, Copy)]
pub(super) struct Input<'s> {
    pub(super) text: &'s [u8],
    pub(super) extent: Extent,
    /// Where `^` holds: past a byte-order mark that was skipped.
    pub(super) origin: usize,
}

/// All that an anchor can tell about a neighbouring character. The generator numbers these alike.
#[derive(Clone, Copy)]
enum Neighbour {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
    Other,
}

impl Input<'_> {
    /// Follows tests from `state`, at offset `at`, to a state that is not one.
    #[inline(always)]
    pub(super) fn settle<C: Cell>(
        &self,
        tables: &Tables<'_, C>,
        mut state: usize,
        at: usize,
    ) -> Result<usize, Starved> {
        while let Some(test) = tables.test(state) {
            let holds = match test.question {
                Question::Look(table) => self.look(table, tables.words, at)?,
                Question::Ahead(start) => self.matches_ahead(tables, start as usize, at)?,
            };
            state = if holds { test.holds } else { test.fails } as usize;
        }
        Ok(state)
    }

    /// The state after the byte at `at`, or `None` if no rule can go on.
    #[inline(always)]
    pub(super) fn advance<C: Cell>(
        &self,
        tables: &Tables<'_, C>,
        state: usize,
        at: usize,
    ) -> Result<Option<usize>, Starved> {
        match self.text.get(at) {
            Some(&byte) => {
                Ok(Some(tables.step(state, byte)).filter(|&next| !tables.is_fresh(next)))
            }
            None if self.extent == Extent::Prefix && tables.can_go_on(state) => Err(Starved),
            None => Ok(None),
        }
    }

    #[inline(never)]
    fn matches_ahead<C: Cell>(
        &self,
        tables: &Tables<'_, C>,
        mut state: usize,
        mut at: usize,
    ) -> Result<bool, Starved> {
        loop {
            // Lookaheads do not nest, so this does not recurse.
            while let Some(test) = tables.test(state) {
                let Question::Look(table) = test.question else {
                    return Ok(false);
                };
                state = if self.look(table, tables.words, at)? {
                    test.holds
                } else {
                    test.fails
                } as usize;
            }
            if tables.is_fresh(state) || tables.action(state).is_some() {
                return Ok(!tables.is_fresh(state));
            }
            let Some(next) = self.advance(tables, state, at)? else {
                return Ok(false);
            };
            (state, at) = (next, at + 1);
        }
    }

    fn look(&self, table: u64, words: &[(u32, u32)], at: usize) -> Result<bool, Starved> {
        let (before, after) = self.text.split_at(at);
        let before = match before {
            _ if at <= self.origin => Neighbour::Edge,
            [.., byte @ 0..0x80] => neighbour(Some(char::from(*byte)), words),
            _ => neighbour(last_char(before), words),
        };
        let by_next = (table >> (6 * before as u8)) & 0b11_1111;
        let after = match after {
            _ if by_next == 0 || by_next == 0b11_1111 => Neighbour::Edge,
            [byte @ 0..0x80, ..] => neighbour(Some(char::from(*byte)), words),
            _ if self.extent == Extent::Prefix && is_cut_short(after) => return Err(Starved),
            [] => Neighbour::Edge,
            _ => neighbour(first_char(after), words),
        };
        Ok((by_next >> after as u8) & 1 == 1)
    }
}

/// `None` stands for bytes that are not UTF-8.
fn neighbour(character: Option<char>, words: &[(u32, u32)]) -> Neighbour {
    let is_word = |code: u32| {
        let after = words.partition_point(|range| range.0 <= code);
        after > 0 && code <= words[after - 1].1
    };
    match character {
        Some('\n') => Neighbour::LineFeed,
        Some('\r') => Neighbour::CarriageReturn,
        Some('0'..='9' | 'A'..='Z' | 'a'..='z' | '_') => Neighbour::AsciiWord,
        Some(wide @ '\u{80}'..) if is_word(wide.into()) => Neighbour::UnicodeWord,
        _ => Neighbour::Other,
    }
}

pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)]
        .utf8_chunks()
        .next()?
        .valid()
        .chars()
        .next()
}

fn last_char(bytes: &[u8]) -> Option<char> {
    let chunk = bytes[bytes.len().saturating_sub(4)..]
        .utf8_chunks()
        .last()?;
    chunk
        .valid()
        .chars()
        .next_back()
        .filter(|_| chunk.invalid().is_empty())
}

/// Whether `bytes` end before their first character does.
fn is_cut_short(bytes: &[u8]) -> bool {
    match core::str::from_utf8(&bytes[..bytes.len().min(4)]) {
        Ok(text) => text.is_empty(),
        Err(error) => error.valid_up_to() == 0 && error.error_len().is_none(),
    }
}
