//! The off-side rule: from lines and their indentation to newline, indent and dedent tokens.
//!
//! The machine stands between the engine and the scanner, and knows a match only by its [`Role`].
//! It measures the blanks that open a line, but judges them only when the line's first code has
//! been matched, so that blank and comment-only lines count for nothing. If the level has changed,
//! that match is held back until the indent or the dedents have been given.
//!
//! ```text
//! Fresh -> Measuring -> BeforeCode -> Adjusting -> InCode
//!   ^----- line end ------'                          |
//!   '--------- line end outside brackets ------------'
//! ```

use core::hint::select_unpredictable;
use core::mem;

use lexgen_tables::{Bytes, NO_ACTION, Role, Tables};

use super::event::{Cause, Event};
use super::levels::{Change, Levels, Width};
use super::stack::{Slots, Stack};
use crate::engine::{Automaton, Engine, Extent, Step};
use crate::text::position::Span;
use crate::text::utf8::BYTE_ORDER_MARK;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    /// Nothing has been scanned. After `morph`, the cursor may be anywhere in a line.
    New,
    /// The cursor is at the start of a line.
    Fresh,
    /// The same, but the line goes on from one that had neither blanks nor code.
    Joined,
    /// The cursor is in the blanks, and a stream may have more of them.
    Measuring,
    /// The blanks are measured, and only trivia has followed.
    BeforeCode,
    /// The line's first code has been found, and the levels are changing to meet it.
    Adjusting,
    /// The line has code.
    InCode,
}

/// The state of the layout, with its levels in `S`.
#[derive(Clone)]
pub struct Indentation<S> {
    pub(super) levels: Levels<S>,
    pub(super) brackets: usize,
    pub(super) phase: Phase,
    /// The blanks that open the line, and how wide they are.
    pub(super) blanks: Span,
    pub(super) width: Width,
    /// Before the line's code: whether it has had an item.
    pub(super) line_has_item: bool,
    /// Before the line's code: whether the last event became an item.
    pub(super) gave_item: bool,
    /// While adjusting: where the code starts. The items given meanwhile may end before it.
    pub(super) code: usize,
    held: Option<Held>,
}

/// The line's first match, which saves scanning it again.
#[derive(Clone, Copy)]
struct Held {
    step: Step,
    end: usize,
    /// It stands only if the scanner is still at this entry, and has not been moved from `cursor`.
    entry: u16,
    cursor: usize,
}

