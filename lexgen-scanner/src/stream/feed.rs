//! Scanning input that arrives in pieces, with no I/O.
//!
//! A feed holds a stretch of the input, and lends it to an ordinary scanner, the [`Window`]. That
//! stops before anything that more text could change, and says what it needs. The feed then drops the
//! text behind the cursor, and scans again once the need is met.

use core::any::type_name;
use core::fmt::{self, Debug};
use core::mem;

use super::buffer::Streamable;
use super::error::{StreamError, StreamErrorKind};
use super::search::Search;
use super::text::Text;
use super::window::{Halt, LEAKED, Need, Parked, Patience, Progress, Way, Window};
use crate::engine::{Automaton, Engine, Extent};
use crate::scanner::Lexer;
use crate::scanner::driver::{find_event, next_listed};
use crate::state::indentation::Layout;
use crate::state::{State, Status};
use crate::text::position::{Locate, Mark, Memo, Position, Span};
use crate::text::source::Source;

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
const DEFAULT_REACH: usize = 1 << 20;

/// Scans bytes as they are pushed, in memory bounded by the longest token and the longest push.
///
/// Its items and their offsets are those of a scan of the whole text, however that is cut. If the
/// tokens own their data, it is an iterator; if they borrow the text, use [`window`](Self::window).
/// Until [`end`](Self::end) is called, `None` means "push more". After a [`StreamError`] it gives
/// nothing more.
///
/// ```
/// use lexgen_runtime::{Feed, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |scanner| scanner.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"1 2");
/// assert_eq!(feed.next().transpose()?, Some((Ok(Token::Number(1)), 0..1)));
/// assert!(feed.next().is_none());
/// feed.push(b"3");
/// feed.end();
/// assert_eq!(feed.next().transpose()?, Some((Ok(Token::Number(23)), 2..4)));
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
pub struct Feed<T: Lexer<'static, Source: Streamable>> {
    text: Text<T::Source>,
    /// Why the text stops short of the input's end. It is reported after the items before it.
    fault: Option<StreamErrorKind>,
    /// `None` while a window has it.
    parked: Option<Parked<T::Extras, T::Modes, T::Layout>>,
    progress: Progress,
    /// While the scan waits for text.
    search: Option<Search>,
}

/// Whether a feed has more to give.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    Scans,
    Waits,
    Done,
}

