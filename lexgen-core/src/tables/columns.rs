//! The transitions as one array, stored by column.
//!
//! The scanner finds a byte's column without knowing the state, so only the last of its three
//! loads waits for the step before.

use super::order::Order;
use super::utf8::ByteAutomaton;
use crate::interner::Interner;

pub(super) struct Columns {
    pub(super) width: usize,
    pub(super) cells: Vec<u8>,
    pub(super) offsets: [u32; 256],
}

impl Columns {
    pub(super) fn new(bytes: &ByteAutomaton, order: &Order) -> Self {
        let height = order.states.len();
        // The largest number of each width stays free, for the scanner to mark "no state" with.
        let width = match height {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let rows: Vec<&[u32]> = order
            .states
            .iter()
            .map(|&s| &bytes.states[s].row[..])
            .collect();
        let (rows, numbers) = (&rows[..], &order.numbers[..]);
        let mut distinct = Interner::new();
        let mut cells = Vec::new();
        let mut offset_of_group = Vec::new();
        let column = &mut vec![0; height][..];
        for group in 0..bytes.group_count {
            // These loops run once for each cell, unoptimised, where an iterator costs ten calls.
            let mut state = 0;
            while state < height {
                column[state] = numbers[rows[state][group] as usize];
                state += 1;
            }
            let offset = distinct.intern(column) * height;
            offset_of_group.push(offset as u32);
            if offset * width == cells.len() {
                cells.extend_from_slice(&little_endian(column, width));
            }
        }
        Self {
            width,
            cells,
            offsets: bytes.group_of.map(|group| offset_of_group[group]),
        }
    }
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
