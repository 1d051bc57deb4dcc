//! A scanner for hand-written parsers: it looks ahead and goes back.

mod bookmark;
mod kind;
mod tried;
mod unexpected;

#[cfg(feature = "alloc")]
use alloc::collections::VecDeque;
use core::fmt::{self, Debug};

use bookmark::Bookmark;
pub use kind::TokenKind;
use tried::Tried;
pub use unexpected::Unexpected;

use crate::scanner::kind::{Kind, KindOf};
use crate::scanner::{Lexer, Scanner};
use crate::state::modes::Modes;
use crate::text::position::{Locate, Position, Span};
use crate::text::source::Source;

/// An iterator over a scanner's items that can peek at them and rewind, made by
/// [`Scanner::cursor`].
///
/// Peeking at an item scans it, so its callback runs then, and not again when the item is taken.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Name(&'s str),
///     #[token("=")]
///     Equals,
/// }
///
/// let mut cursor = Token::lexer("a=b").cursor();
/// let start = cursor.checkpoint();
/// assert_eq!(cursor.eat(Token::Name), Some(Token::Name("a")));
/// assert!(cursor.is_at(Token::Equals));
/// cursor.rewind(&start);
/// assert_eq!(cursor.peek(), Some(&Ok(Token::Name("a"))));
/// ```
pub struct Cursor<'s, T: Lexer<'s>> {
    /// It stands after the last item peeked at.
    scanner: Scanner<'s, T>,
    ahead: Ahead<'s, T>,
    tried: Tried<T::TriedKinds>,
}

/// A place to which [`Cursor::rewind`] can return, any number of times.
pub struct Checkpoint<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    place: Bookmark<T::Modes, T::Layout>,
    extras: T::Extras,
    ahead: Ahead<'s, T>,
    tried: Tried<T::TriedKinds>,
}

/// The items that have been peeked at. Most parsers need one, and then nothing is allocated.
struct Ahead<'s, T: Lexer<'s>> {
    first: Option<Peeked<'s, T>>,
    #[cfg(feature = "alloc")]
    rest: VecDeque<Peeked<'s, T>>,
}

struct Peeked<'s, T: Lexer<'s>> {
    before: Bookmark<T::Modes, T::Layout>,
    /// `None` for the end.
    item: Option<Result<T, T::Error>>,
    span: Span,
    /// The item is that of `#[eof]` or `reject_eof`.
    is_ending: bool,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Goes on as a [`Cursor`], for a hand-written parser.
    #[inline]
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor {
            scanner: self,
            ahead: Ahead::EMPTY,
            tried: Tried::NONE,
        }
    }
}

/// Looking ahead.
impl<'s, T: Lexer<'s>> Cursor<'s, T> {
    /// The next item, which stays to be taken.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.peeked().item.as_ref()
    }

    /// The item `n` places after the next one; `peek_nth(0)` is [`peek`](Self::peek).
    #[cfg(feature = "alloc")]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        let Some(index) = n.checked_sub(1) else {
            return self.peek();
        };
        self.peek()?;
        let rest = &mut self.ahead.rest;
        while rest.len() <= index && rest.back().is_none_or(|last| last.item.is_some()) {
            rest.push_back(Peeked::scan(&mut self.scanner));
        }
        rest.get(index)?.item.as_ref()
    }

    /// Where the next item is. At the end, the span is empty.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peeked().span.clone()
    }

    /// The line and column at which the next item starts.
    pub fn peek_position(&mut self) -> Position {
        let start = self.peek_span().start;
        self.scanner.position_at(start)
    }

    /// Whether the next item is a token of this kind.
    #[inline]
    pub fn is_at<Form>(&mut self, kind: impl TokenKind<T, Form>) -> bool {
        self.tried.add(|| kind.variant_index::<T::KindEnum>());
        matches!(self.peek(), Some(Ok(token)) if kind.includes(token))
    }

    /// Takes the next item if it is a token of this kind. What the token holds does not count.
    #[inline]
    pub fn eat<Form>(&mut self, kind: impl TokenKind<T, Form>) -> Option<T> {
        self.is_at(kind).then(|| self.next()?.ok())?
    }

    /// Takes the next item, which must be a token of this kind. The lexer needs `kind = Kind`.
    ///
    /// # Errors
    ///
    /// If the item is anything else. It then stays to be taken. The error lists each kind that
    /// [`is_at`](Self::is_at), [`eat`](Self::eat) and this method have tried on the item.
    #[inline]
    pub fn expect(&mut self, kind: T::KindEnum) -> Result<T, Unexpected> {
        self.eat(kind).ok_or_else(|| self.unexpected())
    }

    /// The error that [`expect`](Self::expect) would give, for a parser that has tried all of its
    /// alternatives.
    #[cold]
    pub fn unexpected(&mut self) -> Unexpected {
        let (span, position) = (self.peek_span(), self.peek_position());
        let kind = self.peek().map(|item| {
            item.as_ref()
                .ok()
                .map(|token| T::KindEnum::of(token).index())
        });
        let kind = kind.map(|kind| kind.filter(|_| !T::KindEnum::TITLES.is_empty()));
        let is_end = self.peeked().is_ending;
        let (text, offset) = (self.scanner.source.raw_bytes(), self.scanner.source_offset);
        let found = kind
            .filter(|_| !is_end)
            .map(|kind| (&text[span.start - offset..span.end - offset], kind));
        Unexpected::new(
            span,
            position,
            const { &T::KindEnum::TITLES },
            self.tried.in_order(),
            found,
        )
    }

    /// Takes the next item if it is a token that passes the test.
    #[inline]
    pub fn next_if(&mut self, test: impl FnOnce(&T) -> bool) -> Option<T> {
        match self.peek() {
            Some(Ok(token)) if test(token) => self.next()?.ok(),
            _ => None,
        }
    }

    #[inline]
    fn peeked(&mut self) -> &Peeked<'s, T> {
        self.ahead
            .first
            .get_or_insert_with(|| Peeked::scan(&mut self.scanner))
    }
}

