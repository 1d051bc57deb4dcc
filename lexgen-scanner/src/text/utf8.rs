//! Reading single characters from bytes that may not be UTF-8.

/// Anchors, positions and the end of a token each look at one character beyond.
#[cfg(feature = "alloc")]
pub(crate) const LONGEST_CHARACTER: usize = 4;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)]
        .utf8_chunks()
        .next()?
        .valid()
        .chars()
        .next()
}

pub(crate) fn last_char(bytes: &[u8]) -> Option<char> {
    let chunk = bytes[bytes.len().saturating_sub(4)..]
        .utf8_chunks()
        .last()?;
    chunk
        .valid()
        .chars()
        .next_back()
        .filter(|_| chunk.invalid().is_empty())
}

/// Whether `bytes` end before their first character does.
pub(crate) fn is_cut_short(bytes: &[u8]) -> bool {
    match core::str::from_utf8(&bytes[..bytes.len().min(4)]) {
        Ok(text) => text.is_empty(),
        Err(error) => error.valid_up_to() == 0 && error.error_len().is_none(),
    }
}
