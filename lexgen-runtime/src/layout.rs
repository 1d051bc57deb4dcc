//! The off-side rule: from lines and their indentation to newline, indent and dedent tokens.
//!
//! The machine stands between the engine and the scanner, and knows a match only by its [`Role`].
//! It measures the blanks that open a line, but judges them only when the line's first code has
//! been matched, so that blank and comment-only lines count for nothing. If the level has changed,
//! the match is given back to the engine before anything has acted on it.
//!
//! ```text
//! Fresh -> Measuring -> BeforeCode -> InCode
//!   ^----- line end ------'             |
//!   '----- line end outside brackets ---'
//! ```

use core::mem;

use crate::Span;
use crate::engine::BYTE_ORDER_MARK;
use crate::engine::{Automaton, Engine, Extent, Step};
pub use crate::scanner::Cause;

/// What a match means for the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It makes its line count.
    Code,
    /// A comment, or other text that does not.
    Trivia,
    /// Code that opens a bracket.
    Open,
    /// Code that closes one.
    Close,
    /// It ends a line.
    LineEnd,
}

/// A lexer's layout.
#[derive(Clone, Copy, Debug)]
pub struct Rules<'r> {
    /// By action.
    pub roles: &'r [Role],
    /// The distance between tab stops, which is not 0.
    pub tab: u32,
}

/// A token that the layout makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// The end of a line of code.
    Newline,
    /// Any other line end.
    SoftNewline,
    /// A deeper level begins.
    Indent,
    /// A level ends.
    Dedent,
}

/// What stands at the engine's span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// What the engine found.
    Step(Step),
    /// A token of the layout.
    Token(Token),
    /// An error item.
    Fault(Cause),
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Nothing has been scanned. After `morph`, the cursor may be anywhere in a line.
    New,
    Fresh,
    Measuring,
    BeforeCode,
    InCode,
}

/// The state of the layout. It has room for as many levels as `L` holds.
#[derive(Clone)]
pub struct Indentation<L> {
    /// The widths of the open levels, rising. The outermost, 0, is not stored.
    levels: L,
    depth: usize,
    brackets: usize,
    phase: Phase,
    /// The blanks that open the line, and how wide they are.
    blanks: Span,
    width: u32,
    line_has_item: bool,
    /// Whether the last event became an item.
    gave_item: bool,
    /// Where scanning goes on after an item that lay behind the cursor.
    resume_at: usize,
}

impl<L> Indentation<L> {
    /// The state at the start of a text.
    pub const fn new(levels: L) -> Self {
        Self {
            levels,
            depth: 0,
            brackets: 0,
            phase: Phase::New,
            blanks: 0..0,
            width: 0,
            line_has_item: false,
            gave_item: false,
            resume_at: 0,
        }
    }
}

impl<L: AsMut<[u32]>> Indentation<L> {
    /// Like [`Engine::next`]. If the event does not become an item, call [`Self::skipped`].
    #[inline]
    pub fn next(
        &mut self,
        rules: &Rules<'_>,
        engine: &mut Engine,
        automaton: impl Automaton,
        text: &[u8],
        mode: u16,
    ) -> Event {
        self.line_has_item |= mem::replace(&mut self.gave_item, true);
        if engine.end() < self.resume_at {
            engine.set_end(self.resume_at);
        }
        if self.phase != Phase::InCode && !self.measure(rules.tab, engine, text) {
            engine.set_span(engine.end(), engine.end());
            self.skipped();
            return Event::Step(Step::Starved);
        }
        loop {
            let step = engine.next(automaton, text, mode);
            let role = match step {
                Step::Match(action) => rules.roles[usize::from(action)],
                Step::NoMatch if self.blanks.contains(&engine.start()) => {
                    engine.set_end(self.blanks.end);
                    continue;
                }
                Step::NoMatch => Role::Code,
                Step::End if engine.extent() == Extent::Whole => return self.finish(),
                Step::End | Step::Starved => {
                    self.skipped();
                    return Event::Step(step);
                }
            };
            return self.take(role, engine).unwrap_or(Event::Step(step));
        }
    }

    /// Notes that the last event gave no item.
    #[inline]
    pub fn skipped(&mut self) {
        self.gave_item = false;
    }

