//! Stopping a scan between two items, and going on from there.

use super::{Lexer, Scanner};
use crate::engine::Automaton;
use crate::state::snapshot::ScanState;
use crate::text::source::Source;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// All that the rest of the scan depends on, but for the text and the extras. Take it between
    /// two items, and keep it with the end of the first one's span.
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Text))]
    /// enum Token {
    ///     #[token("'", push = Text)]
    ///     Open,
    ///     #[regex("[a-z]+", mode = Text)]
    ///     Letters,
    /// }
    ///
    /// let mut scanner = Token::lexer("'ab");
    /// scanner.next();
    /// let (offset, state) = (scanner.span().end, scanner.state());
    /// let mut rest = Scanner::<Token>::resume("'ab", offset, &state);
    /// assert_eq!(rest.next(), Some(Ok(Token::Letters)));
    /// ```
    pub fn state(&self) -> ScanState {
        ScanState::of(
            &self.state,
            &self.engine,
            T::automaton(&self.extras).tables(),
        )
    }

    /// Like [`resume_with_extras`](Self::resume_with_extras), with default extras.
    #[track_caller]
    pub fn resume(source: &'s T::Source, offset: usize, state: &ScanState) -> Self
    where
        T::Extras: Default,
    {
        Self::resume_with_extras(source, offset, state, T::Extras::default())
    }

    /// Goes on at `offset` from a [`state`](Self::state) of this lexer. Spans, positions, anchors and
    /// lookbehind all see the text before `offset`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source's end, or inside a character of a `&str`.
    #[track_caller]
    pub fn resume_with_extras(
        source: &'s T::Source,
        offset: usize,
        state: &ScanState,
        extras: T::Extras,
    ) -> Self {
        assert!(
            source.is_boundary(offset),
            "cannot resume at {offset}, which is past the source's end or inside a character"
        );
        let mut scanner = Self::with_extras(source, extras);
        scanner.engine.seek(offset, offset);
        state.restore(
            &mut scanner.state,
            &mut scanner.engine,
            T::automaton(&scanner.extras).tables(),
            source,
        );
        scanner
    }
}
