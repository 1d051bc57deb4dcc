//! How a lexer with `error = E` and no callback makes its errors.
//!
//! A [`LexError`](crate::LexError) is filled in from the scanner, and any other type is its
//! default. A macro cannot tell which it has been given, but method lookup can: it tries
//! `ErrorMaker` before what that dereferences to.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::marker::PhantomData;
use core::ops::Deref;

#[cfg(feature = "alloc")]
use crate::scanner::error::LexError;
use crate::scanner::{Lexer, Scanner};

/// Makes a `LexError`.
pub struct ErrorMaker<E>(PhantomData<E>);

/// Starts the lookup.
#[inline]
pub fn error_maker<'s, T: Lexer<'s>>() -> ErrorMaker<T::Error> {
    ErrorMaker(PhantomData)
}

#[cfg(feature = "alloc")]
impl ErrorMaker<LexError> {
    /// The error for the current token.
    #[inline]
    pub fn make<'s, T: Lexer<'s>>(&self, scanner: &Scanner<'s, T>) -> LexError {
        LexError::new(scanner)
    }

    /// The error of a rule, which may be just its message.
    #[inline]
    pub fn convert<'s, T: Lexer<'s>>(
        &self,
        scanner: &Scanner<'s, T>,
        error: impl Wording,
    ) -> LexError {
        error
            .message()
            .map_or_else(|error| error, |message| LexError::of_rule(scanner, message))
    }
}

/// What a rule's error may be if the lexer's is `LexError`.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be made into a `LexError`",
    note = "write a message, as in `reject(\"0[0-9]+\", \"a number has no leading zero\")`"
)]
pub trait Wording {
    /// The message, or else a whole error.
    fn message(self) -> Result<String, LexError>;
}

#[cfg(feature = "alloc")]
impl Wording for LexError {
    fn message(self) -> Result<String, LexError> {
        Err(self)
    }
}

#[cfg(feature = "alloc")]
impl Wording for &str {
    fn message(self) -> Result<String, LexError> {
        Ok(self.into())
    }
}

#[cfg(feature = "alloc")]
impl Wording for String {
    fn message(self) -> Result<String, LexError> {
        Ok(self)
    }
}

impl<E> Deref for ErrorMaker<E> {
    type Target = DefaultMaker;

    #[inline]
    fn deref(&self) -> &DefaultMaker {
        &DefaultMaker
    }
}

/// Makes any other error.
pub struct DefaultMaker;

impl DefaultMaker {
    /// The default error.
    #[inline]
    pub fn make<'s, T: Lexer<'s>>(&self, _: &Scanner<'s, T>) -> T::Error {
        T::Error::default()
    }

    /// The error of a rule.
    #[inline]
    pub fn convert<'s, T: Lexer<'s>>(
        &self,
        _: &Scanner<'s, T>,
        error: impl RuleError<T::Error>,
    ) -> T::Error {
        error.into()
    }
}

/// What a rule's error may be.
#[diagnostic::on_unimplemented(
    message = "this error is a `{Self}`, but the lexer's error type is `{E}`",
    note = "write `#[lexer(error = {Self})]` on the enum, or give an error that converts to `{E}` with `Into`"
)]
pub trait RuleError<E>: Into<E> {}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> RuleError<E> for R {}
