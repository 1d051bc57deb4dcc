//! Tokens that no regular pattern describes: nested ones, and those whose closing delimiter is
//! known only at run time.

use crate::outcome::Outcome;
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
        self.status.ran_off |= found.is_none() && self.is_prefix();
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
            Some(Outcome::Reject)
        }
    }
}

/// How much of `text` it takes to close one open delimiter. Where both delimiters match, the
/// longer counts.
pub fn balanced_length(text: &[u8], open: &[u8], close: &[u8], is_prefix: bool) -> Option<usize> {
    let first_bytes = [*open.first()?, *close.first()?];
    let (mut at, mut depth) = (0, 1_usize);
    while depth > 0 {
        at += find_either(&text[at..], first_bytes)?;
        let here = &text[at..];
        let is_cut_short =
            |delimiter: &[u8]| here.len() < delimiter.len() && delimiter.starts_with(here);
        if is_prefix && (is_cut_short(open) || is_cut_short(close)) {
            return None;
        }
        let opens = here.starts_with(open);
        if here.starts_with(close) && !(opens && open.len() > close.len()) {
            depth -= 1;
            at += close.len();
        } else if opens {
            depth += 1;
            at += open.len();
        } else {
            at += 1;
        }
    }
    Some(at)
}
