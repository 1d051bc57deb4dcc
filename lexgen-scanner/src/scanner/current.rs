//! What a scanner tells about its current token and its mode, and how those are changed.

use lexgen_tables::ModeChange;

use super::sight::Side;
use super::{Lexer, Scanner};
use crate::engine::{Automaton, Extent};
use crate::state::Cause;
use crate::state::indentation::Layout;
use crate::state::modes::Modes;
use crate::text::position::{Excerpt, Locate, Position, Span};
use crate::text::search::find;
use crate::text::source::Source;

/// The current token.
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Whether more text may follow the source.
    #[inline]
    pub(crate) fn is_prefix(&self) -> bool {
        self.engine.extent() == Extent::Prefix
    }

    /// All of the text that is being scanned. In a stream, it is only the part that is in memory,
    /// from [`source_offset`](Self::source_offset) on.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.sight.see(Side::Both);
        self.source
    }

    /// The offset at which [`source`](Self::source) starts, which is 0 except in a stream.
    #[inline]
    pub fn source_offset(&self) -> usize {
        self.source_offset
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        self.source_offset + self.engine.start()..self.source_offset + self.engine.end()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.cut(self.engine.start()..self.engine.end())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.sight.see(Side::After);
        self.cut(self.engine.end()..self.source.len())
    }

    #[inline]
    pub(crate) fn cut(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        T::Source::cut_token(self.source, span)
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source's end, or inside a character of a `&str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.engine.end().saturating_add(n);
        assert!(
            self.source.is_boundary(end),
            "bump({n}) would end the token past the source's end or inside a character"
        );
        self.engine.set_end(end);
    }

    /// Keeps the first `n` bytes of the current token, and gives the rest back to be scanned again.
    ///
    /// A callback may keep nothing if the mode changes too. Otherwise the same rule would match
    /// for ever, so the scanner gives an error item for one character and goes on after it.
    ///
    /// # Panics
    ///
    /// If the token is shorter than `n`, or would end inside a character of a `&str`.
    #[inline]
    #[track_caller]
    pub fn shrink(&mut self, n: usize) {
        let end = self.engine.start().saturating_add(n);
        assert!(
            end <= self.engine.end() && self.source.is_boundary(end),
            "shrink({n}) would end the token past its present end or inside a character"
        );
        self.state.status.has_emptied |= n == 0;
        let matched = self.engine.end();
        self.engine.set_end(end);
        self.engine.note_looked_at(matched);
    }

    /// Extends the current token past the next occurrence of `delimiter`, in linear time.
    ///
    /// If there is none, the token takes the rest of the source and the result is `false`, which
    /// a callback can return to give one error item. In a partial scanner the delimiter may be yet
    /// to come, so there `next` drops the callback's result and gives `None`.
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex(r"\$[a-z]*\$", |scanner| scanner.bump_past(scanner.slice()))]
    ///     Quoted,
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("$a$ $b$ $a$$c$ ...").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Quoted), 0..11), (Err(()), 11..18)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `delimiter` is not UTF-8 and ends inside a character of a `&str`.
    #[track_caller]
    pub fn bump_past(&mut self, delimiter: impl AsRef<[u8]>) -> bool {
        let (rest, delimiter) = (
            &T::Source::raw_bytes(self.source)[self.engine.end()..],
            delimiter.as_ref(),
        );
        let found = find(rest, delimiter);
        self.bump(found.map_or(rest.len(), |at| at + delimiter.len()));
        if found.is_none() {
            self.state.status.ran_off |= self.is_prefix();
            self.state.status.cause = Cause::Unclosed;
        }
        found.is_some()
    }

    /// The line and column at which the current token starts. [`Locate`] gives the same through a
    /// shared reference.
    ///
    /// Nothing is counted until this is called, and calling it for every token takes linear time
    /// in all. A byte-order mark at the very start takes no column. In a source of bytes, the
    /// characters are those that `String::from_utf8_lossy` finds.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// The line and column just past the current token.
    pub fn end_position(&self) -> Position {
        self.sight.see(Side::Before);
        self.position_at(self.span().end)
    }

    /// Forgets the open brackets of `#[layout]`, so that line ends count again. A parser calls this
    /// when it recovers from a bracket that is never closed.
    #[inline]
    pub fn close_brackets(&mut self) {
        if let Some(indentation) = self.state.layout.indentation() {
            indentation.close_brackets();
        }
    }

    pub(crate) fn position_at(&self, offset: usize) -> Position {
        let excerpt = Excerpt {
            text: self.source.raw_bytes(),
            offset: self.source_offset,
            first: self.first_mark,
            lf_only: T::automaton(&self.extras).tables().lf_only != 0,
        };
        excerpt.position(offset, &self.last_mark)
    }
}

impl<'s, T: Lexer<'s>> Locate for Scanner<'s, T> {
    fn position(&self) -> Position {
        self.sight.see(Side::Before);
        self.position_at(self.span().start)
    }
}

/// Modes, for a lexer that has `#[lexer(modes(…))]`. A change applies from the next token on.
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next token will be scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.state.modes.current()
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// The stack holds 256 modes unless `#[lexer(limit(modes = N))]` says otherwise. When it is
    /// full the mode stays and the scanner gives an error item: in place of the token if this is
    /// called from a callback, and otherwise as its next item, with an empty span.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Push(mode));
    }

    /// Returns to the mode remembered last. With nothing to pop, the mode stays.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.change_mode(ModeChange::Pop);
    }

    /// Replaces the current mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Switch(mode));
    }

    #[inline]
    pub(super) fn change_mode(&mut self, change: ModeChange<T::Mode>) {
        let limit = T::automaton(&self.extras).tables().mode_limit;
        self.state.modes.change(change, limit);
        self.engine.change_rules();
        if self.state.modes.has_overflowed() {
            // The error is the next item, and a token that has been read ahead must not pass it.
            self.engine.seek(self.engine.start(), self.engine.end());
        }
    }
}