impl<S: Slots<Item = u32>> Indentation<S> {
    /// Like [`Engine::next`]. If the event does not become an item, call [`Self::skipped`].
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        engine: &mut Engine,
        automaton: impl Automaton,
        text: &[u8],
        entry: u16,
        is_trivia: impl Fn(u16) -> bool,
    ) -> Event {
        let tables = automaton.tables();
        loop {
            let mut held = None;
            if self.phase != Phase::InCode {
                self.line_has_item |= mem::replace(&mut self.gave_item, true);
                if self.phase == Phase::Adjusting {
                    if self.width.columns != self.levels.current() {
                        return self.change_level(tables, engine);
                    }
                    held = self.resume(engine, entry);
                } else if !self.measure(tables, engine, text) {
                    engine.set_span(engine.end(), engine.end());
                    self.skipped();
                    return Event::Step(Step::Starved);
                }
            }
            let step = match held {
                Some(step) => step,
                None => engine.next(automaton, text, entry, self.blanks.end),
            };
            let role = match step {
                Step::Match(action) => match tables.action(action).role {
                    Role::Code if is_trivia(action) => Role::Trivia,
                    role => role,
                },
                Step::NoMatch => Role::Code,
                Step::End if engine.extent() == Extent::Whole => match self.finish(tables) {
                    Some(NO_ACTION) => {
                        self.skipped();
                        continue;
                    }
                    action => return action.map_or(Event::Step(step), token),
                },
                Step::End | Step::Starved => {
                    self.skipped();
                    return Event::Step(step);
                }
            };
            if role == Role::LineEnd {
                let action = if self.brackets > 0 {
                    tables.soft_newline
                } else {
                    self.end_line(tables)
                };
                if action != NO_ACTION {
                    return token(action);
                }
                self.skipped();
                continue;
            }
            if self.phase != Phase::InCode {
                if role == Role::Trivia {
                    self.note_trivia(tables, engine, text);
                } else if let Some(event) = self.start_code(tables, engine, step, entry) {
                    return event;
                }
            }
            self.count_bracket(role);
            return Event::Step(step);
        }
    }

    /// Whether [`Self::count_bracket`] is all there is to do for a match in this role.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn only_counts(&self, role: Role) -> bool {
        self.phase == Phase::InCode && role != Role::LineEnd
    }

    #[inline(always)]
    pub(crate) fn count_bracket(&mut self, role: Role) {
        self.brackets = (self.brackets as isize + role.brackets()).max(0) as usize;
    }

    /// Notes that the last event gave no item.
    #[inline]
    pub(crate) fn skipped(&mut self) {
        self.gave_item = false;
    }

    #[inline]
    pub(crate) fn close_brackets(&mut self) {
        self.brackets = 0;
    }

    /// The end of the blanks that have been measured, which may lie beyond the cursor.
    #[cfg(feature = "alloc")]
    pub(crate) fn blanks_end(&self) -> usize {
        self.blanks.end
    }

    /// Measures the blanks that open the line. Returns `false` if more of them may follow the text.
    #[inline(always)]
    fn measure<A>(&mut self, tables: &Tables<A>, engine: &Engine, text: &[u8]) -> bool {
        let (cursor, is_whole) = (engine.end(), engine.extent() == Extent::Whole);
        if self.phase == Phase::New && cursor > 0 && !ends_line(tables, &text[..cursor]) {
            self.phase = Phase::InCode;
        }
        if matches!(self.phase, Phase::New | Phase::Fresh | Phase::Joined) {
            let start = match cursor {
                0 if text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
                0 if BYTE_ORDER_MARK.starts_with(text) && !is_whole => return false,
                _ => cursor,
            };
            let spaces = leading_spaces(&text[start..]);
            self.blanks = start..start + spaces as usize;
            self.width = Width {
                columns: spaces,
                characters: spaces,
            };
            self.line_has_item &= self.phase == Phase::Joined;
            self.phase = Phase::Measuring;
        }
        while self.phase == Phase::Measuring {
            match text
                .get(self.blanks.end)
                .map(|&byte| self.width.after(byte, tables.tab))
            {
                Some(Some(width)) => (self.width, self.blanks.end) = (width, self.blanks.end + 1),
                None if !is_whole => return false,
                _ => self.phase = Phase::BeforeCode,
            }
        }
        true
    }

    /// As in CPython, a backslash in the first column leaves the indentation to the next line.
    #[inline]
    fn note_trivia<A>(&mut self, tables: &Tables<A>, engine: &Engine, text: &[u8]) {
        if self.width.columns == 0
            && engine.start() <= self.blanks.end
            && ends_line(tables, &text[..engine.end()])
        {
            self.phase = Phase::Joined;
        }
    }

    /// Judges the blanks before the line's first code, and returns the event that comes before it.
    #[inline(always)]
    fn start_code<A>(
        &mut self,
        tables: &Tables<A>,
        engine: &mut Engine,
        step: Step,
        entry: u16,
    ) -> Option<Event> {
        let is_mixed = tables.strict_tabs != 0 && self.levels.disagree_on(self.width);
        if !is_mixed && self.width.columns == self.levels.current() {
            self.phase = Phase::InCode;
            return None;
        }
        let end = engine.end();
        (self.phase, self.code) = (Phase::Adjusting, engine.start());
        self.held = Some(Held {
            step,
            end,
            entry,
            cursor: end,
        });
        if is_mixed {
            self.place(engine, true);
            return Some(Event::Fault(Cause::MixedTabs));
        }
        Some(self.change_level(tables, engine))
    }

    #[inline(always)]
    fn change_level<A>(&mut self, tables: &Tables<A>, engine: &mut Engine) -> Event {
        let change = self.levels.approach(self.width, tables);
        self.place(engine, !matches!(change, Change::Dedent));
        match change {
            Change::Indent => token(tables.indent),
            Change::Dedent => token(tables.dedent),
            Change::NoSuchLevel => Event::Fault(Cause::NoSuchLevel),
            Change::TooDeep => {
                self.width.columns = self.levels.current();
                Event::Fault(Cause::TooManyLevels)
            }
        }
    }

    /// Gives an item before the code its span: the blanks if it wants them and they are free.
    #[inline(always)]
    fn place(&mut self, engine: &mut Engine, wants_blanks: bool) {
        if self.held.is_none_or(|held| held.cursor != engine.end()) {
            (self.held, self.code) = (None, self.code.max(engine.end()));
        }
        let (start, end) = match wants_blanks && !self.line_has_item {
            true => (
                self.blanks.start.min(self.code),
                self.blanks.end.min(self.code),
            ),
            false => (self.code, self.code),
        };
        engine.show(start, end);
        if let Some(held) = &mut self.held {
            engine.note_looked_at(held.end);
            held.cursor = end;
        }
    }

    /// Goes on at the code, and returns its match if that still stands.
    #[inline(always)]
    fn resume(&mut self, engine: &mut Engine, entry: u16) -> Option<Step> {
        self.phase = Phase::InCode;
        let Some(held) = self
            .held
            .take()
            .filter(|it| (it.entry, it.cursor) == (entry, engine.end()))
        else {
            let cursor = self.code.max(engine.end());
            engine.seek(cursor, cursor);
            return None;
        };
        engine.show(self.code, held.end);
        Some(held.step)
    }

    #[inline(always)]
    fn end_line<A>(&mut self, tables: &Tables<A>) -> u16 {
        match mem::replace(&mut self.phase, Phase::Fresh) {
            Phase::InCode => tables.newline,
            _ => tables.soft_newline,
        }
    }

    /// At the end of the input: the action that ends the last line, and then that for each level.
    #[cold]
    fn finish<A: Bytes>(&mut self, tables: &Tables<A>) -> Option<u16> {
        if self.phase == Phase::InCode || self.line_has_item {
            return Some(self.end_line(tables));
        }
        // What is given from here on belongs to no line.
        self.skipped();
        self.levels.close(tables).then_some(tables.dedent)
    }
}

