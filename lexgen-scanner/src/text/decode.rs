//! From a file's bytes to text that a scanner can read.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::position::{Excerpt, Mark, Position};
use super::utf8::BYTE_ORDER_MARK;

/// Decodes source text as editors save it: UTF-8, or UTF-16 in either byte order.
///
/// A byte-order mark is dropped. Without one, text in which most characters have a zero byte on the
/// same side is taken for UTF-16. Line ends stay as they are, since positions and indentation know
/// all three kinds.
///
/// ```
/// assert_eq!(lexgen_runtime::decode_source(b"\xFF\xFEh\0i\0").unwrap(), "hi");
/// ```
///
/// # Errors
///
/// If the bytes are in neither encoding. A legacy code page could only be guessed, so it is not.
pub fn decode_source(bytes: impl Into<Vec<u8>>) -> Result<String, DecodeError> {
    let bytes = bytes.into();
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(DecodeError::after(b"", 0, Flaw::Utf32))
        }
        [0xFF, 0xFE, ..] => utf16(&bytes, 2, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(&bytes, 2, u16::from_be_bytes),
        _ if is_mostly_latin(&bytes, u16::from_le_bytes) => utf16(&bytes, 0, u16::from_le_bytes),
        _ if is_mostly_latin(&bytes, u16::from_be_bytes) => utf16(&bytes, 0, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

type ByteOrder = fn([u8; 2]) -> u16;

/// Whether the first units, read as UTF-16, are mostly Latin letters and none is NUL.
#[inline]
fn is_mostly_latin(bytes: &[u8], order: ByteOrder) -> bool {
    let units = bytes
        .as_chunks()
        .0
        .iter()
        .take(512)
        .map(|&pair| order(pair));
    let latin = units.clone().filter(|&unit| unit <= 0xFF).count();
    2 * latin > units.len() && units.clone().all(|unit| unit != 0)
}

#[inline]
fn utf8(bytes: Vec<u8>) -> Result<String, DecodeError> {
    let mut text = String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        DecodeError::after(valid, valid.len(), Flaw::NotUtf8(rest[0]))
    })?;
    if text.as_bytes().starts_with(BYTE_ORDER_MARK) {
        text.remove(0);
    }
    Ok(text)
}

#[inline]
fn utf16(bytes: &[u8], mut offset: usize, order: ByteOrder) -> Result<String, DecodeError> {
    let (pairs, odd_byte) = bytes[offset..].as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().map(|&pair| order(pair))) {
        let character = character.map_err(|error| {
            let flaw = Flaw::LoneSurrogate(error.unpaired_surrogate());
            DecodeError::after(text.as_bytes(), offset, flaw)
        })?;
        offset += 2 * character.len_utf16();
        text.push(character);
    }
    match odd_byte {
        [] => Ok(text),
        _ => Err(DecodeError::after(text.as_bytes(), offset, Flaw::OddLength)),
    }
}

/// Bytes that [`decode_source`] cannot decode. It is displayed as `line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    offset: usize,
    position: Position,
    flaw: Flaw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flaw {
    NotUtf8(u8),
    LoneSurrogate(u16),
    OddLength,
    Utf32,
}

impl DecodeError {
    #[inline]
    fn after(decoded: &[u8], offset: usize, flaw: Flaw) -> Self {
        let Mark { position, .. } = Excerpt::whole(decoded).mark(decoded.len(), Mark::START);
        Self {
            offset,
            position,
            flaw,
        }
    }

    /// The offset of the first byte that could not be decoded.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line and column of that byte.
    #[inline]
    pub fn position(&self) -> Position {
        self.position
    }
}

impl Display for DecodeError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.position)?;
        match self.flaw {
            Flaw::NotUtf8(byte) => {
                write!(
                    f,
                    "byte 0x{byte:02X} is not valid UTF-8; save the file as UTF-8"
                )
            }
            Flaw::LoneSurrogate(unit) => {
                write!(f, "the UTF-16 surrogate 0x{unit:04X} lacks its other half")
            }
            Flaw::OddLength => f.write_str("the text ends in the middle of a UTF-16 unit"),
            Flaw::Utf32 => f.write_str("the text is in UTF-32; save the file as UTF-8"),
        }
    }
}

impl core::error::Error for DecodeError {}
