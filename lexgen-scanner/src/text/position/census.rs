//! Counts the bytes that end lines, in loops that the compiler vectorises.
//!
//! Each place in a row of bytes has a count of its own in a `u8`.

const ROW: usize = 32;
/// So many rows cannot overflow a count.
const MOST_ROWS: usize = u8::MAX as usize;

/// What one pass over some bytes tells. It is all that most texts need.
pub(super) struct Census {
    pub line_feeds: usize,
    pub returns: usize,
    pub is_ascii: bool,
}

impl Census {
    #[inline(always)]
    pub fn of(bytes: &[u8]) -> Self {
        let (rows, rest) = bytes.as_chunks::<ROW>();
        let (mut line_feeds, mut returns, mut bits) = (0, 0, 0_u8);
        for rows in rows.chunks(MOST_ROWS) {
            let [mut row_feeds, mut row_returns, mut row_bits] = [[0; ROW]; 3];
            for row in rows {
                for at in 0..ROW {
                    row_feeds[at] += u8::from(row[at] == b'\n');
                    row_returns[at] += u8::from(row[at] == b'\r');
                    row_bits[at] |= row[at];
                }
            }
            line_feeds += total(row_feeds);
            returns += total(row_returns);
            bits = row_bits.into_iter().fold(bits, |all, byte| all | byte);
        }
        for &byte in rest {
            line_feeds += usize::from(byte == b'\n');
            returns += usize::from(byte == b'\r');
            bits |= byte;
        }
        Self {
            line_feeds,
            returns,
            is_ascii: bits.is_ascii(),
        }
    }
}

/// How often an LF follows a CR in `bytes`.
#[inline(always)]
pub(super) fn pairs(bytes: &[u8]) -> usize {
    let is_pair = |(&before, &byte): (&u8, &u8)| u8::from((before == b'\r') & (byte == b'\n'));
    let (rows, rest) = bytes.get(1..).unwrap_or_default().as_chunks::<ROW>();
    let (befores, last_befores) = bytes.split_at(ROW * rows.len());
    let mut pairs = usize::from(last_befores.iter().zip(rest).map(is_pair).sum::<u8>());
    for (befores, rows) in befores
        .as_chunks::<ROW>()
        .0
        .chunks(MOST_ROWS)
        .zip(rows.chunks(MOST_ROWS))
    {
        let mut counts = [0; ROW];
        for (before, row) in befores.iter().zip(rows) {
            for (count, pair) in counts.iter_mut().zip(before.iter().zip(row)) {
                *count += is_pair(pair);
            }
        }
        pairs += total(counts);
    }
    pairs
}

#[inline(always)]
fn total(counts: [u8; ROW]) -> usize {
    counts.into_iter().map(usize::from).sum()
}
