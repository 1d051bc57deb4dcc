//! The one driver, and the three types that define each other: a [`Lexer`] acts on a [`Scanner`]
//! and answers with an [`Outcome`].
//!
//! | File | Adds to the scanner |
//! |---|---|
//! | `driver` | `next`: from the engine's matches to items |
//! | `lifecycle` | making, cloning and morphing one |
//! | `resume` | taking its state, and starting from one |
//! | `current` | the current token, the mode, and moving them |
//! | `groups` | the named groups of a match |

pub(crate) mod callback;
mod current;
pub(crate) mod driver;
#[cfg(feature = "alloc")]
pub(crate) mod error;
mod groups;
pub(crate) mod kind;
mod lifecycle;
#[cfg(feature = "alloc")]
mod resume;
pub(crate) mod sight;

use core::fmt::Debug;
use core::marker::PhantomData;

use kind::KindOf;
use lexgen_tables::Tables;

use crate::engine::groups::Matched;
use crate::engine::{Automaton, Engine, PairCache};
use crate::state::State;
use crate::state::indentation::Layout;
use crate::state::modes::{Mode, Modes};
use crate::state::stack::Slots;
use crate::text::position::{Mark, Memo, Span};
use crate::text::source::Source;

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

    /// The enum that `#[lexer(kind = …)]` generates.
    #[doc(hidden)]
    type KindEnum: KindOf<Self>;

    /// Where a cursor keeps the kinds that it has tried. It has a slot for each.
    #[doc(hidden)]
    type TriedKinds: Slots<Item = u16>;

    /// The automaton of a derived lexer.
    #[doc(hidden)]
    const TABLES: &'static Tables = &Tables::EMPTY;

    /// Whether any item but a plain token may need the text after it, as for the callback of
    /// `error(…)`.
    #[doc(hidden)]
    const ALWAYS_LOOKS_AHEAD: bool = false;

    /// The tables. A lexer that is built at run time keeps them in its extras.
    #[doc(hidden)]
    #[inline(always)]
    fn automaton(_extras: &Self::Extras) -> impl Automaton {
        Derived::<Self>(PhantomData)
    }

    /// A static of this lexer's own, if its automaton is small.
    #[doc(hidden)]
    #[inline]
    fn pair_cache() -> Option<&'static PairCache> {
        None
    }

    /// The token of the match at `span`, if no code runs for `action`: its variant holds nothing, or
    /// holds the matched text.
    ///
    /// Kept apart from `act` so that it compiles to arithmetic, with no branch to mispredict. If the
    /// caller goes on to match on the token, the compiler makes one branch of the two.
    #[doc(hidden)]
    #[inline]
    fn plain(
        _extras: &Self::Extras,
        _action: u16,
        _source: &'s Self::Source,
        _span: Span,
    ) -> Option<Self> {
        None
    }

    /// What `plain` calls with a plain action, if a variant holds text. With the text as a parameter,
    /// the compiler sees that it may as well be stored for every variant.
    #[doc(hidden)]
    #[inline]
    fn plain_with_text(_action: u16, _text: <Self::Source as Source>::Slice<'s>) -> Option<Self> {
        None
    }

    /// Makes the token of an action that is not plain, or calls its callback.
    #[doc(hidden)]
    fn act(scanner: &mut Scanner<'s, Self>, action: u16) -> Outcome<'s, Self>;

    /// What `token` is to the rules with `after`, in a lexer that has some.
    #[doc(hidden)]
    #[inline]
    fn context_after(_extras: &Self::Extras, _token: &Self) -> u16 {
        0
    }

    /// Where the group `name` is, in the match of `action` at `span`. Only the lexer knows how much
    /// room the search needs.
    #[doc(hidden)]
    #[inline]
    fn find_group(
        _scanner: &Scanner<'s, Self>,
        _action: u16,
        _span: Span,
        _name: &str,
    ) -> Option<Span> {
        None
    }

    /// The error for the scanner's current token.
    #[doc(hidden)]
    #[inline]
    fn make_error(_scanner: &mut Scanner<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    /// Whether the callback of `action` may read past its match.
    #[doc(hidden)]
    #[inline]
    fn looks_ahead(_action: u16) -> bool {
        false
    }

    /// Whether the callback of `action` is a `skip` that can give no token. Only its type tells, so
    /// the tables cannot.
    #[doc(hidden)]
    #[inline]
    fn is_trivia(_extras: &Self::Extras, _action: u16) -> bool {
        false
    }
}

/// An iterator over the tokens and errors of a source, made by [`Lexer::lexer`].
///
/// The *current token* is the item that was given last, or the match whose callback is running.
pub struct Scanner<'s, T: Lexer<'s>> {
    /// State that callbacks share, of the type in `#[lexer(extras = …)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) engine: Engine,
    pub(crate) state: State<T::Modes, T::Layout>,
    /// How many bytes of a stream lie before `source`.
    pub(crate) source_offset: usize,
    /// The first and the latest place whose position is known.
    pub(crate) first_mark: &'s Mark,
    pub(crate) last_mark: Memo,
    pub(crate) sight: sight::Sight,
    pub(crate) matched: Matched,
}

/// What becomes of a match.
pub enum Outcome<'s, T: Lexer<'s>> {
    /// A token.
    Emit(T),
    /// No item.
    Skip,
    /// An error that the callback chose.
    Error(T::Error),
    /// The lexer's own error.
    Reject,
    /// The token may go on beyond the prefix that the scanner holds.
    Starved,
}

/// The tables of `T`, as a type.
struct Derived<'s, T>(PhantomData<fn(&'s ()) -> T>);

impl<T> Clone for Derived<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Derived<'_, T> {}

impl<'s, T: Lexer<'s>> Automaton for Derived<'s, T> {
    type Bytes = &'static [u8];
    const WIDTH: Option<u8> = Some(T::TABLES.width);

    #[inline(always)]
    fn tables(&self) -> &Tables {
        T::TABLES
    }

    #[inline(always)]
    fn pair_cache(&self) -> Option<&PairCache> {
        T::pair_cache()
    }
}
