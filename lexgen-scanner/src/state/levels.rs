//! The open levels of indentation, and how a line's blanks compare with them.

use lexgen_tables::Tables;

use super::stack::{Slots, Stack};

/// How wide the blanks that open a line are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Width {
    pub columns: u32,
    /// The same if a tab took one column. As in Python, strict tabs demand that both measures
    /// put the lines in the same order.
    pub characters: u32,
}

impl Width {
    /// The width after one more byte, if that is a blank.
    #[inline(always)]
    pub fn after(self, byte: u8, tab: u32) -> Option<Self> {
        let columns = match byte {
            b' ' => self.columns.saturating_add(1),
            b'\t' => (self.columns - self.columns % tab).saturating_add(tab),
            b'\x0C' => return Some(Self::default()),
            _ => return None,
        };
        Some(Self {
            columns,
            characters: self.characters.saturating_add(1),
        })
    }
}

/// One step from the open levels towards a line's.
pub(super) enum Change {
    Indent,
    Dedent,
    /// The line is level with no open block. The block that it falls short of has moved out to meet
    /// it, so that its other lines give no more errors and each indent still has its dedent.
    NoSuchLevel,
    TooDeep,
}

/// The widths of the open levels, rising. The outermost, 0, is not stored. With strict tabs each
/// level takes two slots: its characters, and then its columns.
#[derive(Clone)]
pub(super) struct Levels<S>(pub Stack<S>);

impl<S: Slots<Item = u32>> Levels<S> {
    /// The columns of the innermost.
    #[inline(always)]
    pub fn current(&self) -> u32 {
        self.0.items().last().copied().unwrap_or(0)
    }

    /// Closes the innermost, if any is open.
    #[inline]
    pub fn close<A>(&mut self, tables: &Tables<A>) -> bool {
        let depth = self.0.depth();
        self.0
            .truncate(depth.saturating_sub(1 << tables.strict_tabs));
        depth > 0
    }

    /// Takes one step towards `width`, which is not the current level.
    #[inline]
    pub fn approach<A>(&mut self, width: Width, tables: &Tables<A>) -> Change {
        let (slots, limit) = (
            1 << tables.strict_tabs,
            tables.indent_limit << tables.strict_tabs,
        );
        let level = &[width.characters, width.columns][2 - slots..];
        if width.columns > self.current() {
            let has_room = level.iter().all(|&slot| self.0.push(slot, limit));
            return if has_room {
                Change::Indent
            } else {
                Change::TooDeep
            };
        }
        let mut outer = self
            .0
            .items_mut()
            .rchunks_mut(slots)
            .take_while(|it| it[slots - 1] >= width.columns);
        match outer.by_ref().last() {
            Some(block) if width.columns > 0 && block[slots - 1] != width.columns => {
                block.copy_from_slice(level);
                Change::NoSuchLevel
            }
            _ => {
                self.close(tables);
                Change::Dedent
            }
        }
    }

    /// With strict tabs: whether a line of this width would be at another level if a tab took one
    /// column.
    pub fn disagree_on(&self, width: Width) -> bool {
        let mut levels = self.0.items().as_chunks().0.iter().rev().chain(&[[0, 0]]);
        match levels.find(|[_, columns]| *columns <= width.columns) {
            Some(&[characters, columns]) if columns == width.columns => {
                characters != width.characters
            }
            Some(&[characters, columns]) if columns == self.current() => {
                characters >= width.characters
            }
            _ => false,
        }
    }
}