impl<T: Lexer<'static, Source: Streamable>> Feed<T> {
    /// A feed with default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// A feed that has no text yet.
    pub fn with_extras(extras: T::Extras) -> Self {
        let text = Text::new(T::automaton(&extras).tables().lf_only != 0);
        Self {
            text,
            fault: None,
            parked: Some(Parked {
                extras,
                engine: Engine::new(Extent::Prefix),
                state: State::new(Status::default()),
                last_mark: Memo::new(Mark::START),
                way: Way::Doubtful,
            }),
            progress: Progress {
                token_limit: DEFAULT_TOKEN_LIMIT,
                reach: DEFAULT_REACH,
                patience: Patience::Reach,
                is_open: true,
                last_line: 0,
                news: None,
                held: None,
                halt: Some(Halt::Needs(Need::Token)),
            },
            search: None,
        }
    }

    /// Never waits for text beyond the current line, as a prompt or a line protocol needs.
    ///
    /// A callback then runs as soon as its line is complete, and a token that ends a line is given
    /// although the next line might have made it longer. A token that is not complete at the end of a
    /// line, such as an open comment, does wait. If its callback is what runs off the text, that
    /// runs again after each further line.
    #[must_use]
    pub fn line_by_line(mut self) -> Self {
        self.progress.patience = Patience::Line;
        self
    }

    /// Adds the next bytes of the input. They may end anywhere, even inside a character.
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        let bytes = bytes.as_ref();
        if bytes.is_empty() || self.fault.is_some() {
            return;
        }
        if !self.progress.is_open {
            return self.fail(StreamErrorKind::PushedAfterEnd);
        }
        if matches!(self.progress.halt, Some(Halt::Finished | Halt::Refused(_))) {
            return;
        }
        if self.search.is_none() {
            self.drop_scanned_text();
        }
        let before = self.text.bytes().len();
        let appended = self.text.append(bytes);
        let new = &self.text.bytes()[before..];
        let line_end = (self.progress.patience == Patience::Line)
            .then(|| new.iter().rposition(|&byte| byte == b'\n'))
            .flatten();
        if let Some(at) = line_end {
            self.progress.last_line = self.text.offset + before + at + 1;
        }
        self.progress.news = Some(self.progress.news == Some(true) || line_end.is_some());
        if let Err(fault) = appended {
            self.fail(fault);
        }
    }

    /// Says that the input has no more bytes.
    pub fn end(&mut self) {
        if self.progress.is_open && self.text.is_cut_short() {
            self.fail(StreamErrorKind::InvalidUtf8);
        } else if mem::take(&mut self.progress.is_open) {
            self.parked
                .as_mut()
                .expect(LEAKED)
                .engine
                .set_extent(Extent::Whole);
            self.progress.news = Some(false);
        }
    }

    /// Says that no more of the input can be had, though it is not at its end.
    pub(super) fn fail(&mut self, fault: StreamErrorKind) {
        (self.fault, self.progress.is_open, self.progress.news) = (Some(fault), false, Some(false));
    }

    /// Sets how many bytes a token may take, with all that must be seen to settle it. The default is
    /// 64 MiB. A longer one ends the feed with [`StreamErrorKind::TokenTooLong`].
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.progress.token_limit = bytes;
        if let Some(parked) = &mut self.parked {
            parked.way = Way::Doubtful;
        }
        self
    }

    /// Sets how many bytes after its match a callback is sure to see, unless the input ends sooner.
    /// The default is 1 MiB.
    ///
    /// The feed waits for them before it runs a callback that may look beyond its match. A callback
    /// that moves the token to the end of what has been pushed ends the feed with
    /// [`StreamErrorKind::OutOfReach`].
    #[must_use]
    pub fn with_reach(mut self, bytes: usize) -> Self {
        self.progress.reach = bytes;
        self
    }

    /// The text of the item given last.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'_> {
        let engine = &self.parked().engine;
        (self.text.source().slice(engine.start()..engine.end()))
            .expect("a token starts and ends at boundaries")
    }

    /// The line and column at which the item given last starts.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// The line and column just past the item given last.
    pub fn end_position(&self) -> Position {
        self.position_at(self.parked().engine.end())
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &T::Extras {
        &self.parked().extras
    }

    /// The state that callbacks share, to be changed.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.parked.as_mut().expect(LEAKED).extras
    }

    /// Lends the text to an iterator whose tokens may borrow from it, as
    /// [`Stream::window`](super::Stream::window) does. Gives `None` if more must be pushed, and at the
    /// end of the input.
    ///
    /// # Errors
    ///
    /// Once, after all the items before the fault, if the input cannot be scanned to its end.
    ///
    /// # Panics
    ///
    /// If `U` is another lexer.
    #[track_caller]
    pub fn window<'w, U>(&'w mut self) -> Result<Option<Window<'w, U>>, StreamError>
    where
        U: Lexer<'w, Source = T::Source, Extras = T::Extras, Modes = T::Modes, Layout = T::Layout>,
    {
        assert_eq!(
            type_name::<U>(),
            type_name::<T>(),
            "a window has its stream's token type"
        );
        Ok((self.flow()? == Flow::Scans).then(|| self.open()))
    }

    #[inline(always)]
    fn open<'w, U>(&'w mut self) -> Window<'w, U>
    where
        U: Lexer<'w, Source = T::Source, Extras = T::Extras, Modes = T::Modes, Layout = T::Layout>,
    {
        let text = (self.text.source(), self.text.offset, &self.text.first_mark);
        Window::open(text, &mut self.parked, &mut self.progress)
    }

    /// Deals with whatever halted the scan.
    pub(super) fn flow(&mut self) -> Result<Flow, StreamError> {
        assert!(self.parked.is_some(), "{LEAKED}");
        let Some(halt) = self.progress.halt.take() else {
            return Ok(Flow::Scans);
        };
        self.progress.halt = Some(Halt::Finished);
        let need = match halt {
            Halt::Needs(need) => Some(need),
            Halt::Refused(kind) => {
                self.fault = None;
                return Err(self.text.error(self.parked().engine.start(), kind));
            }
            Halt::Finished => None,
        };
        if need.is_some_and(|need| self.is_met(need)) {
            (self.progress.halt, self.search) = (None, None);
            return Ok(Flow::Scans);
        }
        if let Some(fault) = self.fault.take() {
            return Err(self.error_at_end(fault));
        }
        let (start, limit) = (self.first_needed(), self.progress.token_limit);
        match need {
            Some(Need::Token | Need::Closer(_)) if self.text.bytes().len() - start > limit => {
                Err(self
                    .text
                    .error(start, StreamErrorKind::TokenTooLong { limit }))
            }
            Some(need) => {
                self.progress.halt = Some(Halt::Needs(need));
                Ok(Flow::Waits)
            }
            None => Ok(Flow::Done),
        }
    }

    fn is_met(&mut self, need: Need) -> bool {
        let Some(has_new_line) = self.progress.news.take() else {
            return false;
        };
        let Parked {
            extras,
            engine,
            state,
            ..
        } = self.parked.as_ref().expect(LEAKED);
        let automaton = T::automaton(extras);
        let tables = automaton.tables();
        let search = (self.search)
            .get_or_insert_with(|| Search::new(need, engine, tables, state.entry(tables)));
        !self.progress.is_open
            || search.is_over(
                tables,
                self.text.bytes(),
                self.progress.patience,
                has_new_line,
            )
    }

    /// The first offset in memory that may yet be in an item's span.
    fn first_needed(&self) -> usize {
        let Parked { engine, state, .. } = self.parked();
        let blanks = state
            .layout
            .as_indentation()
            .and_then(|it| it.needs_text_from());
        blanks.map_or(engine.start(), |blanks| blanks.min(engine.start()))
    }

    fn drop_scanned_text(&mut self) {
        let needed = self.first_needed();
        let Parked {
            extras,
            engine,
            state,
            last_mark,
            ..
        } = self.parked.as_mut().expect(LEAKED);
        let look_behind = T::automaton(extras).tables().look_behind as usize;
        let dropped = self.text.drop_before(needed, look_behind, last_mark);
        if dropped > 0 {
            engine.rebase(dropped);
            state.rebase(dropped);
        }
    }

    pub(super) fn error_at_end(&self, kind: StreamErrorKind) -> StreamError {
        self.text.error(self.text.bytes().len(), kind)
    }

    fn position_at(&self, at: usize) -> Position {
        self.text
            .excerpt()
            .position(self.text.offset + at, &self.parked().last_mark)
    }

    #[inline]
    fn parked(&self) -> &Parked<T::Extras, T::Modes, T::Layout> {
        self.parked.as_ref().expect(LEAKED)
    }
}

