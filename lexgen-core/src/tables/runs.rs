//! The bytes on which a state loops to itself.

use super::order::Order;
use super::utf8::{ByteAutomaton, Kind};

/// In place of a run's index: the state has none.
const NO_RUN: u8 = 255;
/// In place of a first state's run: no token goes on from the state.
const LAST_BYTE: u8 = 254;

/// A set of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The ASCII byte `0xHL` is a member if bit `H` of entry `L` is set.
    pub nibbles: [u8; 16],
    /// Whether the bytes above 0x7F are members.
    pub high: bool,
}

impl Run {
    /// By byte: 1 for a member.
    pub fn members(&self) -> [u8; 256] {
        std::array::from_fn(|byte| match byte {
            0..0x80 => (self.nibbles[byte & 0xF] >> (byte >> 4)) & 1,
            _ => self.high.into(),
        })
    }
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
    let mut runs = Vec::new();
    let run_of = |&index: &usize| {
        let state = &bytes.states[index];
        // A fresh copy goes on as its original does, so it makes no difference which of them a run
        // is said to end in.
        let home = match state.kind {
            Kind::Fresh(original) => original,
            Kind::Whole | Kind::Partial => index as u32,
        };
        if !state.row.contains(&home) {
            return NO_RUN;
        }
        let mut run = Run {
            nibbles: [0; 16],
            high: state.high_bytes == HighBytes::Stay,
        };
        for byte in (0..0x80).filter(|&byte| state.row[bytes.group_of[byte]] == home) {
            run.nibbles[byte & 0xF] |= 1 << (byte >> 4);
        }
        match runs.iter().position(|known| *known == run) {
            Some(known) => known as u8,
            None if runs.len() == usize::from(LAST_BYTE) => NO_RUN,
            None => {
                runs.push(run);
                runs.len() as u8 - 1
            }
        }
    };
    (order.states.iter().map(run_of).collect(), runs)
}

/// By byte: the fresh state that `quick_start` leads to, with its run in the top byte; or the
/// action, if the byte is a whole token. This saves the scanner two loads for each token.
pub(super) fn firsts(
    bytes: &ByteAutomaton,
    order: &Order,
    run_of: &[u8],
    actions: &[u16],
    quick_start: u32,
) -> [[u8; 4]; 256] {
    let entry = |&first: &u32| {
        let (state, number) = (&bytes.states[first as usize], order.number(first));
        let is_last = state
            .row
            .iter()
            .all(|&next| order.number(next) >= order.first_fresh);
        let (low, run) = if is_last && number >= order.end_silent {
            (actions[number as usize].into(), LAST_BYTE)
        } else {
            (number, run_of[number as usize])
        };
        (low | (u32::from(run) << 24)).to_le_bytes()
    };
    let by_group: Vec<_> = bytes.states[quick_start as usize]
        .row
        .iter()
        .map(entry)
        .collect();
    bytes.group_of.map(|group| by_group[group])
}
