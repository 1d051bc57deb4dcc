//! The characters that could have come next, kept as a state so that an error is cheap to make.

use lexgen_tables::Tables;

use crate::engine::expected::{State, after};

/// A state of a lexer's automaton.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    pub tables: &'static Tables,
    pub state: State,
}

/// A character that could have come next.
pub(super) struct Next {
    pub character: char,
    /// It would have made a whole token.
    pub completes: bool,
}

impl Expected {
    #[inline]
    pub fn characters(self) -> impl Iterator<Item = Next> {
        let last = if self.tables.is_text {
            char::MAX.into()
        } else {
            0xFF
        };
        let mut code: u32 = 0;
        core::iter::from_fn(move || {
            while code <= last {
                let character = char::from_u32(code);
                let outcome = character.map_or(Err(0), |character| self.try_one(character));
                // All the characters that share the bytes tried fail with them.
                let unread = outcome.as_ref().err().map_or(0, |&unread| unread);
                code = (code | ((1 << (6 * unread)) - 1)) + 1;
                if let Ok(next) = outcome {
                    return Some(next);
                }
            }
            None
        })
    }

    /// The error is the number of the character's bytes after the one that failed.
    #[inline]
    fn try_one(&self, character: char) -> Result<Next, usize> {
        let mut buffer = [character as u8; 4];
        let length = if self.tables.is_text {
            character.encode_utf8(&mut buffer).len()
        } else {
            1
        };
        let (mut state, mut completes) = (self.state, false);
        for (index, &byte) in buffer[..length].iter().enumerate() {
            (state, completes) = after(self.tables, state, byte).ok_or(length - index - 1)?;
        }
        Ok(Next {
            character,
            completes,
        })
    }
}

/// The errors of one lexer share their tables, so those are not compared.
impl PartialEq for Expected {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
    }
}

impl Eq for Expected {}
