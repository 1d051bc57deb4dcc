//! What `#[lexer(kind = Kind)]` implements.

use super::Lexer;
use crate::text::source::Source;

/// An enum of kinds.
pub trait Kind: Copy + 'static {
    /// What messages call each kind.
    const TITLES: &'static [&'static str];

    /// The variant's place in its enum.
    fn index(self) -> u16;

    /// The inverse of `index`.
    fn from_index(index: u16) -> Option<Self>;

    /// What messages call this one.
    #[inline]
    fn title(self) -> &'static str {
        Self::TITLES[usize::from(self.index())]
    }
}

/// The kinds of the token type `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a kind of `{T}`",
    note = "write `#[lexer(kind = Kind)]` on the enum, and name a kind as in `Kind::Comma`"
)]
pub trait KindOf<T>: Kind {
    /// The kind of `token`.
    fn of(token: &T) -> Self;
}

/// Kinds that name their lexer, so that a list of them can scan.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the kind of a lexer that a list can run",
    note = "write `#[lexer(kind = Kind)]` on the enum, and name the list `TokenList<Kind>`",
    note = "the enum may have no other lifetime than the source's, and each type parameter needs a `type T = …`"
)]
pub trait Listable: Kind {
    /// What is scanned.
    type Source: Source + ?Sized + 'static;

    /// The lexer.
    type Token<'s>: Lexer<'s, Source = Self::Source, KindEnum = Self>;

    /// The kind of each action for which no code runs. Those actions are numbered first.
    const OF_PLAIN_ACTIONS: &'static [u16];
}

/// Stands in for the kinds of a lexer that has none.
#[derive(Clone, Copy)]
pub struct NoKind(());

impl Kind for NoKind {
    const TITLES: &'static [&'static str] = &[];

    #[inline]
    fn index(self) -> u16 {
        0
    }

    #[inline]
    fn from_index(_: u16) -> Option<Self> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T> KindOf<T> for NoKind {
    #[inline]
    fn of(_: &T) -> Self {
        Self(())
    }
}
