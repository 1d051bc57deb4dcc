//! An operand: a pattern, `@FILE`, or `-` for standard input.

use std::path::Path;
use std::str::FromStr;

use lexgen_core::course::{Automaton, Document, Format, Limits, Notation, Pattern, Symbols};

use crate::context::Context;
use crate::source::Source;
use crate::trouble::Trouble;

/// A pattern's DFA is easier to read than its ε-NFA, as long as it is no larger than this.
const SMALL: usize = 2_000;

/// An operand as it was typed. Its argument needs `allow_hyphen_values`, for `-?[0-9]+`.
#[derive(Clone)]
pub struct Operand(String);

impl FromStr for Operand {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_name = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && name
                    .chars()
                    .all(|symbol| symbol.is_alphanumeric() || "-=".contains(symbol))
        };
        match text.strip_prefix("--") {
            Some(name) if is_name(name) => Err(r"no such option; start a pattern like it with \-"),
            _ if text == "@" => Err(r"a file's name must follow; the symbol is \@"),
            _ => Ok(Self(text.to_owned())),
        }
    }
}

impl Operand {
    /// As it was typed.
    pub fn text(&self) -> &str {
        &self.0
    }

    /// The file that it names, which is `-` for standard input.
    pub fn path(&self) -> Option<&Path> {
        let path = self.0.strip_prefix('@').or((self.0 == "-").then_some("-"));
        path.map(Path::new)
    }

    /// Reads it, and prints any warnings.
    pub fn load(&self, context: &Context) -> Result<Document, Trouble> {
        let Some(path) = self.path() else {
            self.warn_of_mistaken_pattern(context);
            let source = Source {
                name: "the pattern".to_owned(),
                text: self.0.clone(),
            };
            return pattern(&source, &source.text, context);
        };
        self.interpret(&Source::read(path)?, context)
    }

    /// What the text of its file stands for.
    pub fn interpret(&self, source: &Source, context: &Context) -> Result<Document, Trouble> {
        if self.path() == Some(Path::new("-")) && Format::of(&source.text).is_none() {
            return pattern(source, source.text.trim_matches(['\n', '\r']), context);
        }
        let read = Document::read_with_warnings(&source.text);
        let (document, warnings) = read.map_err(|error| source.trouble(&error))?;
        warnings
            .iter()
            .for_each(|warning| source.trouble(warning).warn());
        Ok(document)
    }

    /// Reads it as an automaton: for a pattern, Thompson's.
    pub fn automaton(&self, context: &Context) -> Result<Automaton, Trouble> {
        automaton(self.load(context)?, &context.limits)
    }

    fn warn_of_mistaken_pattern(&self, context: &Context) {
        let text = &self.0;
        if Path::new(text).extension().is_some() && Path::new(text).is_file() {
            let warning = Trouble::new(format!("`{text}` is taken as a pattern"));
            warning
                .with_help(format!("for the file, write @{text}"))
                .warn();
        }
        let sign = text.chars().find(|&symbol| "ε∅∪·λ".contains(symbol));
        if let Some(sign) =
            sign.filter(|_| context.notation == Notation::Rust && !text.contains('['))
        {
            let warning = Trouble::new(format!("in Rust's notation, {sign} is an ordinary symbol"));
            warning
                .with_help("for the lecture hall's notation, add `--textbook`")
                .warn();
        }
    }
}

fn pattern(source: &Source, text: &str, context: &Context) -> Result<Document, Trouble> {
    let pattern = Pattern::parse(text, context.notation).map_err(|error| source.trouble(&error))?;
    Ok(Document::Pattern(pattern))
}

/// The automaton that `document` is or stands for: for a pattern, Thompson's.
pub fn automaton(document: Document, limits: &Limits) -> Result<Automaton, Trouble> {
    match document {
        Document::Automaton(automaton) => Ok(automaton),
        Document::Pattern(pattern) => Ok(pattern.thompson(limits)?),
        Document::Grammar(grammar) => Ok(grammar.to_automaton()),
        Document::Machine(machine) => {
            let message = format!("this needs a finite automaton, not a {}", machine.kind());
            Err(Trouble::new(message).with_help(
                "`lexgen run` runs it, and `lexgen convert` without `--to` changes its format",
            ))
        }
        _ => Err(Trouble::new("this needs a finite automaton")),
    }
}

/// The same, but for a pattern its minimal DFA, if that is small.
pub fn tidy_automaton(document: Document, limits: &Limits) -> Result<Automaton, Trouble> {
    let small = small_limits(limits);
    if let Document::Pattern(pattern) = &document
        && let Ok(minimal) = pattern
            .direct_dfa(&small)
            .and_then(|dfa| dfa.minimise(&small))
    {
        return Ok(minimal);
    }
    automaton(document, limits)
}

/// Limits for an attempt that has an alternative, and so should fail soon.
pub fn small_limits(limits: &Limits) -> Limits {
    Limits::new(limits.states().min(SMALL))
}

/// The value of `--alphabet`: `abc`, `a,b,c`, `{a, b, c}` or `[a-c]`.
pub fn parse_alphabet(text: &str) -> Result<Symbols, String> {
    if text.len() > "[]".len() && text.starts_with('[') && text.ends_with(']') {
        return Symbols::class(text).map_err(|error| error.message().to_owned());
    }
    let in_braces = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let list = in_braces.filter(|list| !list.is_empty()).unwrap_or(text);
    if let [first, '-', last] = list.chars().collect::<Vec<_>>()[..]
        && first.is_alphanumeric()
        && last.is_alphanumeric()
    {
        return Err(format!(
            "write [{first}-{last}] for a range, or {first}{last}- for three symbols"
        ));
    }
    Ok(list
        .chars()
        .filter(|&symbol| symbol != ',' && !symbol.is_whitespace())
        .collect())
}
