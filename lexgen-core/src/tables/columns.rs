//! The transitions as one array, stored by column.
//!
//! The scanner finds a byte's column without knowing the state, so only the last of its three
//! loads waits for the step before.
//!
//! A small automaton saves one of those loads: every byte gets a column of its own, a power of two
//! apart. A large one saves room. Bytes that no state tells apart share a column; and in a `&str`
//! only a continuation byte can follow the start of a character, so the other columns leave out the
//! states in the middle of one.

use super::order::Order;
use super::utf8::ByteAutomaton;
use crate::grammar::SourceKind;
use crate::interner::Interner;

pub(super) struct Columns {
    pub(super) width: usize,
    pub(super) cells: Vec<u8>,
    pub(super) offsets: [u32; 256],
    pub(super) shift: Option<u8>,
    pub(super) class_count: usize,
}

impl Columns {
    pub(super) fn new(bytes: &ByteAutomaton, order: &Order, source: SourceKind) -> Self {
        let height = order.states.len();
        // The largest number of each width stays free, for the scanner to mark "no state" with.
        let width = match height {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let (classes, class_of) = classes(bytes, order);
        let class_count = classes.len();
        let mut cells = Vec::new();
        if width == 1 {
            let spacing = height.next_power_of_two();
            for (byte, &class) in class_of.iter().enumerate() {
                cells.resize(byte * spacing, 0);
                cells.extend_from_slice(&little_endian(classes.get(class), width));
            }
            // With room for any `u8` past the last column, the compiler drops the bounds check.
            cells.resize(255 * spacing + 256, 0);
            let first_of = |class| class_of.iter().take_while(|&&other| other != class).count();
            let offsets = class_of.map(|class| (first_of(class) * spacing) as u32);
            return Self {
                width,
                cells,
                offsets,
                shift: Some(spacing.ilog2() as u8),
                class_count,
            };
        }

        let mut offset_of_class = Vec::new();
        for class in 0..class_count {
            let is_needed_whole =
                source == SourceKind::Bytes || class == 0 || class_of[0x80..0xC0].contains(&class);
            let left_out = if is_needed_whole {
                0
            } else {
                order.first_test as usize
            };
            offset_of_class.push((cells.len() / width - left_out) as u32);
            cells.extend_from_slice(&little_endian(&classes.get(class)[left_out..], width));
        }
        let offsets = class_of.map(|class| offset_of_class[class]);
        Self {
            width,
            cells,
            offsets,
            shift: None,
            class_count,
        }
    }
}

/// The distinct columns, and which is each byte's.
fn classes(bytes: &ByteAutomaton, order: &Order) -> (Interner, [usize; 256]) {
    let rows: Vec<&[u32]> = order
        .states
        .iter()
        .map(|&s| &bytes.states[s].row[..])
        .collect();
    let (rows, numbers) = (&rows[..], &order.numbers[..]);
    let mut distinct = Interner::new();
    let column = &mut vec![0; rows.len()][..];
    let class_of_group = |group: usize| {
        // This runs once for each cell, unoptimised, where an iterator would cost several calls.
        let mut state = 0;
        while state < rows.len() {
            column[state] = numbers[rows[state][group] as usize];
            state += 1;
        }
        distinct.intern(column)
    };
    let class_of_group: Vec<_> = (0..bytes.group_count).map(class_of_group).collect();
    (distinct, bytes.group_of.map(|group| class_of_group[group]))
}

fn little_endian(column: &[u32], width: usize) -> Vec<u8> {
    let mut encoded = vec![0; column.len() * width];
    let (bytes, mut at) = (&mut encoded[..], 0);
    while at < bytes.len() {
        bytes[at] = (column[at / width] >> (8 * (at % width))) as u8;
        at += 1;
    }
    encoded
}
