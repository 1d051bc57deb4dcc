//! What a scanner can read.

use core::fmt::Debug;
use core::ops::{Deref, Range};

const NOT_AT_BOUNDARIES: &str = "a token starts and ends at boundaries";

/// Bytes that lie together in memory, and the way to cut tokens out of them.
///
/// Implemented for `str`, for `[u8]`, and for whatever dereferences to a source.
pub trait Source {
    /// A piece of the source, as [`Scanner::slice`](crate::Scanner::slice) gives it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Whether the source is text or bytes, where that is known. The derive sees only how the type
    /// is spelt, which may be an alias.
    #[doc(hidden)]
    const IS_TEXT: Option<bool> = None;

    /// All of the source.
    fn raw_bytes(&self) -> &[u8];

    /// The piece at `range`, if both of its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The same for a token, whose ends are boundaries.
    #[doc(hidden)]
    #[inline(always)]
    fn cut_token(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect(NOT_AT_BOUNDARIES)
    }

    /// Whether the source can be cut at `index`: not past its end, nor inside a character.
    fn is_boundary(&self, index: usize) -> bool;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.raw_bytes().len()
    }

    /// Whether there are no bytes.
    #[inline]
    fn is_empty(&self) -> bool {
        self.raw_bytes().is_empty()
    }

    /// The first boundary at or after `index`. An index past the end is returned as it is.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(index)
    }

    /// The byte or the array of bytes at `offset`, if the source is long enough.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.raw_bytes().get(offset..)?)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;
    const IS_TEXT: Option<bool> = Some(true);

    #[inline]
    fn raw_bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline(always)]
    fn cut_token(&self, Range { start, end }: Range<usize>) -> &str {
        #[cold]
        #[inline(never)]
        fn at_an_edge(text: &str, range: Range<usize>) -> &str {
            text.get(range).expect(NOT_AT_BOUNDARIES)
        }
        // These tests settle those of the index for nearly every token, and in a straight line.
        let starts_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        match end < self.len() && start <= end && starts_character(start) && starts_character(end) {
            true => &self[start..end],
            false => at_an_edge(self, start..end),
        }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];
    const IS_TEXT: Option<bool> = Some(false);

    #[inline]
    fn raw_bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;
    const IS_TEXT: Option<bool> = P::Target::IS_TEXT;

    #[inline]
    fn raw_bytes(&self) -> &[u8] {
        P::Target::raw_bytes(self)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can give: a `u8` or a `&[u8; N]`.
pub trait Chunk<'a>: Copy + Eq {
    /// How many bytes are read.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if there are enough of them.
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
