//! Sets of characters, as sorted ranges.

use std::fmt;

use crate::support::sorting::sort_by_number;

/// A set of code points. A set may also hold raw bytes above 0x7F, which a byte-string pattern
/// can name: they stand past the end of Unicode, at [`CharSet::RAW_BYTES`] plus their value.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    /// Inclusive, sorted, and never touching one another.
    ranges: Vec<(u32, u32)>,
}

impl CharSet {
    /// Where the raw bytes stand.
    pub const RAW_BYTES: u32 = 0x11_0000;

    /// The union of inclusive `ranges`, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::joining(ranges.into_iter().collect())
    }

    /// The union of `sets`.
    pub(crate) fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut ranges = Vec::new();
        for set in sets {
            ranges.extend_from_slice(&set.ranges);
        }
        Self::joining(ranges)
    }

    /// It has no type parameter, so it is compiled once. Empty ranges are left out.
    fn joining(mut given: Vec<(u32, u32)>) -> Self {
        sort_by_number(&mut given, |(low, _)| low as usize);
        let mut ranges: Vec<(u32, u32)> = Vec::with_capacity(given.len());
        for (low, high) in given {
            match ranges.last_mut() {
                _ if low > high => {}
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => ranges.push((low, high)),
            }
        }
        Self { ranges }
    }

    /// The set of one character.
    pub fn single(character: char) -> Self {
        Self::from_chars([(character, character)])
    }

    /// The characters in inclusive `ranges`. The surrogates, which are not characters, stay out.
    pub fn from_chars(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut halves = Vec::new();
        for (low, high) in ranges {
            halves.push((low.into(), u32::from(high).min(0xD7FF)));
            halves.push((u32::from(low).max(0xE000), high.into()));
        }
        Self::joining(halves)
    }

    /// The bytes in inclusive `ranges`: ASCII as characters, the others as raw bytes.
    pub fn from_bytes(ranges: impl IntoIterator<Item = (u8, u8)>) -> Self {
        let mut halves = Vec::new();
        for (low, high) in ranges {
            let (low, high) = (u32::from(low), u32::from(high));
            halves.push((low, high.min(0x7F)));
            halves.push((Self::RAW_BYTES + low.max(0x80), Self::RAW_BYTES + high));
        }
        Self::joining(halves)
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The ranges to give regex-syntax: one that meets the surrogates goes on past them. It would
    /// put U+D7FF and U+E000 into the negation of two ranges that end and start there.
    #[cfg(feature = "course")]
    pub(crate) fn ranges_across_surrogates(&self) -> Vec<(u32, u32)> {
        let touch =
            |before: &(u32, u32), after: &(u32, u32)| (before.1, after.0) == (0xD7FF, 0xE000);
        let join = |parts: &[(u32, u32)]| (parts[0].0, parts[parts.len() - 1].1);
        self.ranges.chunk_by(touch).map(join).collect()
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `member` is in the set.
    pub fn contains(&self, member: u32) -> bool {
        let after = self.ranges.partition_point(|range| range.0 <= member);
        after > 0 && member <= self.ranges[after - 1].1
    }

    /// Whether the set holds a raw byte above 0x7F.
    pub fn has_raw_bytes(&self) -> bool {
        self.ranges.last().is_some_and(|r| r.1 >= Self::RAW_BYTES)
    }

    /// The members of either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// The members that `other` lacks.
    pub fn without(&self, other: &Self) -> Self {
        self.inverse().union(other).inverse()
    }

    fn inverse(&self) -> Self {
        let mut ranges = Vec::new();
        let mut next = 0;
        let end = Self::RAW_BYTES + 0x100;
        for &(low, high) in self.ranges.iter().chain(&[(end, end)]) {
            if next < low {
                ranges.push((next, low - 1));
            }
            next = high + 1;
        }
        Self { ranges }
    }

    /// A member that reads well in an example.
    pub fn sample(&self) -> Option<u32> {
        let pleasant = [
            ('a', 'z'),
            ('0', '9'),
            ('A', 'Z'),
            ('!', '~'),
            (' ', ' '),
            ('\n', '\n'),
        ];
        let first_in = |(from, to): (char, char)| {
            let range = self.ranges.iter().find(|range| range.1 >= from.into())?;
            Some(range.0.max(from.into())).filter(|&member| member <= to.into())
        };
        let first = self.ranges.first().map(|range| range.0);
        pleasant.into_iter().find_map(first_in).or(first)
    }
}

/// Writes a member of a set as it would stand in a Rust string.
pub fn escape_member(member: u32) -> String {
    match char::from_u32(member) {
        Some('\'') => "'".to_owned(),
        Some(character) => character.escape_debug().to_string(),
        None => format!("\\x{:02X}", member & 0xFF),
    }
}

/// A short label: the member itself, or a class that is cut off after a few ranges.
impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RANGES_SHOWN: usize = 8;
        if let [(low, high)] = self.ranges[..]
            && low == high
        {
            return f.write_str(&escape_member(low));
        }
        let missing = Self::from_chars([('\0', char::MAX)]).without(self);
        let negated = !self.has_raw_bytes() && missing.ranges.len() + 1 < self.ranges.len();
        let shown = if negated { &missing } else { self };
        f.write_str(if negated { "[^" } else { "[" })?;
        for &(low, high) in shown.ranges.iter().take(RANGES_SHOWN) {
            f.write_str(&escape_member(low))?;
            if high > low {
                let dash = if high > low + 1 { "-" } else { "" };
                write!(f, "{dash}{}", escape_member(high))?;
            }
        }
        f.write_str(if shown.ranges.len() > RANGES_SHOWN {
            "…]"
        } else {
            "]"
        })
    }
}
