//! The scanning loops. They deal in offsets and actions' numbers, and know no token type.
//!
//! | Loop | Used for |
//! |---|---|
//! | `ahead` | the bulk of any text but a very short one |
//! | `quick` | the first few tokens, long tokens, and wherever the batch is out of step |
//! | `exact` | fall-backs, anchors, lookahead and errors |
//!
//! Each hands what it cannot finish to the next, and all give the same items. `step` chooses.

#[cfg(feature = "alloc")]
mod ahead;
mod automaton;
mod context;
mod exact;
#[cfg(feature = "alloc")]
pub(crate) mod expected;
mod failures;
pub(crate) mod groups;
#[cfg(feature = "std")]
mod pairs;
#[cfg(feature = "std")]
pub(crate) mod probe;
mod quick;
#[cfg(feature = "alloc")]
mod shared;
mod simd;
mod step;
mod unmatched;

#[cfg(feature = "alloc")]
use core::mem;
use core::mem::ManuallyDrop;
use core::ops::Range;

use lexgen_tables::{Bytes, Tables};

#[cfg(feature = "alloc")]
pub(crate) use ahead::Columns;
#[cfg(feature = "std")]
pub(crate) use ahead::lanes::LONGEST_BLOCK;
pub use automaton::Automaton;
pub use context::Extent;
pub use pairs::PairCache;
pub use simd::Vectors;
#[cfg(feature = "std")]
pub(crate) use simd::{from_utf8, widened};
pub use step::Step;

#[cfg(feature = "alloc")]
use crate::text::utf8::{BYTE_ORDER_MARK, LONGEST_CHARACTER};
#[cfg(feature = "alloc")]
use ahead::Batch;
use context::Input;
use failures::Failures;
use quick::Settings;

/// How many tokens a new scanner takes singly before it reads ahead: a parser may want only a few.
const WARM_UP: u16 = 12;
/// A clone or a morph is often dropped soon, so it waits until a block would cost little beside.
const WARM_UP_OF_A_FORK: u16 = 128;

/// Without `std` there is nowhere to keep a table of pairs.
#[cfg(not(feature = "std"))]
mod pairs {
    /// Holds nothing.
    pub struct PairCache;

    impl PairCache {
        /// An empty cache.
        #[expect(clippy::new_without_default, reason = "it is for statics")]
        pub const fn new() -> Self {
            Self
        }
    }
}

/// A cursor in a text, and what has been learnt of the text ahead.
///
/// Every call must pass the same text and tables.
// In this order, `start` and `end` are apart. Side by side they would be stored singly and loaded as
// one vector, which stalls the processor for longer than a token takes.
#[repr(C)]
pub struct Engine {
    start: usize,
    /// So many more tokens are the quick loop's: there is no batch to resume or to start, and no
    /// failed attempt to look out for.
    singles: u16,
    settings: Settings,
    /// Where the text proper starts: past a byte-order mark that was skipped.
    origin: u8,
    /// It is no fork and has not read ahead yet, so it is likely to go on to the end of the text.
    is_new: bool,
    /// The most bytes beyond the cursor that have been looked at, short of one last character.
    /// `u16::MAX` stands for any more.
    overshoot: u16,
    end: usize,
    /// If not 0, unmatched text from the cursor is being merged, and no rule matches before this
    /// offset. A stream that has read on then need not search the same text again.
    unmatched_until: usize,
    failures: ManuallyDrop<Failures>,
    #[cfg(feature = "alloc")]
    batch: ManuallyDrop<Batch>,
}

/// The call takes what there is to free by value. The compiler's own drop code would take the
/// address of the whole scanner, which then could not live in registers.
#[cfg(feature = "alloc")]
impl Drop for Engine {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Failures, _: Batch) {}
        if self.batch.has_memory() || self.failures.has_record() {
            let batch = mem::replace(&mut *self.batch, Batch::new());
            free(mem::take(&mut self.failures), batch);
        }
    }
}

impl Engine {
    /// An engine at the start of a text.
    #[inline(always)]
    pub fn new(extent: Extent) -> Self {
        Self {
            start: 0,
            end: 0,
            singles: WARM_UP,
            settings: Settings {
                extent,
                vectors: Vectors::On,
            },
            origin: 0,
            is_new: true,
            overshoot: 0,
            unmatched_until: 0,
            failures: ManuallyDrop::default(),
            #[cfg(feature = "alloc")]
            batch: ManuallyDrop::new(Batch::new()),
        }
    }

