//! A [`LexError`] in words.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use super::{Details, LexError, Mismatch};
use crate::state::Cause;
use crate::text::quote::{Quoted, separator};

/// How many characters and ranges are worth listing.
const LONGEST_LIST: usize = 8;
/// How many where no token has begun: a list of all that can start one helps nobody.
const LONGEST_LIST_OF_STARTS: usize = 3;
/// How many of the expected characters are looked at. If there are more, they are not listed.
const SAMPLE: usize = 200;

impl Display for LexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.position, Message(&self.0))
    }
}

impl Debug for LexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("LexError"))
            .field("span", &self.0.span)
            .field("position", &format_args!("{}", self.0.position))
            .field("message", &self.message())
            .finish_non_exhaustive()
    }
}

pub(super) struct Message<'e>(pub &'e Details);

impl Display for Message<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details {
            found,
            cause,
            is_end,
            mismatch,
            closer,
            message,
            ..
        } = self.0;
        if let Some(message) = message {
            return f.write_str(message);
        }
        if let Some(mismatch) = mismatch {
            return describe(f, found, mismatch);
        }
        match (cause, closer) {
            (Cause::Unclosed, None) => write!(f, "{} is never closed", Quoted(found.as_bytes())),
            (Cause::Unclosed, Some(closer)) => {
                write!(
                    f,
                    "{} is never closed; expected {}",
                    Quoted(found.as_bytes()),
                    Quoted(closer.as_bytes())
                )
            }
            (Cause::NoSuchLevel, _) => f.write_str("this indentation matches no outer level"),
            (Cause::MixedTabs, _) => f.write_str("this indentation mixes tabs and spaces, so its level depends on the width of a tab"),
            (Cause::TooManyLevels, _) => f.write_str("too many levels of indentation"),
            (Cause::TooManyModes, _) => f.write_str("nested too deeply"),
            _ if *is_end => f.write_str("unexpected end of input"),
            _ if found.is_empty() => f.write_str("invalid token"),
            _ => write!(f, "invalid token {}", Quoted(found.as_bytes())),
        }
    }
}

#[inline]
fn describe(f: &mut fmt::Formatter<'_>, found: &str, mismatch: &Mismatch) -> fmt::Result {
    let is_text = mismatch.expected.tables.is_text;
    match mismatch.obstacle {
        Some(obstacle) => write!(f, "unexpected {}", Symbol(obstacle, is_text))?,
        None => f.write_str("unexpected end of input")?,
    }
    if mismatch.matched > 0 {
        write!(
            f,
            " after {}",
            Quoted(found.get(..mismatch.matched).unwrap_or(found).as_bytes())
        )?;
    }

    let sample: Vec<_> = mismatch.expected.characters().take(SAMPLE + 1).collect();
    let all = ranges(sample.iter().map(|next| next.character));
    // Inside a string nearly anything could have come, but only a quote would have ended it.
    let last = ranges(
        sample
            .iter()
            .filter(|next| next.completes)
            .map(|next| next.character),
    );
    let is_complete = sample.len() <= SAMPLE;
    let longest = if mismatch.matched > 0 {
        LONGEST_LIST
    } else {
        LONGEST_LIST_OF_STARTS
    };
    let listed = if is_complete && all.len() <= longest {
        all
    } else if mismatch.matched > 0
        && last.len() <= LONGEST_LIST
        && (is_complete || !sample[SAMPLE].completes)
    {
        last
    } else {
        return Ok(());
    };
    for (index, &(first, last)) in listed.iter().enumerate() {
        let lead = if index == 0 {
            "; expected "
        } else {
            separator(index, listed.len())
        };
        write!(f, "{lead}{}", Symbol(first, is_text))?;
        if first != last {
            write!(f, "-{}", Symbol(last, is_text))?;
        }
    }
    Ok(())
}

/// Joins runs of letters and digits, and long runs of anything else, into ranges.
fn ranges(characters: impl Iterator<Item = char>) -> Vec<(char, char)> {
    let characters: Vec<_> = characters.collect();
    let mut ranges = Vec::new();
    for run in characters.chunk_by(|&a, &b| u32::from(a) + 1 == u32::from(b)) {
        match *run {
            [first, _, .., last] if first.is_alphanumeric() || run.len() > 4 => {
                ranges.push((first, last))
            }
            _ => ranges.extend(run.iter().map(|&one| (one, one))),
        }
    }
    ranges
}

/// A character, or a byte if the flag is false.
struct Symbol(char, bool);

impl Display for Symbol {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(byte @ '\u{80}'.., false) => write!(f, "`\\x{:02X}`", u32::from(byte)),
            Self(character, _) => Quoted(character.encode_utf8(&mut [0; 4]).as_bytes()).fmt(f),
        }
    }
}
