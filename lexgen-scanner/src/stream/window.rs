//! A scanner on the text that a stream holds. It stops short of whatever that text cannot settle.

use core::fmt::{self, Debug};
use core::ops::ControlFlow::Break;
use core::ops::Deref;

use super::error::StreamErrorKind;
use crate::engine::groups::Matched;
use crate::engine::probe::Probe;
use crate::engine::{Automaton, Engine, Extent, LONGEST_BLOCK, Step};
use crate::scanner::driver::plain;
use crate::scanner::sight::Sight;
use crate::scanner::{Lexer, Scanner};
use crate::state::nesting::Nesting;
use crate::state::{Event, State};
use crate::text::position::{Locate, Mark, Memo, Position, Span};
use crate::text::source::Source;

pub(super) const LEAKED: &str = "a window of this stream was leaked";

/// A scanner without its text.
pub(super) struct Parked<X, M, L> {
    pub extras: X,
    pub engine: Engine,
    pub state: State<M, L>,
    pub last_mark: Memo,
    pub way: Way,
}

/// Whether a plain token that has been read ahead may be given with no look at the [`Progress`].
/// It is this wide so that it also holds the `None` of a parked scanner, and one test tells both.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(super) enum Way {
    Clear,
    Doubtful,
}

/// What a stream and its window tell each other.
pub(super) struct Progress {
    pub token_limit: usize,
    pub reach: usize,
    pub patience: Patience,
    /// Whether more text can come.
    pub is_open: bool,
    /// With [`Patience::Line`]: where the last line starts, in the whole input.
    pub last_line: usize,
    /// Set if the text has changed since the scan halted: to whether it has gained a line end.
    pub news: Option<bool>,
    /// An event that has been found, and is to be acted on next.
    pub held: Option<Event>,
    /// Why the scan has stopped.
    pub halt: Option<Halt>,
}

/// How much text a scan waits for, where more might matter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Patience {
    /// All that a token could take, and the reach for a callback.
    Reach,
    /// The rest of the line.
    Line,
}

pub(super) enum Halt {
    Needs(Need),
    /// The token that starts at the engine's span cannot be given.
    Refused(StreamErrorKind),
    Finished,
}

/// What must be read before the scan can go on.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// The rest of the token at the cursor.
    Token,
    /// The rest of the nested token that this action opens.
    Closer(u16),
    /// So many bytes after the cursor, for the callback of the held event.
    Bytes(usize),
}

impl Progress {
    #[inline]
    pub fn way(&self) -> Way {
        match self.halt.is_none() && self.held.is_none() && self.token_limit >= LONGEST_BLOCK {
            true => Way::Clear,
            false => Way::Doubtful,
        }
    }

    /// Why `event` cannot be acted on now, if it cannot.
    #[inline]
    fn obstacle<'w, T: Lexer<'w>>(&self, event: Event, scanner: &Scanner<'w, T>) -> Option<Halt> {
        let (text, mut end) = (scanner.source.raw_bytes(), scanner.engine.end());
        let (extras, mut looks_ahead) = (&scanner.extras, T::ALWAYS_LOOKS_AHEAD);
        match event {
            Event::Step(Step::End | Step::Starved) if scanner.is_prefix() => {
                return Some(Halt::Needs(Need::Token));
            }
            Event::Step(Step::Match(action)) => {
                looks_ahead |= T::looks_ahead(action);
                if scanner.awaits_groups(action) {
                    return Some(
                        match text.len() - scanner.engine.start() > self.token_limit {
                            true => Halt::Refused(StreamErrorKind::TokenTooLong {
                                limit: self.token_limit,
                            }),
                            false if self.is_open => Halt::Needs(Need::Bytes(text.len() - end + 1)),
                            false => Halt::Needs(Need::Token),
                        },
                    );
                }
                if let Some(delimiters) = T::automaton(extras).tables().delimiters(action) {
                    end = match Nesting::new(end).end(delimiters, text, scanner.is_prefix()) {
                        Some(end) => end,
                        None if scanner.is_prefix() => {
                            return Some(Halt::Needs(Need::Closer(action)));
                        }
                        None => text.len(),
                    };
                }
            }
            Event::Step(Step::NoMatch) => {
                looks_ahead |= T::looks_ahead(scanner.special_actions().unmatched);
                end = scanner.source.find_boundary(end);
            }
            _ => {}
        }
        if end - scanner.engine.start() > self.token_limit {
            return Some(Halt::Refused(StreamErrorKind::TokenTooLong {
                limit: self.token_limit,
            }));
        }
        // Half as much again, or each such callback would have a read and a window to itself.
        let wanted = (end - scanner.engine.end())
            .saturating_add(self.reach)
            .saturating_add(self.reach / 2);
        let has_line =
            self.patience == Patience::Line && scanner.source_offset + end <= self.last_line;
        (looks_ahead && self.is_open && !has_line && text.len() - end < self.reach)
            .then_some(Halt::Needs(Need::Bytes(wanted)))
    }

