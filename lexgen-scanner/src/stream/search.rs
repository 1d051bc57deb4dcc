//! What a halted scan waits for. Each new byte is looked at once, however small the pieces are.

use lexgen_tables::{Bytes, Tables};

use super::window::{Need, Patience};
use crate::engine::Engine;
use crate::engine::probe::Probe;
use crate::state::nesting::Nesting;

/// A [`Need`] while it is being met.
pub(super) enum Search {
    Token(Probe),
    Closer(Nesting, u16),
    /// The text must be this long.
    Length(usize),
}

impl Search {
    pub fn new<A: Bytes>(need: Need, engine: &Engine, tables: &Tables<A>, entry: u16) -> Self {
        match need {
            Need::Token => Self::Token(Probe::new(engine, tables, entry)),
            Need::Closer(action) => Self::Closer(Nesting::new(engine.end()), action),
            Need::Bytes(count) => Self::Length(engine.end().saturating_add(count)),
        }
    }

    /// Whether `text` is worth scanning again. `has_new_line` says that a line end has just come.
    pub fn is_over<A: Bytes>(
        &mut self,
        tables: &Tables<A>,
        text: &[u8],
        patience: Patience,
        has_new_line: bool,
    ) -> bool {
        let gives_up = patience == Patience::Line && has_new_line;
        match self {
            Self::Token(probe) => {
                !probe.is_starved(tables, text) || (gives_up && probe.ends_line(tables, text))
            }
            Self::Closer(nesting, action) => (tables.delimiters(*action))
                .is_none_or(|delimiters| nesting.end(delimiters, text, true).is_some()),
            Self::Length(length) => gives_up || text.len() >= *length,
        }
    }
}
