//! Callbacks' bodies. Each takes the token and the text after it, and says how far to move on.

/// Past the closing quote.
#[inline]
pub fn string(_quote: &str, rest: &str) -> usize {
    let mut at = 0;
    while let Some(&byte) = rest.as_bytes().get(at) {
        match byte {
            b'"' => return at + 1,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    rest.len()
}

/// Past `*/`.
#[inline]
pub fn block_comment(_opener: &str, rest: &str) -> usize {
    rest.match_indices('/')
        .find(|&(at, _)| rest[..at].ends_with('*'))
        .map_or(rest.len(), |(at, _)| at + 1)
}

/// Up to the end of the line.
#[inline]
pub fn directive(_hash: &str, rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

/// Past as many bytes as a header such as `@12:` states.
#[inline]
pub fn blob(header: &str, rest: &str) -> usize {
    let length = header[1..header.len() - 1].parse().unwrap_or(usize::MAX);
    length.min(rest.len())
}
