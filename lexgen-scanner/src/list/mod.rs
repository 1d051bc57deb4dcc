//! The kinds and spans of a whole text, kept in step with its edits.
//!
//! The items are stored in chunks, each with the scanner's state at its start. So a scan can start
//! again at any chunk, and can stop wherever it meets one in the same state.

pub(crate) mod chunk;
pub(crate) mod edit;
pub(crate) mod fill;
pub(crate) mod items;
pub(crate) mod pieces;

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use chunk::Item;
pub use edit::{Change, EditError};
use fill::Listing;
use items::Items;

use crate::scanner::kind::{Kind, KindOf, Listable};
use crate::scanner::{Lexer, Scanner};
use crate::text::position::Span;
use crate::text::source::Source;

/// The kinds and spans of a text's items, which always equal those of a fresh scan.
///
/// `K` is the enum that `#[lexer(kind = …)]` generates. A list borrows nothing, and takes about
/// 7 bytes for each item, however long the text is. Callbacks run, since they may reject, skip or
/// move a token, and what they make is dropped.
///
/// ```
/// use lexgen_runtime::{Lexer, TokenList};
///
/// #[derive(Lexer)]
/// #[lexer(kind = Kind, skip " +")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'s str),
/// }
///
/// let mut list = TokenList::<Kind>::new("a let b");
/// let change = list.edit("a letter b", 5..5, 3);
/// assert_eq!((change.removed, change.inserted), (1..2, 1..2));
/// assert_eq!(list.get(1), Some((Ok(Kind::Name), 2..8)));
/// ```
pub struct TokenList<K> {
    items: Items,
    kind: PhantomData<fn() -> K>,
}

fn listing<'s, K: Listable<Token<'s>: Lexer<'s, Extras: Default>>>(
    text: &'s K::Source,
) -> Listing<'s, K::Token<'s>, impl Fn() -> <K::Token<'s> as Lexer<'s>>::Extras> {
    Listing {
        text,
        extras: Default::default,
        kind: kind_index,
        plain_kinds: K::OF_PLAIN_ACTIONS,
    }
}

fn kind_index<'s, T: Lexer<'s>>(token: &T) -> u16 {
    T::KindEnum::of(token).index()
}

