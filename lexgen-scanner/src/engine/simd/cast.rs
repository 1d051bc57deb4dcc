//! Turns an array into a vector and back, so that no load or store needs a raw pointer.

#![allow(unsafe_code)]

/// A type that is no more than its bits.
///
/// # Safety
///
/// The type must have no padding, and any bits must be a valid value of it.
pub(super) unsafe trait Plain: Copy {}

// SAFETY: an integer has no padding and no invalid value.
unsafe impl Plain for u8 {}
// SAFETY: as for `u8`.
unsafe impl Plain for u16 {}
// SAFETY: an array adds no padding to its items.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

/// The first bytes of `items`, as another type.
///
/// # Panics
///
/// If there are too few. The callers pass arrays, so the check is made at compile time.
#[inline(always)]
pub(super) fn load<Item: Plain, To: Plain>(items: &[Item]) -> To {
    assert!(size_of::<To>() <= size_of_val(items));
    // SAFETY: the bytes lie inside the slice, as asserted, and both types are `Plain`.
    unsafe { items.as_ptr().cast::<To>().read_unaligned() }
}

/// The same bits as another type of the same size.
#[inline(always)]
pub(super) fn cast<From: Plain, To: Plain>(value: From) -> To {
    const { assert!(size_of::<From>() == size_of::<To>()) };
    load(&[value])
}

/// Like `str::from_utf8`, which does not use vectors. This does for ASCII.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn from_utf8(bytes: &[u8]) -> Result<&str, core::str::Utf8Error> {
    let bits = super::widened(#[inline(always)] || bytes.iter().fold(0, |all, byte| all | byte));
    match bits.is_ascii() {
        // SAFETY: ASCII is UTF-8.
        true => Ok(unsafe { str::from_utf8_unchecked(bytes) }),
        false => str::from_utf8(bytes),
    }
}
