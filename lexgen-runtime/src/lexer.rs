//! The trait that `#[derive(Lexer)]` implements.

use core::fmt::Debug;
use core::marker::PhantomData;

use crate::delimited::Delimiters;
use crate::engine::{Automaton, Cell, PairCache, Tables};
use crate::layout::{self, Layout};
use crate::modes::{Mode, Modes};
use crate::outcome::Outcome;
use crate::{Scanner, Source};

/// A token type that can be scanned from a source that lives for `'s`.
///
/// Derive it; the items that the derive fills in are hidden and may change.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'s str),
/// }
///
/// let items: Vec<_> = Token::lexer("let x?").collect();
/// assert_eq!(items, [Ok(Token::Let), Ok(Token::Name("x")), Err(())]);
/// ```
pub trait Lexer<'s>: Sized {
    /// State that callbacks share: `#[lexer(extras = T)]`, or `()`.
    type Extras;

    /// What is scanned: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// What an error item holds: `#[lexer(error = T)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The enum of modes that `#[lexer(modes(…))]` generates, or `()`.
    type Mode: Mode;

    /// Starts a scanner with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// Starts a scanner with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// The same as `scanner.next()`.
    #[inline]
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>> {
        scanner.next()
    }

    /// Where a scanner keeps its mode. It has no size in a lexer without modes.
    #[doc(hidden)]
    type Modes: Modes<Mode = Self::Mode>;

    /// Where a scanner keeps its indentation. It has no size in a lexer without a layout.
    #[doc(hidden)]
    type Layout: Layout;

    /// What the actions mean for the layout.
    #[doc(hidden)]
    const LAYOUT_RULES: layout::Rules<'static> = layout::Rules { roles: &[], tab: 1 };

    /// The variant for a token of the layout, if there is one.
    #[doc(hidden)]
    #[inline]
    fn layout_token(_token: layout::Token) -> Option<Self> {
        None
    }

    /// The integer that holds a state.
    #[doc(hidden)]
    type Cell: Cell;

    /// The automaton.
    #[doc(hidden)]
    const TABLES: &'static Tables<'static, Self::Cell>;

    /// A static of this lexer's own, if its automaton is small.
    #[doc(hidden)]
    #[inline]
    fn pair_cache() -> Option<&'static PairCache> {
        None
    }

    /// Whether there is an `#[eof]` variant.
    #[doc(hidden)]
    const HAS_EOF: bool = false;

    /// Whether the callback of `error(…)` or `#[unmatched]` may read past the token.
    #[doc(hidden)]
    const ERRORS_LOOK_AHEAD: bool = false;

    /// The token, if all that `action` does is to name a unit variant.
    ///
    /// Kept apart from `act` so that it compiles to arithmetic, with no branch to mispredict.
    #[doc(hidden)]
    #[inline]
    fn plain(_action: u16) -> Option<Self> {
        None
    }

    /// Carries out an action that is not plain.
    #[doc(hidden)]
    #[inline]
    fn act(_scanner: &mut Scanner<'s, Self>, _action: u16) -> Outcome<'s, Self> {
        Outcome::Skip
    }

    /// Deals with text that no rule matches.
    #[doc(hidden)]
    #[inline]
    fn act_on_unmatched(_scanner: &mut Scanner<'s, Self>) -> Outcome<'s, Self> {
        Outcome::Reject
    }

    /// Deals with the end of the input.
    #[doc(hidden)]
    #[inline]
    fn act_on_eof(_scanner: &mut Scanner<'s, Self>) -> Outcome<'s, Self> {
        Outcome::Skip
    }

    /// The error for the scanner's current token.
    #[doc(hidden)]
    #[inline]
    fn make_error(_scanner: &mut Scanner<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    /// The delimiters of `action`, if it is that of a `#[nested]` rule.
    #[doc(hidden)]
    #[inline]
    fn delimiters(_action: u16) -> Option<Delimiters<'static>> {
        None
    }

    /// Whether the callback of `action` may read past its match.
    #[doc(hidden)]
    #[inline]
    fn looks_ahead(_action: u16) -> bool {
        false
    }
}

/// The tables of `T`, as a type.
pub(crate) struct Derived<'s, T>(PhantomData<fn(&'s ()) -> T>);

impl<T> Derived<'_, T> {
    pub(crate) const TABLES: Self = Self(PhantomData);
}

impl<T> Clone for Derived<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Derived<'_, T> {}

impl<'s, T: Lexer<'s>> Automaton for Derived<'s, T> {
    type Cell = T::Cell;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_, T::Cell> {
        T::TABLES
    }

    #[inline(always)]
    fn pair_cache(&self) -> Option<&PairCache> {
        T::pair_cache()
    }
}
