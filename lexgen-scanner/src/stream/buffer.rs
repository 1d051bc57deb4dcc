//! The text that a stream holds, in a form that can be lent to a scanner without being checked
//! again.

use std::string::String;
use std::vec::Vec;

use crate::engine::from_utf8;
use crate::text::source::Source;

/// A source that a [`Stream`](super::Stream) can fill from a reader: `str` or `[u8]`.
pub trait Streamable: Source + Buffered {}

impl Streamable for str {}
impl Streamable for [u8] {}

/// The workings of `Streamable`. It cannot be named from outside.
pub trait Buffered {
    type Buffer: Default + AsRef<Self>;

    /// Appends as much of `bytes` as is whole and valid.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> Appended;

    /// Drops the first `length` bytes, which end at a boundary.
    fn discard(buffer: &mut Self::Buffer, length: usize);
}

pub struct Appended {
    pub length: usize,
    /// The bytes left over are not the start of a character.
    pub rest_is_invalid: bool,
}

impl Buffered for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8]) -> Appended {
        let (length, rest_is_invalid) = match from_utf8(bytes) {
            Ok(text) => {
                buffer.push_str(text);
                (text.len(), false)
            }
            Err(error) => {
                let valid = Self::append(buffer, &bytes[..error.valid_up_to()]);
                (valid.length, error.error_len().is_some())
            }
        };
        Appended {
            length,
            rest_is_invalid,
        }
    }

    fn discard(buffer: &mut String, length: usize) {
        buffer.drain(..length);
    }
}

impl Buffered for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> Appended {
        buffer.extend_from_slice(bytes);
        Appended {
            length: bytes.len(),
            rest_is_invalid: false,
        }
    }

    fn discard(buffer: &mut Vec<u8>, length: usize) {
        buffer.drain(..length);
    }
}
