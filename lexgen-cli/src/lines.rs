//! The lines and columns of offsets that are asked for in rising order.

use std::cell::Cell;

use lexgen_core::course::Place;

pub struct Lines {
    text: String,
    /// The last offset asked for, and its place.
    known: Cell<(usize, Place)>,
}

impl Lines {
    pub fn new(text: String) -> Self {
        let start = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(&text).len();
        let known = Cell::new((start, Place { line: 1, column: 1 }));
        Self { text, known }
    }

    pub fn place(&self, offset: usize) -> Place {
        let (from, known) = self.known.get();
        let is_boundary = |&at: &usize| self.text.is_char_boundary(at);
        let offset = (from..=offset).rfind(is_boundary).unwrap_or(from);
        let place = match Place::of(&self.text[from..], offset - from) {
            Place { line: 1, column } => Place {
                column: known.column + column - 1,
                ..known
            },
            Place { line, column } => Place {
                line: known.line + line - 1,
                column,
            },
        };
        self.known.set((offset, place));
        place
    }
}
