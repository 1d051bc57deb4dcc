//! Showing a user's text in a message.

use core::fmt::{self, Display, Write};

/// How many characters are shown.
pub(crate) const LONGEST_QUOTE: usize = 40;

/// The start of a text, in backticks, on one line and with nothing that a terminal would obey.
pub(crate) struct Quoted<'t>(pub &'t [u8]);

impl Display for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('`')?;
        let characters = self.0.utf8_chunks().flat_map(|chunk| {
            let invalid = chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER);
            chunk.valid().chars().chain(invalid)
        });
        for (index, character) in characters.take(LONGEST_QUOTE + 1).enumerate() {
            match character {
                _ if index == LONGEST_QUOTE => f.write_char('…')?,
                '"' | '\'' | '\\' => f.write_char(character)?,
                _ => write!(f, "{}", character.escape_debug())?,
            }
        }
        f.write_char('`')
    }
}

/// What stands before the item at `index` of a list of `count` alternatives.
pub(crate) fn separator(index: usize, count: usize) -> &'static str {
    match index {
        0 => "",
        _ if index + 1 == count => " or ",
        _ => ", ",
    }
}
