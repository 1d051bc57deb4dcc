//! Errors and warnings, on standard error.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_core::course::{self, ErrorKind, Place};

use crate::progress;

/// How much of a long line is shown on either side of a fault.
const CONTEXT: usize = 50;

/// Why a command gives up with status 2, or what it warns of.
pub struct Trouble {
    message: String,
    excerpt: Option<Box<Excerpt>>,
    help: Option<String>,
}

/// The line that holds a fault.
struct Excerpt {
    number: usize,
    text: String,
    /// Of the fault in `text`.
    offset: usize,
}

impl Trouble {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            excerpt: None,
            help: None,
        }
    }

    /// A fault at `place` in `text`, which comes from `origin`: a file's name, say.
    pub fn at(origin: &str, text: &str, place: Place, message: &str) -> Self {
        let Place { line, column } = place;
        let trouble = Self::new(format!("{origin}, line {line}, column {column}: {message}"));
        Self {
            excerpt: Excerpt::new(text, place).map(Box::new),
            ..trouble
        }
    }

    /// What the library found in `text`, which comes from `origin`.
    pub fn within(origin: &str, text: &str, error: &course::Error) -> Self {
        match error.place() {
            Some(place) => Self::at(origin, text, place, error.message()),
            None => Self::new(format!("{origin}: {error}")),
        }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    pub fn report(&self) {
        self.print(Level::ERROR);
    }

    pub fn warn(&self) {
        self.print(Level::WARNING);
    }

    pub fn note(&self) {
        self.print(Level::NOTE);
    }

    fn print(&self, level: Level) {
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(Excerpt {
            number,
            text,
            offset,
        }) = self.excerpt.as_deref()
        {
            let caret = AnnotationKind::Primary.span(*offset..*offset);
            group = group.element(Snippet::source(text).line_start(*number).annotation(caret));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        progress::clear();
        // There is nowhere to report a failure to report.
        _ = writeln!(
            anstream::stderr(),
            "{}",
            Renderer::styled().render(&[group])
        );
    }
}

impl From<course::Error> for Trouble {
    fn from(error: course::Error) -> Self {
        let trouble = Self::new(error.to_string());
        match error.kind() {
            ErrorKind::TooLarge => trouble.with_help("raise the limit with `--limit N`"),
            ErrorKind::InexpressibleSymbols => {
                trouble.with_help("`--alphabet abc` keeps only the words over a, b and c")
            }
            _ => trouble,
        }
    }
}

impl Excerpt {
    fn new(text: &str, place: Place) -> Option<Self> {
        let mut lines = text.lines().flat_map(|line| line.split('\r'));
        let line = lines.nth(place.line - 1).filter(|line| !line.is_empty())?;
        let skipped = (place.column - 1).saturating_sub(CONTEXT);
        let mut symbols = line.chars().skip(skipped);
        let mut text = if skipped > 0 { "…" } else { "" }.to_owned();
        text.extend(symbols.by_ref().take(place.column - 1 - skipped));
        let offset = text.len();
        text.extend(symbols.by_ref().take(CONTEXT));
        text.extend(symbols.next().map(|_| '…'));
        Some(Self {
            number: place.line,
            text,
            offset,
        })
    }
}
