//! How generated code turns whatever a callback returns into what the scanner does next.
//!
//! There is one trait for each place where a callback can stand, so that a result of the wrong
//! type is reported with the results that are allowed there.

use crate::scanner::callback::{Filter, FilterResult, Skip};
use crate::scanner::{Lexer, Outcome, Scanner};
use crate::text::position::Span;
use crate::text::source::Source;

/// Calls a closure, and so tells the compiler the type of its parameter.
#[inline]
pub fn call<'a, 's, T: Lexer<'s>, R>(
    scanner: &'a mut Scanner<'s, T>,
    callback: impl FnOnce(&'a mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// The matched text.
#[inline(always)]
pub fn cut<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    source.cut_token(span)
}

/// The field of a variant that has no callback.
#[diagnostic::on_unimplemented(
    message = "this variant holds `{Self}`, but without a callback it is given the matched `{S}`",
    label = "needs a callback that makes its value",
    note = "write one after the pattern: `#[regex(\"[0-9]+\", |scanner| scanner.slice().parse().ok())]`"
)]
pub trait Holds<S> {
    /// The slice itself.
    fn hold(slice: S) -> Self;
}

impl<S> Holds<S> for S {
    #[inline]
    fn hold(slice: S) -> S {
        slice
    }
}

/// What a callback may return on a variant that holds a `V`.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{V}` cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `{V}`, `Option<{V}>`, `Result<{V}, E>`, `Filter<{V}>` or `FilterResult<{V}, E>`",
    note = "to choose another token, return the same with `{T}` in place of `{V}`",
    note = "`E` must convert with `Into` to the lexer's error type, which `#[lexer(error = MyError)]` sets",
    note = "if it does not, end the callback with `.map_err(…)`, or with `.ok()` for the lexer's own error"
)]
pub trait ValueResult<'s, T: Lexer<'s>, V> {
    /// What becomes of the match.
    fn outcome(self, variant: impl FnOnce(V) -> T) -> Outcome<'s, T>;
}

/// What a callback may return on a unit variant.
#[diagnostic::on_unimplemented(
    message = "a callback for a unit variant cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or `Result<Skip, E>`",
    note = "or `X`, `Option<X>`, `Result<X, E>`, `Filter<X>` or `FilterResult<X, E>`, where `X` is `()` or `{T}`",
    note = "`E` must convert with `Into` to the lexer's error type, which `#[lexer(error = MyError)]` sets",
    note = "to keep a value, give the variant a field"
)]
pub trait UnitResult<'s, T: Lexer<'s>> {
    /// What becomes of the match.
    fn outcome(self, variant: impl FnOnce() -> T) -> Outcome<'s, T>;
}

/// What the callback of a `skip(…)` may return.
#[diagnostic::on_unimplemented(
    message = "a callback for `skip` cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`",
    note = "to give a token after all, return `Filter<{T}>` or `FilterResult<{T}, E>`",
    note = "`E` must convert with `Into` to the lexer's error type, which `#[lexer(error = MyError)]` sets"
)]
pub trait SkipResult<'s, T: Lexer<'s>> {
    /// What becomes of the match.
    fn outcome(self) -> Outcome<'s, T>;
}

/// What the callback of `error(…)` may return.
#[diagnostic::on_unimplemented(
    message = "the callback that makes errors cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `{E}`, or a type that converts to it with `Into`"
)]
pub trait ErrorResult<E>: Into<E> {}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> ErrorResult<E> for R {}

/// The outcome of a callback on a variant that holds a value.
#[inline]
pub fn from_value<'s, T: Lexer<'s>, V>(
    variant: impl FnOnce(V) -> T,
    result: impl ValueResult<'s, T, V>,
) -> Outcome<'s, T> {
    result.outcome(variant)
}

/// The outcome of a callback on a unit variant.
#[inline]
pub fn from_unit<'s, T: Lexer<'s>>(
    variant: impl FnOnce() -> T,
    result: impl UnitResult<'s, T>,
) -> Outcome<'s, T> {
    result.outcome(variant)
}