#[inline(always)]
fn token(action: u16) -> Event {
    Event::Step(Step::Match(action))
}

#[inline]
fn ends_line<A>(tables: &Tables<A>, text: &[u8]) -> bool {
    text.ends_with(b"\n") || (tables.lf_only == 0 && text.ends_with(b"\r"))
}

/// Counts up to 32, with no loop whose end the processor would have to guess.
#[inline(always)]
fn leading_spaces(text: &[u8]) -> u32 {
    let Some(words) = text.as_chunks().0.first_chunk::<4>() else {
        return 0;
    };
    let mut count = 32;
    for (nth, &word) in words.iter().enumerate().rev() {
        let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8]);
        let found = 8 * nth as u32 + others.trailing_zeros() / 8;
        count = select_unpredictable(others != 0, found, count);
    }
    count
}

/// Where a scanner keeps its layout. The provided methods are those of a lexer that has none.
pub trait Layout: Clone + Send + Sync + Unpin {
    /// The state of a new scanner.
    const START: Self;

    /// Whether there is a machine.
    const IS_USED: bool = false;

    /// The machine, if there is one.
    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation<impl Slots<Item = u32>>> {
        None::<&mut Indentation<[u32; 0]>>
    }

    /// The same, to look at.
    #[inline(always)]
    fn as_indentation(&self) -> Option<&Indentation<impl Slots<Item = u32>>> {
        None::<&Indentation<[u32; 0]>>
    }
}

impl Layout for () {
    const START: Self = ();
}

impl<S: Slots<Item = u32>> Layout for Indentation<S> {
    const START: Self = Self {
        levels: Levels(Stack::EMPTY),
        brackets: 0,
        phase: Phase::New,
        blanks: 0..0,
        width: Width {
            columns: 0,
            characters: 0,
        },
        line_has_item: false,
        gave_item: false,
        code: 0,
        held: None,
    };
    const IS_USED: bool = true;

    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation<impl Slots<Item = u32>>> {
        Some(self)
    }

    #[inline(always)]
    fn as_indentation(&self) -> Option<&Indentation<impl Slots<Item = u32>>> {
        Some(self)
    }
}

/// For streams, which drop the text behind the cursor.
#[cfg(feature = "std")]
impl<S> Indentation<S> {
    /// The start of the blanks, if they may yet be the span of an item.
    pub(crate) fn needs_text_from(&self) -> Option<usize> {
        let is_open = matches!(self.phase, Phase::Measuring | Phase::BeforeCode);
        (is_open && !self.line_has_item).then_some(self.blanks.start)
    }

    pub(crate) fn rebase(&mut self, dropped: usize) {
        self.held = None;
        for offset in [&mut self.blanks.start, &mut self.blanks.end, &mut self.code] {
            *offset = offset.saturating_sub(dropped);
        }
    }
}
