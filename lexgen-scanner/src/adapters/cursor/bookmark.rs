//! What it takes to put a scanner back where it was.

use crate::scanner::{Lexer, Scanner};
use crate::state::State;
use crate::text::position::Span;

/// A scanner without its extras and what it has learnt of the text. The scanner keeps that, so
/// going back does not make it read a long text again.
#[derive(Clone)]
pub(super) struct Bookmark<M, L> {
    /// The current token, as offsets into the scanner's source.
    pub span: Span,
    pub state: State<M, L>,
}

impl<M: Clone, L: Clone> Bookmark<M, L> {
    #[inline]
    pub fn of<'s>(scanner: &Scanner<'s, impl Lexer<'s, Modes = M, Layout = L>>) -> Self {
        Self {
            span: scanner.engine.start()..scanner.engine.end(),
            state: scanner.state.clone(),
        }
    }

    #[inline]
    pub fn restore<'s>(self, scanner: &mut Scanner<'s, impl Lexer<'s, Modes = M, Layout = L>>) {
        scanner.engine.seek(self.span.start, self.span.end);
        scanner.state = self.state;
    }
}