/// The item taken last, and the scanner's state.
impl<'s, T: Lexer<'s>> Cursor<'s, T> {
    /// Where the item taken last is.
    #[inline]
    pub fn span(&self) -> Span {
        let (Span { start, end }, offset) = (self.span_in_source(), self.scanner.source_offset);
        offset + start..offset + end
    }

    /// The text of the item taken last.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.scanner.cut(self.span_in_source())
    }

    /// The line and column at which the item taken last starts.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// The line and column just past the item taken last.
    pub fn end_position(&self) -> Position {
        self.scanner.position_at(self.span().end)
    }

    /// The mode after the item taken last.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        let first = self.ahead.first.as_ref();
        first
            .map_or(&self.scanner.state.modes, |next| &next.before.state.modes)
            .current()
    }

    /// The extras, as the callback of the last item peeked at or taken left them.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        &self.scanner.extras
    }

    /// The extras, to be changed. Items that have been peeked at stay as they are.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner.extras
    }

    /// The scanner, put back after the item taken last, so that a parser can change its mode or
    /// move it.
    ///
    /// Items that had been peeked at will be scanned again. What their callbacks did to the extras
    /// is not undone: for that, rewind to a checkpoint from before the peek.
    #[inline]
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        if let Some(next) = core::mem::replace(&mut self.ahead, Ahead::EMPTY).first {
            next.before.restore(&mut self.scanner);
        }
        &mut self.scanner
    }

    /// Like [`scanner`](Self::scanner), but ends the cursor.
    pub fn into_scanner(mut self) -> Scanner<'s, T> {
        self.scanner();
        self.scanner
    }

    #[inline]
    fn span_in_source(&self) -> Span {
        match &self.ahead.first {
            Some(next) => next.before.span.clone(),
            None => self.scanner.engine.start()..self.scanner.engine.end(),
        }
    }
}

/// Going back.
impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Cursor<'s, T> {
    /// Remembers the place, with its modes, indentation and extras.
    ///
    /// This clones the extras and the items that have been peeked at, and nothing that grows with
    /// the text.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            source: self.scanner.source,
            place: Bookmark::of(&self.scanner),
            extras: self.scanner.extras.clone(),
            ahead: self.ahead.clone(),
            tried: self.tried.clone(),
        }
    }

    /// Returns to a checkpoint, which may also lie ahead. What follows it is scanned again.
    ///
    /// # Panics
    ///
    /// If the checkpoint was made on another source.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>) {
        assert!(
            core::ptr::eq(self.scanner.source, checkpoint.source),
            "this checkpoint was made on another source"
        );
        checkpoint.place.clone().restore(&mut self.scanner);
        self.scanner.extras.clone_from(&checkpoint.extras);
        self.ahead = checkpoint.ahead.clone();
        self.tried.rewind(&checkpoint.tried);
    }
}

impl<'s, T: Lexer<'s>> Iterator for Cursor<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.tried.note_taken();
        let Some(next) = self.ahead.first.take() else {
            return self.scanner.next();
        };
        #[cfg(feature = "alloc")]
        if let Some(second) = self.ahead.rest.pop_front() {
            self.ahead.first = Some(second);
        }
        next.item
    }
}

impl<'s, T: Lexer<'s>> Locate for Cursor<'s, T> {
    fn position(&self) -> Position {
        self.scanner.position_at(self.span().start)
    }
}

impl<'s, T: Lexer<'s>> Ahead<'s, T> {
    const EMPTY: Self = Self {
        first: None,
        #[cfg(feature = "alloc")]
        rest: VecDeque::new(),
    };
}

impl<'s, T: Lexer<'s>> Peeked<'s, T> {
    #[inline]
    fn scan(scanner: &mut Scanner<'s, T>) -> Self {
        Self {
            before: Bookmark::of(scanner),
            item: scanner.next(),
            span: scanner.span(),
            is_ending: scanner.state.status.endings > 0,
        }
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for Peeked<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            before: self.before.clone(),
            item: self.item.clone(),
            span: self.span.clone(),
            is_ending: self.is_ending,
        }
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for Ahead<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            first: self.first.clone(),
            #[cfg(feature = "alloc")]
            rest: self.rest.clone(),
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Clone for Cursor<'s, T> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            ahead: self.ahead.clone(),
            tried: self.tried.clone(),
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            place: self.place.clone(),
            extras: self.extras.clone(),
            ahead: self.ahead.clone(),
            tried: self.tried.clone(),
        }
    }
}

impl<'s, T: Lexer<'s>> Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lexer<'s>> Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}
