//! The error of [`Cursor::expect`](super::Cursor::expect).

use core::fmt::{self, Debug, Display};

use crate::text::position::{Position, Span};
use crate::text::quote::{LONGEST_QUOTE, Quoted, separator};

/// The next item is not of a kind that the parser wants.
///
/// It is displayed as ``1:3: expected a number or `)`, found `let` ``. Without the feature `alloc` it
/// has room for only 12 kinds and 24 bytes of the text found, and ends a list that is cut with `…`.
#[derive(Clone, PartialEq, Eq)]
pub struct Unexpected {
    span: Span,
    position: Position,
    titles: &'static &'static [&'static str],
    expected: List<u16, 12>,
    found: Found,
}

#[derive(Clone, PartialEq, Eq)]
enum Found {
    End,
    /// A token that has no text, such as a dedent.
    Kind(u16),
    Text(List<u8, 24>),
}

impl Unexpected {
    /// `found` is `None` at the end of the input, and otherwise the item's text and its kind.
    #[cold]
    pub(super) fn new(
        span: Span,
        position: Position,
        titles: &'static &'static [&'static str],
        expected: &[u16],
        found: Option<(&[u8], Option<u16>)>,
    ) -> Self {
        let found = match found {
            None => Found::End,
            Some(([], Some(kind))) => Found::Kind(kind),
            Some((text, _)) => {
                Found::Text(List::of(&text[..text.len().min(4 * LONGEST_QUOTE + 4)]))
            }
        };
        Self {
            span,
            position,
            titles,
            expected: List::of(expected),
            found,
        }
    }

    /// Where the item that was found is. At the end of the input, the span is empty.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The line and column at which it starts.
    #[inline]
    pub fn position(&self) -> Position {
        self.position
    }

    /// The name of each kind that was tried, in order.
    pub fn expected(&self) -> impl Iterator<Item = &'static str> {
        (self.expected.items().iter()).map(|&kind| self.titles[usize::from(kind)])
    }

    /// Whether the input has ended, so that a prompt can ask for more.
    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.found == Found::End
    }

    /// What is displayed after the position, for reporters that show the place themselves.
    pub fn message(&self) -> impl Display {
        Message(self)
    }
}

struct Message<'e>(&'e Unexpected);

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Unexpected {
            expected,
            found,
            titles,
            ..
        } = self.0;
        let count = expected.items().len() + usize::from(expected.is_cut());
        f.write_str(if count == 0 {
            "expected something else"
        } else {
            "expected "
        })?;
        for (index, title) in self.0.expected().chain(["…"]).take(count).enumerate() {
            write!(f, "{}{title}", separator(index, count))?;
        }
        match found {
            Found::End => f.write_str(", found the end of input"),
            Found::Kind(kind) => write!(f, ", found {}", titles[usize::from(*kind)]),
            Found::Text(text) => write!(
                f,
                ", found {}{}",
                Quoted(text.items()),
                if text.is_cut() { "…" } else { "" }
            ),
        }
    }
}

impl Display for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}

impl Debug for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Unexpected").field("span", &self.span))
            .field("message", &format_args!("{self}"))
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Unexpected {}

/// A copy of a slice, or without `alloc` of its first `N` items.
#[derive(Clone, PartialEq, Eq)]
struct List<T, const N: usize> {
    #[cfg(feature = "alloc")]
    items: alloc::boxed::Box<[T]>,
    #[cfg(not(feature = "alloc"))]
    items: [T; N],
    /// How long the slice was.
    length: u16,
}

impl<T: Copy + Default, const N: usize> List<T, N> {
    fn of(items: &[T]) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            items: items.into(),
            #[cfg(not(feature = "alloc"))]
            items: core::array::from_fn(|index| items.get(index).copied().unwrap_or_default()),
            length: items.len() as u16,
        }
    }

    fn items(&self) -> &[T] {
        &self.items[..self.items.len().min(self.length.into())]
    }

    fn is_cut(&self) -> bool {
        usize::from(self.length) > self.items.len()
    }
}
