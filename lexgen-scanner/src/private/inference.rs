//! Fills in the types that a callback leaves open.
//!
//! `|s| s.slice().parse().ok()` does not say what it parses, nor `|_| Ok(Token::A)` what its error
//! is. A trait with several impls that fit cannot settle that, but method lookup can: it takes the
//! first method along a chain of `Deref`s whose receiver can be unified with the callback's result.
//! None of this exists at run time.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::scanner::Lexer;
use crate::scanner::callback::{Filter, FilterResult};

/// Step `N` of a chain, for a result `R` that should carry a `V` or else the token `T`.
pub struct Guess<const N: u8, R, V, T>(PhantomData<(R, V, T)>);

/// Starts the chain for `constructor`, which settles what the result carries. The value of the
/// callback's own variant is tried first.
#[inline]
pub fn infer_value<R, V, T>(_result: &R, _variant: &impl FnOnce(V) -> T) -> Guess<0, R, V, T> {
    Guess(PhantomData)
}

/// The same for a callback that has no value to make, and so can only carry a token.
#[inline]
pub fn infer_token<T, R>(_result: &R) -> Guess<5, R, T, T> {
    Guess(PhantomData)
}

/// Starts the chain for `settle`, which takes an error type that is still open to be the lexer's.
/// This comes second, since `parse()` has an error type as soon as its target is known.
#[inline]
pub fn infer_error<'s, T: Lexer<'s>, R>(_result: &R) -> Guess<11, R, T::Error, T> {
    Guess(PhantomData)
}

/// Links each step to the next.
macro_rules! chain {
    ($($step:literal)*) => {$(
        impl<R, V, T> Deref for Guess<$step, R, V, T> {
            type Target = Guess<{ $step + 1 }, R, V, T>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Guess(PhantomData)
            }
        }
    )*};
}

chain!(0 1 2 3 4 5 6 7 8 9 11 12);

/// Gives each step the type of result that it tries, and what that carries.
macro_rules! guesses {
    ($($step:literal [$($open:ident)?] $result:ty: $carried:ident, |$variant:pat_param| $make:expr;)*) => {$(
        impl<V, T $(, $open)?> Guess<$step, $result, V, T> {
            /// What makes a token of that which the result carries.
            #[inline]
            pub fn constructor(&self, $variant: impl FnOnce(V) -> T) -> impl FnOnce($carried) -> T {
                $make
            }
        }
    )*};
}

guesses! {
    0 [] V: V, |variant| variant;
    1 [] Option<V>: V, |variant| variant;
    2 [E] Result<V, E>: V, |variant| variant;
    3 [] Filter<V>: V, |variant| variant;
    4 [E] FilterResult<V, E>: V, |variant| variant;
    5 [] T: T, |_| |token| token;
    6 [] Option<T>: T, |_| |token| token;
    7 [E] Result<T, E>: T, |_| |token| token;
    8 [] Filter<T>: T, |_| |token| token;
    9 [E] FilterResult<T, E>: T, |_| |token| token;
    10 [R] R: V, |variant| variant;
}

impl<X, E, T> Guess<11, Result<X, E>, E, T> {
    /// Does nothing.
    #[inline]
    pub fn settle(&self) {}
}

impl<X, E, T> Guess<12, FilterResult<X, E>, E, T> {
    /// Does nothing.
    #[inline]
    pub fn settle(&self) {}
}

impl<R, E, T> Guess<13, R, E, T> {
    /// Does nothing.
    #[inline]
    pub fn settle(&self) {}
}