    /// Halts the scan at `event`, which is held unless it will be found again.
    fn stop<I>(&mut self, halt: Halt, event: Event) -> Option<I> {
        self.held = matches!(halt, Halt::Needs(Need::Closer(_) | Need::Bytes(_))).then_some(event);
        (self.halt, self.news) = (Some(halt), None);
        None
    }

    /// The token, if `event` is one that can be given with no more ado.
    #[inline(always)]
    pub fn plain<'w, T: Lexer<'w>>(
        &self,
        event: Event,
        extras: &T::Extras,
        engine: &Engine,
        state: &mut State<T::Modes, T::Layout>,
        source: &'w T::Source,
    ) -> Option<T> {
        match event {
            Event::Step(Step::Match(action))
                if engine.end() - engine.start() <= self.token_limit =>
            {
                plain::<T>(extras, engine, state, source, action)
            }
            _ => None,
        }
    }
}

/// The items in the text that a stream holds, which may borrow from it. Made by
/// [`Stream::window`](super::Stream::window).
///
/// It dereferences to its scanner. Items that are not taken stay for the next window.
pub struct Window<'w, T: Lexer<'w>> {
    /// `None` only while it is being dropped.
    scanner: Option<Scanner<'w, T>>,
    home: &'w mut Option<Parked<T::Extras, T::Modes, T::Layout>>,
    progress: &'w mut Progress,
}

