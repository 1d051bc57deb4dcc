//! Scanning an `io::Read`: whenever the feed waits, it is given what one read brings.

use core::fmt::{self, Debug};
use std::io::{ErrorKind, Read};
use std::vec::Vec;

use super::buffer::Streamable;
use super::error::{StreamError, StreamErrorKind};
use super::feed::{Feed, Flow};
use super::window::Window;
use crate::scanner::Lexer;
use crate::text::position::{Locate, Position, Span};
use crate::text::source::Source;

/// Reads start small, so that a short input is cheap, and grow while the reader fills them.
const FIRST_READ: usize = 8 << 10;
const LONGEST_READ: usize = 256 << 10;

/// Scans a reader, in memory bounded by the longest token.
///
/// Its items and their offsets are those of a scan of the whole text, however the reads are cut. If
/// the tokens own their data, it is an iterator; if they borrow the text, use
/// [`window`](Self::window). After a [`StreamError`] it gives nothing more, unless that
/// was a `WouldBlock`: then it reads again at the next call.
///
/// ```
/// use lexgen_runtime::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |scanner| scanner.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let stream = Stream::<Token, _>::new(&b"1 23"[..]);
/// let items = stream.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(items, [(Ok(Token::Number(1)), 0..1), (Ok(Token::Number(23)), 2..4)]);
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
pub struct Stream<T: Lexer<'static, Source: Streamable>, R> {
    feed: Feed<T>,
    reader: R,
    /// Where reads land.
    landing: Vec<u8>,
}

impl<T: Lexer<'static, Source: Streamable>, R> Stream<T, R> {
    /// Starts at the reader's next byte, with default extras. The reader needs no buffer of its own.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// Starts at the reader's next byte.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self {
            feed: Feed::with_extras(extras),
            reader,
            landing: std::vec![0; FIRST_READ],
        }
    }

    /// A stream for a prompt, with default extras. It never waits for text beyond the current line:
    /// see [`Feed::line_by_line`].
    pub fn interactive(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::new(reader).line_by_line()
    }

    /// See [`Feed::line_by_line`].
    #[must_use]
    pub fn line_by_line(self) -> Self {
        Self {
            feed: self.feed.line_by_line(),
            ..self
        }
    }

    /// See [`Feed::with_token_limit`].
    #[must_use]
    pub fn with_token_limit(self, bytes: usize) -> Self {
        Self {
            feed: self.feed.with_token_limit(bytes),
            ..self
        }
    }

    /// See [`Feed::with_reach`].
    #[must_use]
    pub fn with_reach(self, bytes: usize) -> Self {
        Self {
            feed: self.feed.with_reach(bytes),
            ..self
        }
    }

    /// The text of the item given last.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'_> {
        self.feed.slice()
    }

    /// The line and column at which the item given last starts.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// The line and column just past the item given last.
    pub fn end_position(&self) -> Position {
        self.feed.end_position()
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &T::Extras {
        self.feed.extras()
    }

    /// The state that callbacks share, to be changed.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.feed.extras_mut()
    }

    /// Gives the reader back. What has been read from it and not yet scanned is lost.
    pub fn into_reader(self) -> R {
        self.reader
    }
}

impl<T: Lexer<'static, Source: Streamable>, R: Read> Stream<T, R> {
    /// Reads on if need be, and lends the text to an iterator whose tokens may borrow from it. Gives
    /// `None` at the end of the input. A window may have no items.
    ///
    /// `U` is the stream's own token type, with the window's lifetime.
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Stream};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip " +")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new(&b"to be"[..]);
    /// let mut letters = String::new();
    /// while let Some(window) = stream.window::<Token>()? {
    ///     for (token, _span) in window {
    ///         if let Ok(Token::Word(word)) = token {
    ///             letters.push_str(word);
    ///         }
    ///     }
    /// }
    /// assert_eq!(letters, "tobe");
    /// # Ok::<(), lexgen_runtime::StreamError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Once, after all the items before the fault, if the input cannot be read to its end.
    ///
    /// # Panics
    ///
    /// If `U` is another lexer.
    #[track_caller]
    pub fn window<'w, U>(&'w mut self) -> Result<Option<Window<'w, U>>, StreamError>
    where
        U: Lexer<'w, Source = T::Source, Extras = T::Extras, Modes = T::Modes, Layout = T::Layout>,
    {
        self.read_on()?;
        self.feed.window()
    }

    /// Reads until the feed has no more need of it, and says whether the scan goes on.
    fn read_on(&mut self) -> Result<bool, StreamError> {
        loop {
            match self.feed.flow()? {
                Flow::Waits => {}
                flow => return Ok(flow == Flow::Scans),
            }
            match self.reader.read(&mut self.landing) {
                Ok(0) => self.feed.end(),
                Ok(length) => {
                    self.feed.push(&self.landing[..length]);
                    if length == self.landing.len() {
                        self.landing.resize(LONGEST_READ.min(2 * length), 0);
                    }
                }
                Err(error) => match error.kind() {
                    ErrorKind::Interrupted => {}
                    ErrorKind::WouldBlock => {
                        return Err(self.feed.error_at_end(StreamErrorKind::Io(error)));
                    }
                    _ => self.feed.fail(StreamErrorKind::Io(error)),
                },
            }
        }
    }
}

impl<T: Lexer<'static, Source: Streamable>, R> Locate for Stream<T, R> {
    fn position(&self) -> Position {
        Locate::position(&self.feed)
    }
}

/// For tokens, errors and extras that do not borrow the text.
impl<T, R, S, X, E, M, L> Iterator for Stream<T, R>
where
    T: for<'w> Lexer<'w, Source = S, Extras = X, Error = E, Modes = M, Layout = L>,
    S: Streamable + ?Sized,
    R: Read,
{
    type Item = Result<(Result<T, E>, Span), StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.feed.next() {
                return Some(item);
            }
            match self.read_on() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl<T: Lexer<'static, Source: Streamable>, R> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Stream").field("feed", &self.feed)).finish_non_exhaustive()
    }
}
