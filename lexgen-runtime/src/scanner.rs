//! The running lexer: how it is made, what it tells about the current token, and how it is moved.

use core::fmt::{self, Debug};
use core::ops::Range;

use crate::engine::{Engine, Extent};
use crate::layout::Layout;
use crate::modes::Modes;
use crate::position::{Mark, Memo};
use crate::{Lexer, Source, SpannedIter};

/// A range of byte offsets into the source.
pub type Span = Range<usize>;

/// An iterator over the tokens and errors of a source, made by [`Lexer::lexer`].
///
/// The *current token* is the item that was given last, or the match whose callback is running.
pub struct Scanner<'s, T: Lexer<'s>> {
    /// State that callbacks share, of the type in `#[lexer(extras = …)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) engine: Engine,
    pub(crate) modes: T::Modes,
    pub(crate) layout: T::Layout,
    pub(crate) status: Status,
    /// How many bytes of a stream lie before `source`.
    pub(crate) source_offset: usize,
    /// The first and the latest place whose position is known.
    pub(crate) first_mark: &'s Mark,
    pub(crate) last_mark: Memo,
}

/// The part of a scanner's state that does not depend on the token type.
#[derive(Clone, Copy, Default)]
pub(crate) struct Status {
    /// The `#[eof]` token has been given.
    pub gave_eof: bool,
    /// `shrink(0)` has been called, so a match no longer proves progress.
    pub has_emptied: bool,
    /// In the last callback, `bump_past` found no delimiter in a prefix.
    pub ran_off: bool,
    /// Why the error that is being made is one.
    pub cause: Cause,
}

/// Why there is an error item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cause {
    /// A callback refused the match.
    #[default]
    Rejected,
    /// No rule matches.
    NoMatch,
    /// A closing delimiter never came.
    Unclosed,
    /// A line is indented less than the last, and as no open level is.
    NoSuchLevel,
    /// There is no room for another level of indentation.
    TooManyLevels,
    /// There is no room for another mode.
    TooManyModes,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Starts at the beginning of `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// Starts at the beginning of `source`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::start(source, extras, Extent::Whole)
    }

    /// Like [`partial_with_extras`](Self::partial_with_extras), with default extras.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Starts on a text of which `source` is only the beginning.
    ///
    /// Where more text could change the next item, `next` gives `None`, and [`span`](Self::span)
    /// is empty at the offset from which to scan again.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::start(source, extras, Extent::Prefix)
    }

    #[inline]
    fn start(source: &'s T::Source, extras: T::Extras, extent: Extent) -> Self {
        Self {
            extras,
            source,
            status: Status::default(),
            engine: Engine::new(extent),
            modes: T::Modes::START,
            layout: T::Layout::START,
            source_offset: 0,
            first_mark: &Mark::START,
            last_mark: Memo::new(Mark::START),
        }
    }

    /// Whether more text may follow the source.
    #[inline]
    pub(crate) fn is_prefix(&self) -> bool {
        self.engine.extent() == Extent::Prefix
    }

    /// All of the text that is being scanned. In a stream, it is only the part that is in memory,
    /// from [`source_offset`](Self::source_offset) on.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The offset at which [`source`](Self::source) starts, which is 0 except in a stream.
    #[inline]
    pub fn source_offset(&self) -> usize {
        self.source_offset
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        self.source_offset + self.engine.start()..self.source_offset + self.engine.end()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.cut(self.engine.start()..self.engine.end())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.cut(self.engine.end()..self.source.len())
    }

    #[inline]
    pub(crate) fn cut(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        T::Source::slice(self.source, span).expect("a token starts and ends at boundaries")
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source's end, or inside a character of a `&str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.engine.end().saturating_add(n);
        assert!(
            self.source.is_boundary(end),
            "bump({n}) would end the token past the source's end or inside a character"
        );
        self.engine.set_end(end);
    }

    /// Keeps the first `n` bytes of the current token, and gives the rest back to be scanned again.
    ///
    /// A callback may keep nothing if the mode changes too. Otherwise the same rule would match
    /// for ever, so the scanner gives an error item for one character and goes on after it.
    ///
    /// # Panics
    ///
    /// If the token is shorter than `n`, or would end inside a character of a `&str`.
    #[inline]
    #[track_caller]
    pub fn shrink(&mut self, n: usize) {
        let end = self.engine.start().saturating_add(n);
        assert!(
            end <= self.engine.end() && self.source.is_boundary(end),
            "shrink({n}) would end the token past its present end or inside a character"
        );
        self.status.has_emptied |= n == 0;
        self.engine.set_end(end);
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// Goes on from the current token with another lexer, in that lexer's first mode. The extras
    /// are converted with `Into`.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source, Extras: Default>,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// Like [`morph`](Self::morph), with the extras converted by a function.
    #[inline]
    pub fn morph_map_extras<U, F>(mut self, convert: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        self.engine.forget_tables();
        Scanner {
            extras: convert(self.extras),
            source: self.source,
            engine: self.engine,
            modes: U::Modes::START,
            layout: U::Layout::START,
            source_offset: self.source_offset,
            first_mark: self.first_mark,
            last_mark: self.last_mark,
            status: self.status,
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            source: self.source,
            engine: self.engine.clone(),
            modes: self.modes.clone(),
            layout: self.layout.clone(),
            source_offset: self.source_offset,
            first_mark: self.first_mark,
            last_mark: self.last_mark.clone(),
            status: self.status,
        }
    }
}

impl<'s, T: Lexer<'s, Source: Debug, Extras: Debug>> Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
