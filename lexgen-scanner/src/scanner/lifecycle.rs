//! Making a scanner: from a text, from another scanner, or for another lexer.

use core::fmt::{self, Debug};

use super::sight::{Side, Sight};
use super::{Lexer, Scanner};
use crate::engine::groups::Matched;
use crate::engine::{Automaton, Engine, Extent};
use crate::state::{State, Status};
use crate::text::position::{Mark, Memo};
use crate::text::source::Source;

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
            engine: Engine::new(extent),
            state: State::new(Status::default()),
            source_offset: 0,
            first_mark: &Mark::START,
            last_mark: Memo::new(Mark::START),
            sight: Sight::default(),
            matched: Matched::NONE,
        }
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
    pub fn morph_map_extras<U, F>(self, convert: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let lf_only = T::automaton(&self.extras).tables().lf_only;
        let extras = convert(self.extras);
        let counts_alike = lf_only == U::automaton(&extras).tables().lf_only;
        Scanner {
            extras,
            source: self.source,
            engine: self.engine.fork(self.source.raw_bytes()),
            state: State::new(self.state.status),
            source_offset: self.source_offset,
            first_mark: self.first_mark,
            sight: Sight::default(),
            matched: Matched::NONE,
            last_mark: if counts_alike {
                self.last_mark
            } else {
                Memo::new(Mark::START)
            },
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        self.sight.see(Side::Both);
        Self {
            extras: self.extras.clone(),
            source: self.source,
            engine: self.engine.fork(self.source.raw_bytes()),
            state: self.state.clone(),
            source_offset: self.source_offset,
            first_mark: self.first_mark,
            sight: Sight::default(),
            matched: Matched::NONE,
            last_mark: self.last_mark.clone(),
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
