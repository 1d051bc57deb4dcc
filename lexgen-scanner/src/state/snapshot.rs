//! A scanner's state as a value of its own.
//!
//! Two states must be equal whenever the scans go on alike, or an edited list would never meet its
//! old self again. So offsets are counted from the cursor, and whatever no longer matters is left out.

use alloc::boxed::Box;

use lexgen_tables::{Bytes, ModeChange, Tables};

use super::State;
use super::indentation::{Indentation, Layout, Phase};
use super::levels::Width;
use super::modes::{Mode, Modes};
use super::stack::Slots;
use crate::engine::Engine;
use crate::text::source::Source;
use crate::text::utf8::{BYTE_ORDER_MARK, LONGEST_CHARACTER};

/// What a scanner remembers between two items: its modes, its indentation and brackets, and the last
/// token's kind. Made by [`Scanner::state`](crate::Scanner::state).
///
/// It holds no offset, so equal states at two places mean that equal text is cut alike from there.
/// The default is the state at the start of a text. Another lexer's state gives meaningless items.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ScanState {
    mode: u16,
    remembered: Box<[u16]>,
    overflowed: bool,
    empty_tokens: u32,
    context: u16,
    endings: u8,
    /// A byte-order mark was skipped, and an anchor or a lookbehind can still reach it.
    follows_mark: bool,
    lines: Option<Box<Lines>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Lines {
    levels: Box<[u32]>,
    brackets: usize,
    phase: Phase,
    width: Width,
    line_has_item: bool,
    /// The ends of the blanks and the start of the code, from the cursor.
    offsets: [isize; 3],
}

impl ScanState {
    pub(crate) fn of<A: Bytes>(
        state: &State<impl Modes, impl Layout>,
        engine: &Engine,
        tables: &Tables<A>,
    ) -> Self {
        let (cursor, origin) = (engine.end(), engine.origin());
        let (overflowed, empty_tokens) = state.modes.pending(cursor);
        let indentation = state
            .layout
            .as_indentation()
            .filter(|it| it.phase != Phase::New);
        Self {
            mode: state.modes.current().index(),
            remembered: state
                .modes
                .remembered()
                .iter()
                .map(|mode| mode.index())
                .collect(),
            overflowed,
            empty_tokens: empty_tokens as u32,
            context: state.status.context,
            endings: state.status.endings,
            follows_mark: origin > 0
                && cursor <= origin + tables.look_behind as usize + LONGEST_CHARACTER,
            lines: indentation.map(|it| Box::new(Lines::of(it, cursor))),
        }
    }

    /// Fills in a new state, whose engine is at the cursor.
    pub(crate) fn restore<A: Bytes>(
        &self,
        state: &mut State<impl Modes, impl Layout>,
        engine: &mut Engine,
        tables: &Tables<A>,
        source: &(impl Source + ?Sized),
    ) {
        for (depth, &mode) in self.remembered.iter().chain([&self.mode]).enumerate() {
            let change = if depth == 0 {
                ModeChange::Switch
            } else {
                ModeChange::Push
            };
            state
                .modes
                .try_change(change(Mode::from_index(mode)), tables.mode_limit);
        }
        state
            .modes
            .set_pending(engine.end(), (self.overflowed, self.empty_tokens as usize));
        state.status.context = self.context.min(tables.context_count.saturating_sub(1));
        state.status.endings = self.endings;
        if self.follows_mark && engine.end() >= BYTE_ORDER_MARK.len() {
            engine.skip_mark();
        }
        if let (Some(lines), Some(indentation)) = (&self.lines, state.layout.indentation()) {
            lines.restore(indentation, engine.end(), tables, source);
        }
    }
}

impl Lines {
    fn of(layout: &Indentation<impl Slots<Item = u32>>, cursor: usize) -> Self {
        let (phase, has_item) = (layout.phase, layout.line_has_item || layout.gave_item);
        let is_measured = matches!(
            phase,
            Phase::Measuring | Phase::BeforeCode | Phase::Adjusting
        );
        let [start, end, code] = [layout.blanks.start, layout.blanks.end, layout.code]
            .map(|offset| offset.wrapping_sub(cursor) as isize);
        let offsets = match phase {
            Phase::New | Phase::Fresh | Phase::Joined => [0; 3],
            Phase::InCode => [0, end.max(0), 0],
            Phase::Adjusting => [0, end.max(0), code.max(0)],
            // All that counts then is whether the blanks reach the cursor.
            _ if has_item => [end.max(-1), end.max(-1), 0],
            _ => [start, end, 0],
        };
        Self {
            levels: layout.levels.0.items().into(),
            brackets: layout.brackets,
            phase,
            width: if is_measured {
                layout.width
            } else {
                Width::default()
            },
            line_has_item: has_item && (is_measured || phase == Phase::Joined),
            offsets,
        }
    }

    fn restore<A>(
        &self,
        layout: &mut Indentation<impl Slots<Item = u32>>,
        cursor: usize,
        tables: &Tables<A>,
        source: &(impl Source + ?Sized),
    ) {
        for &level in &self.levels {
            layout
                .levels
                .0
                .push(level, tables.indent_limit << tables.strict_tabs);
        }
        // The text may not be the one on which the state was taken.
        let [start, end, code] = (self.offsets).map(|offset| {
            source.find_boundary(cursor.saturating_add_signed(offset).min(source.len()))
        });
        let is_behind = self.offsets[1] < 0;
        (layout.blanks, layout.code) = (
            start..if is_behind {
                end.min(cursor.saturating_sub(1))
            } else {
                end
            },
            code,
        );
        (layout.brackets, layout.phase, layout.width) = (self.brackets, self.phase, self.width);
        layout.line_has_item = self.line_has_item;
    }
}
