//! Reading and writing files. The content tells which format a file has.

mod decode;
mod draft;
mod jflap;
mod json;
mod text;

pub use decode::decode;

use super::{Automaton, Error, Grammar, Limits, Machine, Pattern, Result};

/// The version of the text and JSON formats that is written, and the latest that is read.
const VERSION: u64 = 1;

/// Whatever a file can hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Document {
    /// A pattern.
    Pattern(Pattern),
    /// A finite automaton.
    Automaton(Automaton),
    /// A right-linear or left-linear grammar.
    Grammar(Grammar),
    /// A transducer or a pushdown machine.
    Machine(Machine),
}

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Lines that are easy to type.
    Text,
    /// lexgen's JSON.
    Json,
    /// The XML of JFLAP 7, `.jff`.
    Jflap,
}

impl Format {
    /// The format that `text` is in, or `None` for a single line that is in none, as a pattern is.
    pub fn of(text: &str) -> Option<Self> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let first_line = text.split(['\n', '\r']).next().unwrap_or_default();
        let is_one_line = first_line.len() == text.len();
        if text::is_rule(first_line) {
            Some(Self::Text)
        } else if text.starts_with('{') {
            (!is_one_line || text.contains('"')).then_some(Self::Json)
        } else if text.starts_with('<') {
            (!is_one_line || text.contains("<structure")).then_some(Self::Jflap)
        } else {
            (!is_one_line || text.is_empty()).then_some(Self::Text)
        }
    }
}

impl Document {
    /// Reads a file in any [`Format`]. [`decode`] turns a file's bytes into text.
    pub fn read(text: &str) -> Result<Self> {
        Self::read_with_warnings(text).map(|(document, _)| document)
    }

    /// Also returns what is legal but probably not meant, such as the JFLAP label `0,1`.
    pub fn read_with_warnings(text: &str) -> Result<(Self, Vec<Error>)> {
        let text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let mut warnings = Vec::new();
        let document = match Format::of(&text).unwrap_or(Format::Text) {
            Format::Text => text::read(&text, &mut warnings)?,
            Format::Json => json::read(&text)?,
            Format::Jflap => jflap::read(&text, &mut warnings)?,
        };
        Ok((document, warnings))
    }

    /// Writes a file. Only [`Format::Jflap`] can fail: JFLAP cannot express everything.
    ///
    /// A pattern as [`Format::Text`] is just its line, for [`Pattern::parse`] to read.
    pub fn write(&self, format: Format, limits: &Limits) -> Result<String> {
        let write_machine = |machine: &Machine| match format {
            Format::Text => Ok(text::write_machine(machine)),
            Format::Json => Ok(json::write_machine(machine)),
            Format::Jflap => jflap::write_machine(machine, limits),
        };
        match (self, format) {
            (Self::Automaton(automaton), _) => write_machine(&Machine::finite(automaton)),
            (Self::Machine(machine), _) => write_machine(machine),
            (Self::Grammar(grammar), Format::Text) => Ok(text::write_grammar(grammar)),
            (Self::Grammar(grammar), Format::Json) => Ok(json::write_grammar(grammar)),
            (Self::Grammar(grammar), Format::Jflap) => jflap::write_grammar(grammar, limits),
            (Self::Pattern(pattern), Format::Text) => Ok(format!("{pattern}\n")),
            (Self::Pattern(pattern), Format::Json) => Ok(json::write_pattern(pattern)),
            (Self::Pattern(pattern), Format::Jflap) => jflap::write_pattern(pattern, limits),
        }
    }
}

fn check_version(version: u64) -> std::result::Result<(), String> {
    match version {
        1..=VERSION => Ok(()),
        _ => Err(format!(
            "this file has format version {version}, and this lexgen reads version {VERSION}"
        )),
    }
}
