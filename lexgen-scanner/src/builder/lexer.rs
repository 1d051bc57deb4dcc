//! A lexer that has been built, and its scanner.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use lexgen_tables::{Bytes, NO_ACTION};

use super::error::BuildFault;
use super::program::{Built, Loaded, Program, Reply};
use crate::scanner::Scanner;
use crate::text::position::{Locate, Position, Span};
use crate::text::source::Source;

/// A lexer made by [`Builder::build`](crate::Builder::build). Threads may share it.
pub struct BuiltLexer<K, S: ?Sized = str> {
    pub(super) loaded: Loaded,
    /// For each action, its kind if it gives a token, and what it gives.
    pub(super) kinds: Vec<Option<K>>,
    pub(super) replies: Vec<Reply>,
    pub(super) modes: Vec<String>,
    pub(super) warnings: Vec<BuildFault>,
    pub(super) source: PhantomData<fn(&S)>,
}

impl<K: Clone, S: Source + ?Sized + 'static> BuiltLexer<K, S> {
    /// Starts a scanner at the beginning of `source`.
    pub fn scan<'s>(&self, source: &'s S) -> BuiltScanner<'_, 's, K, S> {
        BuiltScanner(Scanner::with_extras(source, Kinds(self)), NO_ACTION)
    }

    /// A warning for each rule that can never win.
    pub fn warnings(&self) -> &[BuildFault] {
        &self.warnings
    }
}

impl<K, S: ?Sized> Debug for BuiltLexer<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("BuiltLexer").field("modes", &self.modes)).finish_non_exhaustive()
    }
}

struct Kinds<'l, K, S: ?Sized>(&'l BuiltLexer<K, S>);

impl<K, S: ?Sized> Clone for Kinds<'_, K, S> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<K, S: Source + ?Sized + 'static> Program for Kinds<'_, K, S> {
    type Source = S;

    #[inline(always)]
    fn loaded(&self) -> &Loaded<impl Bytes> {
        &self.0.loaded
    }

    #[inline(always)]
    fn reply(&self, action: u16) -> Reply {
        self.0.replies[usize::from(action)]
    }
}

/// An iterator over the items of a source, made by [`BuiltLexer::scan`].
pub struct BuiltScanner<'l, 's, K, S: Source + ?Sized + 'static = str>(
    Scanner<'s, Built<Kinds<'l, K, S>>>,
    /// The action of the item given last, if that is a token.
    u16,
);

impl<'l, 's, K: Clone, S: Source + ?Sized> BuiltScanner<'l, 's, K, S> {
    /// Where the item given last is.
    #[inline]
    pub fn span(&self) -> Span {
        self.0.span()
    }

    /// The text of the item given last.
    #[inline]
    pub fn slice(&self) -> S::Slice<'s> {
        self.0.slice()
    }

    /// The text of its group `(?<name>…)`. That is `None` if the group took no part in the match, if the
    /// rule has no such group, and for an error item.
    pub fn group(&self, name: &str) -> Option<S::Slice<'s>> {
        Some(self.0.cut(Built::new(self.1).group(&self.0, name)?))
    }

    /// The text after it.
    #[inline]
    pub fn remainder(&self) -> S::Slice<'s> {
        self.0.remainder()
    }

    /// The line and column at which it starts.
    pub fn position(&mut self) -> Position {
        Locate::position(&self.0)
    }

    /// The line and column just past it.
    pub fn end_position(&self) -> Position {
        self.0.end_position()
    }

    /// The mode in which the next token will be scanned, if the lexer has modes.
    pub fn mode(&self) -> Option<&'l str> {
        let name = self.0.extras.0.modes.get(usize::from(self.0.mode().0));
        name.map(String::as_str)
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(mut self) -> impl Iterator<Item = (Result<K, ()>, Span)> {
        core::iter::from_fn(
            #[inline(always)]
            move || Some((self.next()?, self.span())),
        )
    }
}

impl<K: Clone, S: Source + ?Sized> Iterator for BuiltScanner<'_, '_, K, S> {
    type Item = Result<K, ()>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (kinds, item) = (&self.0.extras.0.kinds, self.0.next());
        self.1 = if let Some(Ok(token)) = &item {
            token.action
        } else {
            NO_ACTION
        };
        let token = item?.ok();
        Some((token.and_then(|it| kinds[usize::from(it.action)].clone())).ok_or(()))
    }
}

impl<K, S: Source + ?Sized> Clone for BuiltScanner<'_, '_, K, S> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<K, S: Source + ?Sized> Debug for BuiltScanner<'_, '_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("BuiltScanner").field("span", &self.0.span())).finish_non_exhaustive()
    }
}
