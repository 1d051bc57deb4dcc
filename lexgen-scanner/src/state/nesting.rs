//! Finding the end of a `#[nested]` token, which no regular pattern can describe.

use lexgen_tables::Delimiters;

use crate::text::search::find_either;

/// A search for the end of a nested token, which can go on when there is more text.
pub(crate) struct Nesting {
    at: usize,
    depth: usize,
}

impl Nesting {
    /// Starts at `at`, just after the opening delimiter.
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { at, depth: 1 }
    }

    /// Where the token ends. Where both delimiters match, the longer counts.
    #[inline]
    pub fn end(
        &mut self,
        Delimiters {
            open,
            close,
            ignores_case,
        }: Delimiters<&[u8]>,
        text: &[u8],
        is_prefix: bool,
    ) -> Option<usize> {
        let first_bytes = [*open.first()?, *close.first()?];
        let starts_with = |text: &[u8], start: &[u8]| match ignores_case {
            true => text
                .get(..start.len())
                .is_some_and(|it| it.eq_ignore_ascii_case(start)),
            false => text.starts_with(start),
        };
        let find_first_byte =
            |text: &[u8]| match ignores_case && first_bytes.iter().any(u8::is_ascii_alphabetic) {
                true => text
                    .iter()
                    .position(|byte| first_bytes.iter().any(|it| it.eq_ignore_ascii_case(byte))),
                false => find_either(text, first_bytes),
            };
        while self.depth > 0 {
            let Some(skipped) = find_first_byte(&text[self.at..]) else {
                self.at = text.len();
                return None;
            };
            self.at += skipped;
            let here = &text[self.at..];
            let is_cut_short =
                |delimiter: &[u8]| here.len() < delimiter.len() && starts_with(delimiter, here);
            if is_prefix && (is_cut_short(open) || is_cut_short(close)) {
                return None;
            }
            let opens = starts_with(here, open);
            if starts_with(here, close) && !(opens && open.len() > close.len()) {
                self.depth -= 1;
                self.at += close.len();
            } else if opens {
                self.depth += 1;
                self.at += open.len();
            } else {
                self.at += 1;
            }
        }
        Some(self.at)
    }
}
