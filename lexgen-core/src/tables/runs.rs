//! The bytes on which a state loops to itself, in the form that a vector can test.

use super::order::Order;
use super::utf8::ByteAutomaton;

/// A set of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The ASCII byte `0xHL` is a member if bit `H` of entry `L` is set.
    pub nibbles: [u8; 16],
    /// Whether the bytes above 0x7F are members.
    pub high: bool,
}

/// What the bytes above 0x7F do to a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HighBytes {
    Leave,
    /// Every character that they can spell leads back to the state.
    Stay,
}

/// The index of each state's run, and the distinct runs.
pub(super) fn find(bytes: &ByteAutomaton, order: &Order) -> (Vec<u8>, Vec<Run>) {
    const NONE: u8 = u8::MAX;
    let mut runs = Vec::new();
    let run_of = |&index: &usize| {
        let state = &bytes.states[index];
        if order.numbers[index] >= order.first_fresh {
            return NONE;
        }
        if !state.row.contains(&(index as u32)) {
            return NONE;
        }
        let mut run = Run {
            nibbles: [0; 16],
            high: state.high_bytes == HighBytes::Stay,
        };
        for byte in (0..0x80).filter(|&byte| state.row[bytes.group_of[byte]] == index as u32) {
            run.nibbles[byte & 0xF] |= 1 << (byte >> 4);
        }
        let known = runs
            .iter()
            .position(|known| *known == run)
            .unwrap_or(runs.len());
        if known == runs.len() && known < usize::from(NONE) {
            runs.push(run);
        }
        known as u8
    };
    (order.states.iter().map(run_of).collect(), runs)
}
