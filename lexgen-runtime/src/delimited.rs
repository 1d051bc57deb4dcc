//! Tokens that no regular pattern describes: nested ones, and those whose closing delimiter is
//! known only at run time.

use crate::outcome::Outcome;
use crate::scanner::Cause;
use crate::search::{find, find_either};
use crate::{Lexer, Scanner, Source};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Extends the current token past the next occurrence of `delimiter`, in linear time.
    ///
    /// If there is none, the token takes the rest of the source and the result is `false`, which
    /// a callback can return to give one error item. In a partial scanner the delimiter may be yet
    /// to come, so there `next` drops the callback's result and gives `None`.
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex(r"\$[a-z]*\$", |scanner| scanner.bump_past(scanner.slice()))]
    ///     Quoted,
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("$a$ $b$ $a$$c$ ...").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Quoted), 0..11), (Err(()), 11..18)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `delimiter` is not UTF-8 and ends inside a character of a `&str`.
    #[track_caller]
    pub fn bump_past(&mut self, delimiter: impl AsRef<[u8]>) -> bool {
        let (rest, delimiter) = (self.bytes_after_token(), delimiter.as_ref());
        let found = find(rest, delimiter);
        self.bump(found.map_or(rest.len(), |at| at + delimiter.len()));
        if found.is_none() {
            self.status.ran_off |= self.is_prefix();
            self.status.cause = Cause::Unclosed;
        }
        found.is_some()
    }

    fn bytes_after_token(&self) -> &'s [u8] {
        &T::Source::raw_bytes(self.source)[self.engine.end()..]
    }
}

/// Extends a token that is an opening delimiter to the closing one that balances it. Returns what
/// becomes of the token if there is none.
pub fn close_nested<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    open: &[u8],
    close: &[u8],
) -> Option<Outcome<'s, T>> {
    let rest = scanner.bytes_after_token();
    let is_prefix = scanner.is_prefix();
    match balanced_length(rest, open, close, is_prefix) {
        Some(length) => {
            scanner.bump(length);
            None
        }
        None if is_prefix => Some(Outcome::Starved),
        None => {
            scanner.bump(rest.len());
            scanner.status.cause = Cause::Unclosed;
            Some(Outcome::Reject)
        }
    }
}

/// How much of `text` it takes to close one open delimiter.
#[inline]
pub fn balanced_length(text: &[u8], open: &[u8], close: &[u8], is_prefix: bool) -> Option<usize> {
    Nesting::new(Delimiters { open, close }, 0).end(text, is_prefix)
}

/// What opens and closes a nested token.
#[derive(Clone, Copy)]
pub struct Delimiters<'d> {
    /// What goes one level deeper.
    pub open: &'d [u8],
    /// What ends a level.
    pub close: &'d [u8],
}

/// A search for the end of a nested token, which can go on when there is more text.
pub(crate) struct Nesting<'d> {
    delimiters: Delimiters<'d>,
    at: usize,
    depth: usize,
}

impl<'d> Nesting<'d> {
    /// Starts at `at`, just after the opening delimiter.
    #[inline]
    pub fn new(delimiters: Delimiters<'d>, at: usize) -> Self {
        Self {
            delimiters,
            at,
            depth: 1,
        }
    }

    /// Where the token ends. Where both delimiters match, the longer counts.
    #[inline]
    pub fn end(&mut self, text: &[u8], is_prefix: bool) -> Option<usize> {
        let Delimiters { open, close } = self.delimiters;
        let first_bytes = [*open.first()?, *close.first()?];
        while self.depth > 0 {
            let Some(skipped) = find_either(&text[self.at..], first_bytes) else {
                self.at = text.len();
                return None;
            };
            self.at += skipped;
            let here = &text[self.at..];
            let is_cut_short =
                |delimiter: &[u8]| here.len() < delimiter.len() && delimiter.starts_with(here);
            if is_prefix && (is_cut_short(open) || is_cut_short(close)) {
                return None;
            }
            let opens = here.starts_with(open);
            if here.starts_with(close) && !(opens && open.len() > close.len()) {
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
