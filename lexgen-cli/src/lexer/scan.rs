//! Runs the runtime's scanning loops over a text, and does what generated code would do with each
//! match, short of calling the user's code.

use std::ops::Range;

use lexgen_core::grammar::{ModeChange, ModeId};
use lexgen_core::rules::{Effect, VariantId};
use lexgen_runtime::__private::balanced_length;
use lexgen_runtime::__private::engine::{Cell, Engine, Extent, Step, Tables};

use super::Lexer;
use super::loaded::Loaded;

/// One item of a scanner.
pub struct Item {
    pub meaning: Meaning,
    pub span: Range<usize>,
    /// The mode in which it was matched.
    pub mode: ModeId,
    /// Whether a callback would have had the last word.
    pub has_callback: bool,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Token(VariantId),
    /// Text for which a scanner gives no item.
    Skipped,
    /// An error item, and its cause.
    Error(&'static str),
}

struct Scan<'a, C> {
    lexer: &'a Lexer,
    tables: Tables<'a, C>,
    text: &'a [u8],
    engine: Engine,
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
        let (definition, mode) = (&self.lexer.definition, self.mode);
        let outcome = match self
            .engine
            .next(&self.tables, self.text, mode.index() as u16)
        {
            Step::Match(action) => self.act(usize::from(action)),
            Step::NoMatch => definition.unmatched.as_ref().ok_or("no rule matches"),
            Step::End if !std::mem::replace(&mut self.has_ended, true) => {
                Ok(definition.eof.as_ref()?)
            }
            Step::End | Step::Starved => return None,
        };
        Some(Item {
            meaning: match outcome {
                Ok(effect) => self
                    .lexer
                    .token_of(effect)
                    .map_or(Meaning::Skipped, Meaning::Token),
                Err(cause) => Meaning::Error(cause),
            },
            span: self.engine.start()..self.engine.end(),
            mode,
            has_callback: outcome.is_ok_and(|effect| self.lexer.has_opaque_callback(effect)),
        })
    }
}

impl<'a, C: Cell> Scan<'a, C> {
    fn new(lexer: &'a Lexer, tables: Tables<'a, C>, text: &'a [u8]) -> Self {
        Self {
            lexer,
            tables,
            text,
            engine: Engine::new(Extent::Whole),
            mode: ModeId::new(0),
            remembered: Vec::new(),
            has_ended: false,
        }
    }

    /// Completes the token and changes the mode.
    fn act(&mut self, action: usize) -> Result<&'a Effect, &'static str> {
        let definition = &self.lexer.definition;
        let effect = &definition.effects[action];
        if let Some(delimiters) = &effect.nested {
            let rest = &self.text[self.engine.end()..];
            let length = balanced_length(rest, &delimiters.open, &delimiters.close, false);
            self.engine
                .set_end(self.engine.end() + length.unwrap_or(rest.len()));
            length.ok_or("it is never closed")?;
        }
        match definition.grammar.actions[action].mode_change {
            Some(ModeChange::Push(_)) if self.remembered.len() == definition.mode_limit => {
                return Err("the stack of modes is full");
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
