//! Items in the form that LALRPOP reads.

use core::fmt::{self, Debug};

use crate::scanner::{Lexer, Scanner};

/// The iterator that [`Scanner::triples`] makes.
pub struct Triples<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Gives each token as `Ok((start, token, end))` and each error as `Err(error)`, which is what a
    /// LALRPOP parser takes from an external lexer.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

impl<'s, T: Lexer<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = (self.0.next()?, self.0.span());
        Some(item.map(|token| (span.start, token, span.end)))
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Triples<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s, Source: Debug, Extras: Debug>> Debug for Triples<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Triples").field(&self.0).finish()
    }
}