impl<T: Lexer<'static, Source: Streamable, Extras: Default>> Default for Feed<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexer<'static, Source: Streamable>> Locate for Feed<T> {
    fn position(&self) -> Position {
        self.position_at(self.parked().engine.start())
    }
}

/// For tokens, errors and extras that do not borrow the text.
impl<T, S, X, E, M, L> Iterator for Feed<T>
where
    T: for<'w> Lexer<'w, Source = S, Extras = X, Error = E, Modes = M, Layout = L>,
    S: Streamable + ?Sized,
{
    type Item = Result<(Result<T, E>, Span), StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(Parked {
            way: Way::Clear,
            extras,
            engine,
            state,
            ..
        }) = &mut self.parked
            && let Some(token) = next_listed::<T>(extras, engine, state, self.text.source())
        {
            let offset = self.text.offset;
            return Some(Ok((
                Ok(token),
                offset + engine.start()..offset + engine.end(),
            )));
        }
        next_unlisted(self)
    }
}

#[inline(never)]
fn next_unlisted<T, S, X, E, M, L>(feed: &mut Feed<T>) -> Option<<Feed<T> as Iterator>::Item>
where
    T: for<'w> Lexer<'w, Source = S, Extras = X, Error = E, Modes = M, Layout = L>,
    S: Streamable + ?Sized,
{
    // A plain token needs no scanner, so no window is opened for it.
    if let (None, None, Some(parked)) = (&feed.progress.halt, feed.progress.held, &mut feed.parked)
    {
        let Parked {
            extras,
            engine,
            state,
            way,
            ..
        } = parked;
        let (source, offset) = (feed.text.source(), feed.text.offset);
        let event = find_event::<T>(extras, engine, state, source);
        if let Some(token) = feed.progress.plain(event, extras, engine, state, source) {
            *way = feed.progress.way();
            return Some(Ok((
                Ok(token),
                offset + engine.start()..offset + engine.end(),
            )));
        }
        feed.progress.held = Some(event);
    }
    loop {
        if let Some(item) = feed.open::<T>().next() {
            return Some(Ok(item));
        }
        match feed.flow() {
            Ok(Flow::Scans) => {}
            Ok(Flow::Waits | Flow::Done) => return None,
            Err(error) => return Some(Err(error)),
        }
    }
}

impl<T: Lexer<'static, Source: Streamable>> Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Feed"))
            .field("token_limit", &self.progress.token_limit)
            .field("reach", &self.progress.reach)
            .finish_non_exhaustive()
    }
}