/// Scanning.
impl<K: Listable> TokenList<K> {
    /// Scans `text`, with default extras.
    pub fn new<'s>(text: &'s K::Source) -> Self
    where
        K::Token<'s>: Lexer<'s, Extras: Default>,
    {
        let mut list = Self::default();
        list.rescan(text);
        list.items.shelf.chunks.shrink_to_fit();
        list
    }

    /// Scans another text in place of the last, and reuses the list's memory.
    pub fn rescan<'s>(&mut self, text: &'s K::Source)
    where
        K::Token<'s>: Lexer<'s, Extras: Default>,
    {
        self.items.rescan(&listing::<K>(text));
    }

    /// Like [`try_edit`](Self::try_edit), for an edit that is known to fit.
    ///
    /// # Panics
    ///
    /// Where that method gives an error. The list is left as it was.
    #[track_caller]
    pub fn edit<'s>(&mut self, new_text: &'s K::Source, replaced: Span, inserted: usize) -> Change
    where
        K::Token<'s>: Lexer<'s, Extras = ()>,
    {
        match self.try_edit(new_text, replaced, inserted) {
            Ok(change) => change,
            Err(error) => panic!("{error}"),
        }
    }

    /// Follows an edit, in which `inserted` bytes have taken the place of the range `replaced` of the
    /// old text. Only the items that had read that range are scanned again, with their neighbours.
    ///
    /// The lexer can have no extras, since the scan starts in the middle. A callback's verdict may
    /// depend on any text that the scanner shows it, but not on the numbers in its `span`.
    ///
    /// # Errors
    ///
    /// If the range is not within the old text, if the lengths do not add up to that of `new_text`,
    /// or if the edit starts or ends inside a character. The list is left as it was.
    pub fn try_edit<'s>(
        &mut self,
        new_text: &'s K::Source,
        replaced: Span,
        inserted: usize,
    ) -> Result<Change, EditError>
    where
        K::Token<'s>: Lexer<'s, Extras = ()>,
    {
        self.items.edit(&listing::<K>(new_text), replaced, inserted)
    }

    /// A scanner whose next item is the one at `index`, with the value or the error that the list has
    /// dropped. It gets there by scanning a few hundred items at most.
    ///
    /// # Panics
    ///
    /// If `text` is not as long as the list's text, which it should be equal to.
    #[track_caller]
    pub fn scanner_at<'s>(&self, text: &'s K::Source, index: usize) -> Scanner<'s, K::Token<'s>>
    where
        K::Token<'s>: Lexer<'s, Extras = ()>,
    {
        let (given, own) = (text.len(), self.items.text_length());
        assert!(
            given == own,
            "the text has {given} bytes, but the list's text has {own}"
        );
        self.items.scanner_at(text, index)
    }

    /// The same list as [`new`](Self::new) makes, scanned on rayon's current pool.
    ///
    /// Each thread starts from a guess. So the lexer can have no extras, and a callback may be given
    /// a match that the true scan does not have, as inside a comment.
    #[cfg(feature = "rayon")]
    pub fn parallel<'s>(text: &'s K::Source) -> Self
    where
        K::Token<'s>: Lexer<'s, Extras = ()>,
        K::Source: Sync,
    {
        use rayon::prelude::*;

        /// A shorter piece is not worth waking a thread.
        const SHORTEST_PIECE: usize = 64 << 10;
        // With several pieces each, a thread that is slow does not hold the others up.
        let count = (4 * rayon::current_num_threads()).min(text.len() / SHORTEST_PIECE);
        let spans = pieces::cut_into_pieces(text, count)
            .into_par_iter()
            .with_max_len(1);
        let pieces = spans.map(|span| pieces::Piece::scan(&listing::<K>(text), span));
        Self {
            items: Items::join(&listing::<K>(text), pieces.collect()),
            kind: PhantomData,
        }
    }
}

/// Reading.
impl<K: Kind> TokenList<K> {
    /// How many items there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.items.count()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, with its span. This takes logarithmic time.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Result<K, ()>, Span)> {
        self.iter_from(index).next()
    }

    /// Each item, with its span.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Result<K, ()>, Span)> + Clone {
        self.iter_from(0)
    }

    /// The items from `index` on.
    #[inline]
    pub fn iter_from(
        &self,
        index: usize,
    ) -> impl ExactSizeIterator<Item = (Result<K, ()>, Span)> + Clone {
        (self.items.from(index)).map(|(kind, span): Item| (K::from_index(kind).ok_or(()), span))
    }

    /// The index of the item whose span holds `offset`. There is none in skipped text.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.index_from(offset);
        self.get(index)
            .is_some_and(|(_, span)| span.contains(&offset))
            .then_some(index)
    }

    /// The index of the first item that ends after `offset`, or [`len`](Self::len) if none does.
    pub fn index_from(&self, offset: usize) -> usize {
        self.items.count_ended_by(offset)
    }
}

/// A list that has no items, and has allocated nothing.
impl<K> Default for TokenList<K> {
    fn default() -> Self {
        Self {
            items: Items::default(),
            kind: PhantomData,
        }
    }
}

impl<K> Clone for TokenList<K> {
    fn clone(&self) -> Self {
        Self {
            items: self.items.clone(),
            kind: PhantomData,
        }
    }
}

/// Lists are equal if their items are.
impl<K> PartialEq for TokenList<K> {
    fn eq(&self, other: &Self) -> bool {
        self.items.from(0).eq(other.items.from(0))
    }
}

impl<K> Eq for TokenList<K> {}

impl<K: Kind + Debug> Debug for TokenList<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