impl<'w, T: Lexer<'w>> Window<'w, T> {
    /// The same as [`Scanner::position`].
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// Takes the scanner's state from `home` until the window is dropped.
    #[inline(always)]
    pub(super) fn open(
        (source, source_offset, first_mark): (&'w T::Source, usize, &'w Mark),
        home: &'w mut Option<Parked<T::Extras, T::Modes, T::Layout>>,
        progress: &'w mut Progress,
    ) -> Self {
        let scanner = home.take().map(|parked| {
            let Parked {
                extras,
                engine,
                state,
                last_mark,
                ..
            } = parked;
            Scanner {
                extras,
                source,
                engine,
                state,
                source_offset,
                first_mark,
                last_mark,
                sight: Sight::default(),
                matched: Matched::NONE,
            }
        });
        Self {
            scanner,
            home,
            progress,
        }
    }

    /// Acts on `event`, and on those after it until one gives an item or the scan halts.
    #[inline]
    fn item_from(
        scanner: &mut Scanner<'w, T>,
        progress: &mut Progress,
        mut event: Event,
    ) -> Option<Result<T, T::Error>> {
        loop {
            if let Some(token) = progress.plain(
                event,
                &scanner.extras,
                &scanner.engine,
                &mut scanner.state,
                scanner.source,
            ) {
                return Some(Ok(token));
            }
            if progress.patience == Patience::Line
                && event == Event::Step(Step::Starved)
                && Self::ends_with_token(scanner)
            {
                scanner.engine.set_extent(Extent::Line);
                event = scanner.find_event();
                scanner.engine.set_extent(Extent::Prefix);
                continue;
            }
            if let Some(halt) = progress.obstacle(event, scanner) {
                return progress.stop(halt, event);
            }
            let matched = scanner.engine.start()..scanner.engine.end();
            let before = (progress.patience == Patience::Line).then(|| scanner.state.clone());
            let verdict = scanner.act_on(event);
            if scanner.is_prefix()
                && Self::has_run_off(
                    scanner,
                    progress,
                    event,
                    scanner.source.find_boundary(matched.end),
                )
            {
                if let Some(state) = before.filter(|_| {
                    progress.is_open && scanner.source.len() - matched.end < progress.reach
                }) {
                    scanner.engine.seek(matched.start, matched.end);
                    scanner.state = state;
                    return progress.stop(Halt::Needs(Need::Bytes(progress.reach)), event);
                }
                scanner.engine.set_span(matched.start, matched.start);
                let out_of_reach = StreamErrorKind::OutOfReach {
                    reach: progress.reach,
                };
                let halt = if progress.is_open {
                    Halt::Refused(out_of_reach)
                } else {
                    Halt::Needs(Need::Token)
                };
                return progress.stop(halt, event);
            }
            match verdict {
                Break(None) => return progress.stop(Halt::Finished, event),
                Break(item) => return item,
                _ => event = scanner.find_event(),
            }
        }
    }

    /// Whether the rest of the text is one token that ends a line, and need not wait for the next.
    #[cold]
    fn ends_with_token(scanner: &Scanner<'w, T>) -> bool {
        let (automaton, text) = (T::automaton(&scanner.extras), scanner.source.raw_bytes());
        let tables = automaton.tables();
        let mut probe = Probe::new(&scanner.engine, tables, scanner.state.entry(tables));
        scanner.is_prefix() && probe.ends_line(tables, text)
    }

    /// Whether a callback moved the token from `end` to the edge of the text, and so might have
    /// moved it further had it seen more.
    #[inline]
    fn has_run_off(
        scanner: &Scanner<'w, T>,
        progress: &Progress,
        event: Event,
        end: usize,
    ) -> bool {
        let automaton = T::automaton(&scanner.extras);
        let may_have_moved = match event {
            Event::Step(Step::Match(action)) if automaton.tables().delimiters(action).is_some() => {
                T::looks_ahead(action)
            }
            _ => true,
        };
        let edge = scanner.source.len();
        let ends_line = progress.patience == Patience::Line
            && scanner.source_offset + edge == progress.last_line;
        scanner.state.status.ran_off
            || (scanner.engine.end() == edge && end < edge && may_have_moved && !ends_line)
    }
}

impl<'w, T: Lexer<'w>> Iterator for Window<'w, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (scanner, progress) = (self.scanner.as_mut()?, &mut *self.progress);
        if progress.halt.is_some() {
            return None;
        }
        let event = match progress.held.take() {
            Some(event) => event,
            None => scanner.find_event(),
        };
        let item = match progress.plain(
            event,
            &scanner.extras,
            &scanner.engine,
            &mut scanner.state,
            scanner.source,
        ) {
            Some(token) => Ok(token),
            None => Self::item_from(scanner, progress, event)?,
        };
        Some((item, scanner.span()))
    }
}

impl<'w, T: Lexer<'w>> Locate for Window<'w, T> {
    fn position(&self) -> Position {
        Locate::position(&**self)
    }
}

impl<'w, T: Lexer<'w>> Deref for Window<'w, T> {
    type Target = Scanner<'w, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.scanner.as_ref().expect(LEAKED)
    }
}

impl<'w, T: Lexer<'w>> Drop for Window<'w, T> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.home = self.scanner.take().map(|scanner| {
            let Scanner {
                extras,
                engine,
                state,
                last_mark,
                ..
            } = scanner;
            Parked {
                extras,
                engine,
                state,
                last_mark,
                way: self.progress.way(),
            }
        });
    }
}

impl<'w, T: Lexer<'w>> Debug for Window<'w, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
