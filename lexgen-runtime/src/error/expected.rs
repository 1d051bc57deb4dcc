//! The characters that could have come next, kept as a state so that an error is cheap to make.

use crate::Lexer;
use crate::engine::expected::State;

/// A state, and a way into the tables that does not name the lexer.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    state: State,
    after: fn(State, u8) -> Option<(State, bool)>,
    pub is_text: bool,
}

/// A character that could have come next.
pub(super) struct Next {
    pub character: char,
    /// It would have made a whole token.
    pub completes: bool,
}

impl Expected {
    pub fn new<'s, T: Lexer<'s>>(state: State) -> Self {
        Self {
            state,
            after: |state, byte| T::TABLES.after(state, byte),
            is_text: T::TABLES.utf8,
        }
    }

    #[inline]
    pub fn characters(self) -> impl Iterator<Item = Next> {
        let last = if self.is_text { char::MAX.into() } else { 0xFF };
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
        let length = if self.is_text {
            character.encode_utf8(&mut buffer).len()
        } else {
            1
        };
        let (mut state, mut completes) = (self.state, false);
        for (index, &byte) in buffer[..length].iter().enumerate() {
            (state, completes) = (self.after)(state, byte).ok_or(length - index - 1)?;
        }
        Ok(Next {
            character,
            completes,
        })
    }
}

/// Functions cannot be compared, and the errors of one lexer share theirs.
impl PartialEq for Expected {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
    }
}

impl Eq for Expected {}
