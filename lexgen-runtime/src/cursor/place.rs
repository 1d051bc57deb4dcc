//! What it takes to put a scanner back where it was.

use crate::scanner::Status;
use crate::{Lexer, Scanner, Span};

/// A scanner's state, but for its extras and what it has learnt of the text. The scanner keeps
/// that, so going back does not make it read a long text again.
pub(super) struct Place<'s, T: Lexer<'s>> {
    /// The current token, as offsets into the scanner's source.
    pub span: Span,
    pub modes: T::Modes,
    layout: T::Layout,
    status: Status,
}

impl<'s, T: Lexer<'s>> Place<'s, T> {
    #[inline]
    pub fn of(scanner: &Scanner<'s, T>) -> Self {
        Self {
            span: scanner.engine.start()..scanner.engine.end(),
            modes: scanner.modes.clone(),
            layout: scanner.layout.clone(),
            status: scanner.status,
        }
    }

    #[inline]
    pub fn restore(self, scanner: &mut Scanner<'s, T>) {
        scanner.engine.set_span(self.span.start, self.span.end);
        (scanner.modes, scanner.layout, scanner.status) = (self.modes, self.layout, self.status);
    }
}

impl<'s, T: Lexer<'s>> Clone for Place<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            span: self.span.clone(),
            modes: self.modes.clone(),
            layout: self.layout.clone(),
            status: self.status,
        }
    }
}
