//! The scanning loops. They read a lexer's [`Tables`] and know nothing of its tokens' type.
//!
//! | Loop | Used for |
//! |---|---|
//! | `lanes`, `pack`, `batch` | the bulk of a long input |
//! | `quick` | short inputs, long tokens, and wherever a batch is out of step |
//! | `exact` | fall-backs, anchors, lookahead and errors |
//!
//! Each hands what it cannot finish to the next, and all give the same items.

#[cfg(feature = "alloc")]
mod batch;
mod context;
mod exact;
mod failures;
#[cfg(feature = "alloc")]
mod lanes;
#[cfg(feature = "alloc")]
mod pack;
mod quick;
mod tables;
mod vector;

pub use tables::{Aligned, Cell, Question, Run, Start, Tables, Test};
pub use vector::Vectors;

#[cfg(feature = "alloc")]
use batch::Batch;
use context::{Input, Starved};
use exact::{Attempt, Point};
use failures::Failures;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Whether the text is all there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It is.
    Whole,
    /// More may follow.
    Prefix,
}

/// What stands at the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A match, with its action.
    Match(u16),
    /// Text that no rule matches.
    NoMatch,
    /// Nothing.
    End,
    /// The text is a prefix, and more of it could change the answer. The span is empty.
    Starved,
}

/// A cursor in a text, and what has been learnt of the text ahead.
///
/// Every call must pass the same text and tables, until [`Engine::forget_tables`].
pub struct Engine {
    start: usize,
    end: usize,
    extent: Extent,
    /// Where the text proper starts: past a byte-order mark that was skipped.
    origin: u8,
    vectors: Vectors,
    failures: Failures,
    #[cfg(feature = "alloc")]
    batch: Batch,
}

impl Engine {
    /// An engine at the start of a text.
    #[inline]
    pub fn new(extent: Extent) -> Self {
        Self {
            start: 0,
            end: 0,
            extent,
            origin: 0,
            vectors: Vectors::Detect,
            failures: Failures::NONE,
            #[cfg(feature = "alloc")]
            batch: Batch::new(0),
        }
    }

    /// Chooses the path, so that tests can take each.
    pub fn set_vectors(&mut self, vectors: Vectors) {
        self.vectors = vectors;
    }

    /// Whether the text is all there is.
    #[inline]
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// Where the last item starts.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// Where the last item ends, and the next scan begins.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Moves the cursor.
    #[inline]
    pub fn set_end(&mut self, end: usize) {
        #[cfg(feature = "alloc")]
        if end != self.end {
            self.batch.suspend();
        }
        self.end = end;
    }

    /// Moves the start of the last item, and the cursor.
    #[inline]
    pub fn set_span(&mut self, start: usize, end: usize) {
        self.start = start;
        self.set_end(end);
    }

    /// Drops all that was read ahead.
    #[inline]
    pub fn forget_tables(&mut self) {
        *self = self.clone();
    }

    /// Goes on with another window on the same input: the text without its first `dropped` bytes,
    /// and perhaps with more at its end. Anchors look back one character, so once any byte has been
    /// dropped, at least four must stay before the cursor.
    pub fn rebase(&mut self, dropped: usize, extent: Extent) {
        self.start = self.start.saturating_sub(dropped);
        self.end = self.end.saturating_sub(dropped);
        self.extent = extent;
        if dropped > 0 {
            self.origin = 0;
        }
        self.failures = Failures::NONE;
        #[cfg(feature = "alloc")]
        self.batch.restart();
    }

    /// Moves over the next item, and over any silent matches before it.
    #[inline(always)]
    pub fn next<C: Cell>(&mut self, tables: &Tables<'_, C>, text: &[u8], mode: u16) -> Step {
        match self.take(tables, mode) {
            Some(action) => Step::Match(action),
            None => self.scan(tables, text, mode),
        }
    }

    /// Moves over the next token if it has been read ahead.
    #[inline(always)]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn take<C: Cell>(&mut self, tables: &Tables<'_, C>, mode: u16) -> Option<u16> {
        #[cfg(feature = "alloc")]
        if let Some(batch::Ready { span, action }) = self.batch.take(tables, mode) {
            (self.start, self.end) = (span.start, span.end);
            return Some(action);
        }
        None
    }

    #[inline(never)]
    fn scan<C: Cell>(&mut self, tables: &Tables<'_, C>, text: &[u8], mode: u16) -> Step {
        loop {
            #[cfg(feature = "alloc")]
            if !self.batch.is_idle_at(self.end)
                && let Some(action) = self.read_ahead(tables, text, mode)
            {
                return Step::Match(action);
            }
            self.start = self.end;
            if self.start >= text.len() {
                return Step::End;
            }
            if !self.failures.lie_ahead_of(self.start) {
                let Point { state, at } = quick::scan(tables, text, self.start, mode, self.vectors);
                if let Some(action) = tables.action(state)
                    && (at < text.len() || self.extent == Extent::Whole)
                {
                    self.end = at;
                    if tables.is_silent(state) {
                        continue;
                    }
                    return Step::Match(action);
                }
            }
            if let Some(step) = self.scan_exactly(tables, text, mode) {
                return step;
            }
        }
    }

    /// Takes a token from the batch after getting it in step, or else leaves the cursor at a token
    /// that must be scanned singly.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn read_ahead<C: Cell>(
        &mut self,
        tables: &Tables<'_, C>,
        text: &[u8],
        mode: u16,
    ) -> Option<u16> {
        if let Some(start) = self.batch.give_up(mode) {
            self.end = start;
        } else if self.end < text.len()
            && self
                .batch
                .resume(tables, text, self.end, mode, self.vectors)
        {
            if let Some(action) = self.take(tables, mode) {
                return Some(action);
            }
            self.end = self.batch.give_up(mode)?;
        }
        None
    }

    /// `None` if the text at the cursor is skipped.
    #[cold]
    fn scan_exactly<C: Cell>(
        &mut self,
        tables: &Tables<'_, C>,
        text: &[u8],
        mode: u16,
    ) -> Option<Step> {
        let input = Input {
            text,
            extent: self.extent,
            origin: self.origin.into(),
        };
        let start = Point {
            state: tables.start(mode).exact as usize,
            at: self.start,
        };
        match exact::longest_match(tables, &input, start, &mut self.failures) {
            Err(Starved) => Some(Step::Starved),
            Ok(Attempt {
                matched: Some(Point { state, at }),
                ..
            }) => {
                self.end = at;
                tables
                    .action(state)
                    .filter(|_| !tables.is_silent(state))
                    .map(Step::Match)
            }
            Ok(_) if self.start == 0 && text.starts_with(BYTE_ORDER_MARK) => {
                self.origin = BYTE_ORDER_MARK.len() as u8;
                self.end = BYTE_ORDER_MARK.len();
                None
            }
            Ok(_)
                if self.start == 0
                    && self.extent == Extent::Prefix
                    && BYTE_ORDER_MARK.starts_with(text) =>
            {
                Some(Step::Starved)
            }
            Ok(Attempt { stop, .. }) => {
                self.end = stop.max(self.start + 1);
                while tables.utf8 && text.get(self.end).is_some_and(|byte| byte & 0xC0 == 0x80) {
                    self.end += 1;
                }
                Some(Step::NoMatch)
            }
        }
    }
}

/// The copy has read nothing ahead, so it is cheap to make.
impl Clone for Engine {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            failures: Failures::NONE,
            #[cfg(feature = "alloc")]
            batch: Batch::new(self.end),
            ..*self
        }
    }
}
