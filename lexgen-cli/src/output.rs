//! Standard output: colour only on a terminal, and a quiet end when the reader has gone.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::progress;
use crate::trouble::Trouble;

pub const HEADING: Style = Style::new().bold();
pub const YES: Style = AnsiColor::Green.on_default().bold();
pub const NO: Style = AnsiColor::Red.on_default().bold();

/// A longer cell pushes the rest of its own row aside, and leaves the other rows as they are.
const WIDEST_COLUMN: usize = 100;

/// Write to it with `write!` and `writeln!`. A failure is kept for [`Output::finish`], so a closed
/// pipe does not change a command's answer.
pub struct Output {
    stream: BufWriter<StdoutLock<'static>>,
    has_colour: bool,
    failure: Option<io::Error>,
}

impl Output {
    pub fn new() -> Self {
        let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        Self {
            stream: BufWriter::new(io::stdout().lock()),
            has_colour,
            failure: None,
        }
    }

    pub fn write_fmt(&mut self, text: fmt::Arguments) {
        progress::clear();
        if !self.is_closed() {
            self.failure = self.stream.write_fmt(text).err();
        }
    }

    /// Whether nothing more can be written, so that a long listing may as well stop.
    pub fn is_closed(&self) -> bool {
        self.failure.is_some()
    }

    /// `text` in `style`, if the output has colour.
    pub fn paint(&self, style: Style, text: impl Display) -> String {
        if self.has_colour {
            format!("{style}{text}{style:#}")
        } else {
            text.to_string()
        }
    }

    /// Writes rows in columns, the first as a heading.
    pub fn table(&mut self, rows: &[Vec<String>]) {
        let mut widths = Vec::new();
        for row in rows {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().clamp(*width, WIDEST_COLUMN);
            }
        }
        for (index, row) in rows.iter().enumerate() {
            let pad = |(cell, &width): (&String, &usize)| {
                format!(
                    "{cell}{}",
                    " ".repeat(width.saturating_sub(cell.width()) + 2)
                )
            };
            let line: String = row.iter().zip(&widths).map(pad).collect();
            let line = self.paint(
                if index == 0 { HEADING } else { Style::new() },
                line.trim_end(),
            );
            writeln!(self, "{line}");
        }
    }

    pub fn finish(mut self) -> Result<(), Trouble> {
        progress::clear();
        match self.failure.take().or_else(|| self.stream.flush().err()) {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Trouble::new(format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        }
    }
}

/// A word as a sentence shows it: in quotes, with escapes, or ε.
pub fn quoted(word: &str) -> String {
    if word.is_empty() {
        "ε (the empty word)".to_owned()
    } else {
        format!("{word:?}")
    }
}

/// Text that a terminal shows as it is, on one line.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for symbol in text.chars() {
        match symbol.is_control() {
            true => shown.extend(symbol.escape_debug()),
            false => shown.push(symbol),
        }
    }
    shown
}