    /// Measures the blanks that open the line. Returns `false` if more of them may follow the text.
    fn measure(&mut self, tab: u32, engine: &Engine, text: &[u8]) -> bool {
        let (cursor, is_whole) = (engine.end(), engine.extent() == Extent::Whole);
        if self.phase == Phase::New && !matches!(text[..cursor], [] | [.., b'\r' | b'\n']) {
            self.phase = Phase::InCode;
        }
        if matches!(self.phase, Phase::New | Phase::Fresh) {
            let start = match cursor {
                0 if text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
                0 if BYTE_ORDER_MARK.starts_with(text) && !is_whole => return false,
                _ => cursor,
            };
            (self.blanks, self.width, self.line_has_item) = (start..start, 0, false);
            self.phase = Phase::Measuring;
        }
        while self.phase == Phase::Measuring {
            self.width = match text.get(self.blanks.end) {
                Some(b' ') => self.width.saturating_add(1),
                Some(b'\t') => (self.width - self.width % tab).saturating_add(tab),
                Some(b'\x0C') => 0,
                None if !is_whole => return false,
                _ => {
                    self.phase = Phase::BeforeCode;
                    break;
                }
            };
            self.blanks.end += 1;
        }
        true
    }

    /// Follows a match, and returns the event that takes its place, if any.
    #[inline]
    fn take(&mut self, role: Role, engine: &mut Engine) -> Option<Event> {
        match role {
            Role::Trivia => {}
            Role::LineEnd if self.brackets > 0 => return Some(Event::Token(Token::SoftNewline)),
            Role::LineEnd => return Some(self.end_line()),
            _ if self.phase != Phase::InCode && self.width != self.current_level() => {
                return Some(self.change_level(engine));
            }
            Role::Code | Role::Open | Role::Close => {
                self.phase = Phase::InCode;
                self.brackets += usize::from(role == Role::Open);
                self.brackets = self
                    .brackets
                    .saturating_sub(usize::from(role == Role::Close));
            }
        }
        None
    }

    fn end_line(&mut self) -> Event {
        Event::Token(match mem::replace(&mut self.phase, Phase::Fresh) {
            Phase::InCode => Token::Newline,
            _ => Token::SoftNewline,
        })
    }

    fn current_level(&mut self) -> u32 {
        self.levels.as_mut()[..self.depth]
            .last()
            .copied()
            .unwrap_or(0)
    }

    /// Takes one step towards the line's level, and gives the engine's match back.
    fn change_level(&mut self, engine: &mut Engine) -> Event {
        let (code, width, levels) = (engine.start(), self.width, self.levels.as_mut());
        let place = levels[..self.depth].binary_search(&width);
        let event = match place {
            Err(index) if index == self.depth && index < levels.len() => {
                levels[index] = width;
                self.depth += 1;
                Event::Token(Token::Indent)
            }
            Err(index) if index == self.depth => {
                self.width = self.current_level();
                Event::Fault(Cause::TooManyLevels)
            }
            // The block that the line falls short of moves out to meet it. Its other lines then
            // give no more errors, and each indent still has its dedent.
            Err(index) if width > 0 => {
                levels[index] = width;
                Event::Fault(Cause::NoSuchLevel)
            }
            _ => {
                self.depth -= 1;
                Event::Token(Token::Dedent)
            }
        };
        if event == Event::Token(Token::Dedent) || self.line_has_item {
            engine.set_span(code, code);
        } else {
            engine.set_span(self.blanks.start.min(code), self.blanks.end.min(code));
            self.resume_at = code;
        }
        event
    }

    /// At the end of the input: ends the last line, and then each level.
    #[cold]
    fn finish(&mut self) -> Event {
        if self.phase == Phase::InCode || self.line_has_item {
            return self.end_line();
        }
        // What is given from here on belongs to no line.
        self.skipped();
        match self.depth.checked_sub(1) {
            Some(depth) => {
                self.depth = depth;
                Event::Token(Token::Dedent)
            }
            None => Event::Step(Step::End),
        }
    }
}

/// Where a scanner keeps its layout. The provided methods are those of a lexer that has none.
pub trait Layout: Clone + Send + Sync + Unpin {
    /// The state of a new scanner.
    const START: Self;

    /// Whether there is a machine.
    const IS_USED: bool = false;

    /// The machine, if there is one.
    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation<impl AsMut<[u32]>>> {
        None::<&mut Indentation<[u32; 0]>>
    }
}

impl Layout for () {
    const START: Self = ();
}

impl<const LIMIT: usize> Layout for Indentation<[u32; LIMIT]> {
    const START: Self = Self::new([0; LIMIT]);
    const IS_USED: bool = true;

    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation<impl AsMut<[u32]>>> {
        Some(self)
    }
}

/// For streams, which drop the text behind the cursor.
#[cfg(feature = "std")]
impl<L> Indentation<L> {
    /// The start of the blanks, if they may yet be the span of an item.
    pub(crate) fn needs_text_from(&self) -> Option<usize> {
        let is_open = matches!(self.phase, Phase::Measuring | Phase::BeforeCode);
        (is_open && !self.line_has_item).then_some(self.blanks.start)
    }

    pub(crate) fn rebase(&mut self, dropped: usize) {
        for offset in [
            &mut self.blanks.start,
            &mut self.blanks.end,
            &mut self.resume_at,
        ] {
            *offset = offset.saturating_sub(dropped);
        }
    }
}
