//! How values are stored in an array of bytes.
//!
//! Every array of the tables is plain bytes, because the compiler reads a byte-string literal at
//! once and takes seconds over the same data as a list of numbers.

/// An array of the tables: borrowed in a derived lexer, and owned in one built at run time.
pub trait Bytes {
    /// All of it.
    fn bytes(&self) -> &[u8];
}

impl Bytes for &[u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }
}

/// A value that is stored as `N` numbers of 32 bits, in little-endian.
pub trait Record<const N: usize>: Sized {
    /// The numbers to store.
    fn to_words(self) -> [u32; N];

    /// The inverse of `to_words`.
    fn from_words(words: [u32; N]) -> Self;

    /// The record at `index`, if the array is that long.
    #[inline(always)]
    fn read(array: &[u8], index: usize) -> Option<Self> {
        let stored: &[[u8; 4]; N] = array.as_chunks().0.as_chunks().0.get(index)?;
        let (mut words, mut at) = ([0; N], 0);
        while at < N {
            words[at] = u32::from_le_bytes(stored[at]);
            at += 1;
        }
        Some(Self::from_words(words))
    }
}

impl<const N: usize> Record<N> for [u32; N] {
    #[inline]
    fn to_words(self) -> Self {
        self
    }

    #[inline(always)]
    fn from_words(words: Self) -> Self {
        words
    }
}
