//! What a callback that is called `skip` does. It may be the runtime's or the user's own, which a
//! macro cannot tell.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::scanner::callback::Skip;
use crate::scanner::{Lexer, Scanner};

/// Whether the callback is the runtime's, and so reads no text. A wrong "no" only costs time.
#[inline]
pub fn is_skip<F>(callback: &F) -> bool {
    core::any::type_name_of_val(callback).starts_with(concat!(env!("CARGO_CRATE_NAME"), "::"))
}

/// The type that a callback returns. It is never called.
#[inline]
pub fn returns<'a, 's: 'a, T: Lexer<'s> + 'a, R>(
    _callback: impl FnOnce(&'a mut Scanner<'s, T>) -> R,
) -> Returns<R> {
    Returns(PhantomData)
}

/// Has a method `gives_token` for the results that cannot. Method lookup takes any other result on
/// to what this dereferences to.
pub struct Returns<R>(PhantomData<R>);

impl Returns<Skip> {
    /// It never does.
    #[inline]
    pub fn gives_token(&self) -> bool {
        false
    }
}

impl<E> Returns<Result<Skip, E>> {
    /// It never does.
    #[inline]
    pub fn gives_token(&self) -> bool {
        false
    }
}

impl<R> Deref for Returns<R> {
    type Target = OtherResult;

    #[inline]
    fn deref(&self) -> &OtherResult {
        &OtherResult
    }
}

/// Any other result.
pub struct OtherResult;

impl OtherResult {
    /// It may.
    #[inline]
    pub fn gives_token(&self) -> bool {
        true
    }
}
