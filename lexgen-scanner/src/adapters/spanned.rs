//! Items together with their spans.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use crate::scanner::{Lexer, Scanner};
use crate::text::position::{Locate, Position, Span};

/// The iterator that [`Scanner::spanned`] makes. It dereferences to its scanner.
pub struct SpannedIter<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { scanner: self }
    }
}

impl<'s, T: Lexer<'s>> SpannedIter<'s, T> {
    /// The same as [`Scanner::position`].
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }
}

impl<'s, T: Lexer<'s>> Locate for SpannedIter<'s, T> {
    fn position(&self) -> Position {
        Locate::position(&self.scanner)
    }
}

impl<'s, T: Lexer<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.scanner.span()))
    }
}

impl<'s, T: Lexer<'s>> Deref for SpannedIter<'s, T> {
    type Target = Scanner<'s, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, T: Lexer<'s>> DerefMut for SpannedIter<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        self.scanner.clone().spanned()
    }
}

impl<'s, T: Lexer<'s, Source: Debug, Extras: Debug>> Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.scanner).finish()
    }
}
