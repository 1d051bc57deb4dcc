//! What a callback can return besides `bool`, `Option`, `Result` and plain values.

use super::{Lexer, Scanner};

/// Drops the match; scanning goes on after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Lets a callback choose between a token and no item at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Give a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Lets a callback choose between a token, no item at all, and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Give a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Give an error item, converted with `Into`.
    Error(E),
}

/// A callback that drops the match.
///
/// Written in full, as `lexgen_runtime::skip`, it is never called: the tables drop the text.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}
