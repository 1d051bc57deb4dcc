//! Ways to name a variant.

use core::mem::discriminant;

use crate::scanner::kind::KindOf;

/// Names a variant of `T`, whatever it holds: `Kind::Comma`, `Token::Comma`, `Token::Name`, or any
/// token of that variant or a reference to one.
///
/// `Token::Name` alone works if the variant's field implements `Default`. Leave `Form` to be
/// inferred: it only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not name a variant of `{T}`",
    note = "write `Token::Comma`, or `Token::Name` if its field implements `Default`",
    note = "for any other test, use `next_if(|token| matches!(token, …))`"
)]
pub trait TokenKind<T, Form> {
    /// Whether `token` is of this variant.
    fn includes(&self, token: &T) -> bool;

    /// The index of the variant, for messages.
    #[doc(hidden)]
    #[inline]
    fn variant_index<K: KindOf<T>>(&self) -> Option<u16>
    where
        Self: Sized,
    {
        None
    }
}

impl<T> TokenKind<T, ()> for T {
    #[inline]
    fn includes(&self, token: &T) -> bool {
        discriminant(self) == discriminant(token)
    }

    #[inline]
    fn variant_index<K: KindOf<T>>(&self) -> Option<u16> {
        Some(K::of(self).index())
    }
}

impl<T> TokenKind<T, &()> for &T {
    #[inline]
    fn includes(&self, token: &T) -> bool {
        discriminant(*self) == discriminant(token)
    }

    #[inline]
    fn variant_index<K: KindOf<T>>(&self) -> Option<u16> {
        Some(K::of(*self).index())
    }
}

impl<T, V: Default, F: Fn(V) -> T> TokenKind<T, fn(V)> for F {
    #[inline]
    fn includes(&self, token: &T) -> bool {
        discriminant(&self(V::default())) == discriminant(token)
    }

    #[inline]
    fn variant_index<K: KindOf<T>>(&self) -> Option<u16> {
        Some(K::of(&self(V::default())).index())
    }
}

/// The form of a generated kind.
pub struct Generated;

#[diagnostic::do_not_recommend]
impl<T, G: KindOf<T>> TokenKind<T, Generated> for G {
    #[inline]
    fn includes(&self, token: &T) -> bool {
        self.index() == G::of(token).index()
    }

    #[inline]
    fn variant_index<K: KindOf<T>>(&self) -> Option<u16> {
        Some(self.index())
    }
}