    /// Lets tests take the portable path too.
    pub fn set_vectors(&mut self, vectors: Vectors) {
        self.settings.vectors = vectors;
    }

    /// Whether the text is all there is.
    #[inline(always)]
    pub fn extent(&self) -> Extent {
        self.settings.extent
    }

    /// Where `^` holds: past a byte-order mark that was skipped.
    #[inline(always)]
    pub(crate) fn origin(&self) -> usize {
        self.origin.into()
    }

    /// Where the last item starts.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    /// Where the last item ends, and the next scan begins.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    /// The match of `action` at `span`, if its rule has groups.
    #[inline(always)]
    pub(crate) fn with_groups<'a, A: Bytes>(
        &self,
        tables: &'a Tables<A>,
        text: &'a [u8],
        action: u16,
        span: Range<usize>,
    ) -> Option<groups::Token<'a, A>> {
        Some(groups::Token {
            capture: tables.capture(action)?,
            input: Input::new(text, self.settings.extent, self.origin()),
            tables,
            span,
        })
    }

    /// Moves the cursor.
    #[inline(always)]
    pub fn set_end(&mut self, end: usize) {
        if end != self.end {
            self.seek(self.start, end);
        }
    }

    /// Moves the start of the last item, and the cursor.
    #[inline(always)]
    pub fn set_span(&mut self, start: usize, end: usize) {
        self.start = start;
        self.set_end(end);
    }

    /// Like `set_span`, and takes nothing more from the batch until it is known to be in step.
    #[inline(always)]
    pub(crate) fn seek(&mut self, start: usize, end: usize) {
        #[cfg(feature = "alloc")]
        self.batch.suspend();
        self.unmatched_until = 0;
        self.show(start, end);
    }

    /// Like `set_span`, but the batch stays where it is. So the next call of `next` must come after
    /// a `seek`, or after the span has been put back.
    #[inline(always)]
    pub(crate) fn show(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
    }

    /// Notes that the items up to the cursor depend on the text up to `offset`.
    #[inline(always)]
    pub(crate) fn note_looked_at(&mut self, offset: usize) {
        let beyond = u16::try_from(offset.saturating_sub(self.end)).unwrap_or(u16::MAX);
        self.overshoot = self.overshoot.max(beyond);
    }

    /// How far beyond the cursor the items since the last call may depend on the text.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn take_overshoot(&mut self) -> usize {
        match mem::take(&mut self.overshoot) {
            u16::MAX => usize::MAX,
            bytes => usize::from(bytes) + LONGEST_CHARACTER,
        }
    }

    /// Says that a byte-order mark was skipped before the place where this engine starts.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn skip_mark(&mut self) {
        self.origin = BYTE_ORDER_MARK.len() as u8;
    }

    /// Says whether more text may follow.
    #[inline]
    pub fn set_extent(&mut self, extent: Extent) {
        self.settings.extent = extent;
    }

    /// Notes that the next token will be scanned by other rules than were last tried at the cursor.
    #[inline(always)]
    pub(crate) fn change_rules(&mut self) {
        self.unmatched_until = 0;
    }

    /// An engine at the same place in `text`, which may be given other tables. It has read nothing
    /// ahead, so it is cheap to make, but it knows which attempts have failed.
    #[inline]
    pub fn fork(&self, text: &[u8]) -> Self {
        let failures = self.failures.share(text);
        Self {
            singles: match failures.lie_ahead_of(self.end) {
                true => 0,
                false => WARM_UP_OF_A_FORK,
            },
            is_new: false,
            unmatched_until: 0,
            failures: ManuallyDrop::new(failures),
            #[cfg(feature = "alloc")]
            batch: ManuallyDrop::new(Batch::new()),
            ..*self
        }
    }

    /// Goes on with another window on the same input: the text without its first `dropped` bytes,
    /// and perhaps with more at its end. Anchors look back one character, so once any byte has been
    /// dropped, at least four must stay before the cursor.
    pub fn rebase(&mut self, dropped: usize) {
        self.start = self.start.saturating_sub(dropped);
        self.end = self.end.saturating_sub(dropped);
        self.origin = self.origin().saturating_sub(dropped) as u8;
        self.unmatched_until = self.unmatched_until.saturating_sub(dropped);
        *self.failures = Failures::default();
        #[cfg(feature = "alloc")]
        self.batch.restart();
    }
}
