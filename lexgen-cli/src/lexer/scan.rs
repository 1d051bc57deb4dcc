//! Runs the runtime's scanning loops over a text, and does what generated code would do with each
//! match, short of calling the user's code.

use std::ops::Range;

use lexgen_core::grammar::{ModeChange, ModeId};
use lexgen_core::rules::{Effect, VariantId};
use lexgen_runtime::__private::balanced_length;
use lexgen_runtime::__private::engine::{Cell, Engine, Extent, Step, Tables};
use lexgen_runtime::__private::layout::{Cause, Event};

use super::Lexer;
use super::layout::OffSide;
use super::loaded::Loaded;

/// One item of a scanner.
pub struct Item {
    pub token: Result<VariantId, Cause>,
    pub span: Range<usize>,
    /// The mode in which it was matched.
    pub mode: ModeId,
    /// Whether a callback would have had the last word.
    pub has_callback: bool,
}

struct Scan<'a, C> {
    lexer: &'a Lexer,
    tables: Tables<'a, C>,
    text: &'a [u8],
    engine: Engine,
    off_side: Option<OffSide<'a>>,
    mode: ModeId,
    remembered: Vec<ModeId>,
    has_ended: bool,
}

impl Lexer {
    /// Gives each item of `text` to `visit`.
    pub fn scan(&self, text: &[u8], visit: impl FnMut(Item)) {
        let generated = &self.compiled.tables;
        let (loaded, cells) = (Loaded::new(generated), &generated.cells[..]);
        match generated.width {
            1 => Scan::new(self, loaded.tables(cells), text).for_each(visit),
            2 => Scan::new(self, loaded.tables(cells.as_chunks::<2>().0), text).for_each(visit),
            _ => Scan::new(self, loaded.tables(cells.as_chunks::<4>().0), text).for_each(visit),
        }
    }
}

impl<C: Cell> Iterator for Scan<'_, C> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        loop {
            let (lexer, mode) = (self.lexer, self.mode);
            let (token, has_callback) = match self.next_event() {
                Event::Step(step) => match self.effect(step)? {
                    Ok(effect) => (
                        lexer.token_of(effect).map(Ok),
                        lexer.has_opaque_callback(effect),
                    ),
                    Err(cause) => (Some(Err(cause)), false),
                },
                Event::Token(token) => (self.off_side.as_ref()?.variant(token).map(Ok), false),
                Event::Fault(cause) => (Some(Err(cause)), false),
            };
            if let Some(token) = token {
                let span = self.engine.start()..self.engine.end();
                return Some(Item {
                    token,
                    span,
                    mode,
                    has_callback,
                });
            }
            if let Some(off_side) = &mut self.off_side {
                off_side.skipped();
            }
        }
    }
}

impl<'a, C: Cell> Scan<'a, C> {
    fn new(lexer: &'a Lexer, tables: Tables<'a, C>, text: &'a [u8]) -> Self {
        Self {
            lexer,
            tables,
            text,
            engine: Engine::new(Extent::Whole),
            off_side: lexer.definition.layout.as_ref().map(OffSide::new),
            mode: ModeId::new(0),
            remembered: Vec::new(),
            has_ended: false,
        }
    }

    fn next_event(&mut self) -> Event {
        let mode = self.mode.index() as u16;
        match &mut self.off_side {
            Some(off_side) => off_side.next(&mut self.engine, &self.tables, self.text, mode),
            None => Event::Step(self.engine.next(&self.tables, self.text, mode)),
        }
    }

    /// What comes of `step`, or `None` when the scan is over.
    fn effect(&mut self, step: Step) -> Option<Result<&'a Effect, Cause>> {
        let definition = &self.lexer.definition;
        match step {
            Step::Match(action) => Some(self.act(usize::from(action))),
            Step::NoMatch => Some(definition.unmatched.as_ref().ok_or(Cause::NoMatch)),
            Step::End if !std::mem::replace(&mut self.has_ended, true) => {
                definition.eof.as_ref().map(Ok)
            }
            Step::End | Step::Starved => None,
        }
    }

    /// Completes the token and changes the mode.
    fn act(&mut self, action: usize) -> Result<&'a Effect, Cause> {
        let definition = &self.lexer.definition;
        let effect = &definition.effects[action];
        if let Some(delimiters) = &effect.nested {
            let rest = &self.text[self.engine.end()..];
            let length = balanced_length(rest, &delimiters.open, &delimiters.close, false);
            self.engine
                .set_end(self.engine.end() + length.unwrap_or(rest.len()));
            length.ok_or(Cause::Unclosed)?;
        }
        match definition.grammar.actions[action].mode_change {
            Some(ModeChange::Push(_)) if self.remembered.len() == definition.mode_limit => {
                return Err(Cause::TooManyModes);
            }
            Some(ModeChange::Push(mode)) => self
                .remembered
                .push(std::mem::replace(&mut self.mode, mode)),
            Some(ModeChange::Pop) => self.mode = self.remembered.pop().unwrap_or(self.mode),
            Some(ModeChange::Switch(mode)) => self.mode = mode,
            None => {}
        }
        Ok(effect)
    }
}