/// The outcome of a callback on a `skip(…)`.
#[inline]
pub fn from_skip<'s, T: Lexer<'s>>(result: impl SkipResult<'s, T>) -> Outcome<'s, T> {
    result.outcome()
}

/// The error that the callback of `error(…)` made.
#[inline]
pub fn from_error<E>(result: impl ErrorResult<E>) -> E {
    result.into()
}

/// Implements a trait for each line's type. The brackets hold further parameters of the impl.
macro_rules! results {
    ($(impl $trait:ident $(<$value:ty>)? ($this:ident $(, $variant:ident: $maker:ty)?) {
        $([$($parameter:tt)*] $result:ty => $outcome:expr;)*
    })*) => {$(
        results!(@each $trait [$($value)?] [$this $(, $variant: $maker)?] $([$($parameter)*] $result => $outcome;)*);
    )*};
    (@each $trait:ident $value:tt $inputs:tt $($parameters:tt $result:ty => $outcome:expr;)*) => {
        $(results!(@one $trait $value $inputs $parameters $result => $outcome);)*
    };
    (@one $trait:ident [$($value:ty)?] [$($input:tt)*] [$($parameter:tt)*] $result:ty => $outcome:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, $($parameter)*> $trait<'s, T $(, $value)?> for $result {
            #[inline]
            #[allow(unused_variables)]
            fn outcome($($input)*) -> Outcome<'s, T> {
                $outcome
            }
        }
    };
}

results! {
    impl ValueResult<V>(self, variant: impl FnOnce(V) -> T) {
        [V] V => Outcome::Emit(variant(self));
        [V] Option<V> => self.map_or(Outcome::Reject, |value| Outcome::Emit(variant(value)));
        [V, E: Into<T::Error>] Result<V, E> => match self {
            Ok(value) => Outcome::Emit(variant(value)),
            Err(error) => Outcome::Error(error.into()),
        };
        [V] Filter<V> => match self {
            Filter::Emit(value) => Outcome::Emit(variant(value)),
            Filter::Skip => Outcome::Skip,
        };
        [V, E: Into<T::Error>] FilterResult<V, E> => match self {
            FilterResult::Emit(value) => Outcome::Emit(variant(value)),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Error(error.into()),
        };
    }

    impl ValueResult<()>(self, variant: impl FnOnce(()) -> T) {
        [] bool => from_value(variant, self.then_some(()));
        [] Skip => Outcome::Skip;
        [E: Into<T::Error>] Result<Skip, E> => from_skip(self);
    }

    impl UnitResult(self, variant: impl FnOnce() -> T) {
        [] () => Outcome::Emit(variant());
        [] bool => from_value(|()| variant(), self);
        [] Option<()> => from_value(|()| variant(), self);
        [E: Into<T::Error>] Result<(), E> => from_value(|()| variant(), self);
        [] Filter<()> => from_value(|()| variant(), self);
        [E: Into<T::Error>] FilterResult<(), E> => from_value(|()| variant(), self);
        [] Skip => Outcome::Skip;
        [E: Into<T::Error>] Result<Skip, E> => from_skip(self);
        [] T => from_skip(self);
        [] Option<T> => from_skip(self);
        [E: Into<T::Error>] Result<T, E> => from_skip(self);
        [] Filter<T> => from_skip(self);
        [E: Into<T::Error>] FilterResult<T, E> => from_skip(self);
    }

    impl SkipResult(self) {
        [] () => Outcome::Skip;
        [] Skip => Outcome::Skip;
        [E: Into<T::Error>] Result<(), E> => from_skip(self.map(|()| Skip));
        [E: Into<T::Error>] Result<Skip, E> => self.map_or_else(|error| Outcome::Error(error.into()), |_| Outcome::Skip);
        [] T => Outcome::Emit(self);
        [] Option<T> => from_value(|token: T| token, self);
        [E: Into<T::Error>] Result<T, E> => from_value(|token: T| token, self);
        [] Filter<T> => from_value(|token: T| token, self);
        [E: Into<T::Error>] FilterResult<T, E> => from_value(|token: T| token, self);
    }
}
