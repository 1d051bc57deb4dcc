//! A table that takes two bytes at a step.
//!
//! A small automaton has so few classes of bytes that every pair of them can have a column, whose
//! cells hold both of the states that the pair leads through. The lanes then need half as many
//! steps. The table is far larger than the automaton, so it is not in the program's file, nor on
//! the heap: it is a static of zeros, which costs nothing until it is filled. That is done once a
//! lexer has met enough text to repay the work, and it then serves all of the lexer's scanners.

use core::array;
use core::ops::Deref;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;
use std::sync::RwLock;

use lexgen_tables::{Bytes, Tables};

/// The cells in a row. It lets a state's row be found with no shift: see [`Pairs::stepper`].
const ROW: usize = 1024;
/// On about this much text, a table saves the time that it takes to make.
const BREAK_EVEN: usize = 1 << 20;

/// Where a lexer keeps its table of pairs.
pub struct PairCache {
    /// Roughly how many bytes have been walked without it.
    walked: AtomicUsize,
    /// A `OnceLock` would pass the table through the stack.
    pairs: RwLock<Pairs>,
}

/// Each state has a row, since most steps are in a few states, whose cells then take little of the
/// cache. Columns that do not fit go on in a second set of rows.
pub(super) struct Pairs {
    is_filled: bool,
    /// For two bytes in little-endian, the index in `cells` of their column's first cell.
    columns: [u16; 1 << 16],
    /// With room for any row past any column, so that no index needs a check.
    cells: [u16; (1 << 16) + 255 * ROW],
}

impl PairCache {
    /// An empty cache.
    #[expect(clippy::new_without_default, reason = "it is for statics")]
    pub const fn new() -> Self {
        Self {
            walked: AtomicUsize::new(0),
            pairs: RwLock::new(Pairs {
                is_filled: false,
                columns: [0; _],
                cells: [0; _],
            }),
        }
    }

    /// Makes the table now, unless the automaton is too large, and says whether it did.
    #[cold]
    pub fn fill<A: Bytes>(&self, tables: &Tables<A>) -> bool {
        self.pairs.write().is_ok_and(|mut pairs| pairs.fill(tables))
    }

    /// The table, for a block of `length` bytes.
    #[inline]
    pub(super) fn get<A: Bytes>(
        &self,
        tables: &Tables<A>,
        length: usize,
    ) -> Option<impl Deref<Target = Pairs>> {
        // Only the block that passes the mark fills the table. Other threads go on without it.
        if self.walked.load(Relaxed) < BREAK_EVEN {
            let before = self.walked.fetch_add(length, Relaxed);
            if before < BREAK_EVEN && BREAK_EVEN <= before + length {
                self.fill(tables);
            }
        }
        self.pairs.try_read().ok().filter(|pairs| pairs.is_filled)
    }
}

impl Pairs {
    fn fill<A: Bytes>(&mut self, tables: &Tables<A>) -> bool {
        let (mut members, mut count) = ([0; 256], 0);
        for byte in tables.classes() {
            (members[count], count) = (byte, count + 1);
        }
        // One byte of each class.
        let members = &members[..count];
        let height = tables.state_count();
        let place = |column: usize| column / ROW * ROW * height + column % ROW;
        if tables.width != 1 || place(count * count - 1) > u16::MAX.into() {
            return false;
        }
        for state in 0..height {
            for (nth, &first) in members.iter().enumerate() {
                let between = tables.step_in::<1>(state, first);
                for (column, &second) in (nth * count..).zip(members) {
                    let last = tables.step_in::<1>(between, second);
                    self.cells[place(column) + state * ROW] = (between | last << 8) as u16;
                }
            }
        }
        let classes: [usize; 256] = array::from_fn(|byte| {
            let is_other = |&&member: &&u8| tables.column(member) != tables.column(byte as u8);
            members.iter().take_while(is_other).count()
        });
        for (row, second) in self.columns.chunks_mut(256).zip(classes) {
            for (column, first) in row.iter_mut().zip(&classes) {
                *column = place(first * count + second) as u16;
            }
        }
        self.is_filled = true;
        true
    }

    /// From the states after the last two bytes to those after the next two, all in little-endian.
    /// It holds the two arrays apart, which saves an addition at each step.
    #[inline(always)]
    pub(super) fn stepper(&self) -> impl Fn(usize, [u8; 2]) -> usize {
        let (columns, cells) = (&self.columns, &self.cells);
        move |states, bytes| {
            let column = columns[usize::from(u16::from_le_bytes(bytes))];
            cells[usize::from(column)..][ROW / 256 * (states & 0xFF00)].into()
        }
    }
}
