//! Merging unmatched text into one token, which ends where a rule matches again.

use lexgen_tables::{Bytes, Tables};

use super::context::{Extent, Input, Point};
use super::exact::{self, Unmatched};
use super::failures::Failures;

/// The first offset from `at` on where a rule of `entry` matches, or else the end of the input. The
/// error is the offset at which only more text can tell.
///
/// The attempts that fail are recorded like any others, so the search is linear.
pub(super) fn next_match<A: Bytes>(
    tables: &Tables<A>,
    input: &Input<'_>,
    entry: u16,
    mut at: usize,
    failures: &mut Failures,
) -> Result<usize, usize> {
    let state = tables.start(entry).exact as usize;
    let asks_first = tables.test(state).is_some();
    let may_start = |&byte: &u8| {
        let is_inside = tables.is_text && byte & 0xC0 == 0x80;
        !is_inside && (asks_first || !tables.is_fresh(tables.step(state, byte)))
    };
    while let Some(skipped) = input.text[at..].iter().position(may_start) {
        at += skipped;
        let attempt = exact::longest_match(
            tables,
            input,
            Point { state, at },
            Unmatched::Merged,
            failures,
        );
        if attempt.map_err(|_| at)?.matched.is_some() {
            return Ok(at);
        }
        at += 1;
    }
    match input.extent {
        Extent::Whole | Extent::Line => Ok(input.text.len()),
        Extent::Prefix => Err(input.text.len()),
    }
}
