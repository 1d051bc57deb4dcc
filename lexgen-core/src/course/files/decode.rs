//! From a file's bytes to its text.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::course::{Error, Result};

/// Decodes a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or XML
/// in the encoding that it declares. The mark is dropped, and line ends stay as they are.
///
/// A legacy code page that is not declared is an error, since it could only be guessed.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::at("", 0, "the file is in UTF-32; save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| {
        (
            unmarked_utf16(bytes)
                .or_else(|| declared_in_xml(bytes))
                .unwrap_or(UTF_8),
            0,
        )
    });
    let bytes = &bytes[mark..];
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::Malformed(length, after), read) => {
            let byte = bytes[read.saturating_sub(usize::from(length + after))];
            let name = encoding.name();
            let message = format!("byte 0x{byte:02X} is not valid {name}; save the file as UTF-8");
            Err(Error::at(&text, text.len(), message))
        }
        _ => Ok(text),
    }
}

/// Text that is mostly ASCII has a zero in every other byte in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| {
        sample
            .chunks_exact(2)
            .filter(|unit| unit[side] == 0)
            .count()
    };
    let is_high_byte = |side| zeros(side) * 4 > sample.len() && zeros(1 - side) * 8 < zeros(side);
    [UTF_16BE, UTF_16LE]
        .into_iter()
        .zip(0..)
        .find(|&(_, side)| is_high_byte(side))
        .map(|it| it.0)
}

/// Editors that convert a file to UTF-8 leave its declaration as it was, so valid UTF-8 wins.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label(value.split(['"', '\'']).nth(1)?.as_bytes())?;
    (encoding.is_ascii_compatible() && str::from_utf8(bytes).is_err()).then_some(encoding)
}
