//! `lexgen tokens`.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use lexgen_core::course;
use lexgen_core::grammar::SourceKind;
use lexgen_runtime::__private::layout::Cause;
use lexgen_runtime::{ColumnUnit, LineIndex, Position};
use serde::Serialize;
use serde_json::json;

use super::{Answer, Outcome};
use crate::lexer::{Choice, Item, Lexer};
use crate::output::{NO, Output};
use crate::source::{Source, read_bytes};
use crate::trouble::Trouble;

/// The version of the JSON.
const VERSION: u64 = 1;

const EXAMPLES: &str = "\
Exit status: 0 if all of the input is tokens and skipped text, 1 if there is an error item.

Examples:
  lexgen tokens src/lexer.rs program.txt
  lexgen tokens src/lexer.rs --text 'let x = 42'
  lexgen tokens src/lexers.rs - --enum Token --format json < program.txt";

/// Cut a text into tokens with the lexer in a Rust file, without compiling it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Tokens {
    /// A Rust file with an enum that has #[derive(Lexer)]
    lexer: PathBuf,
    /// The file to cut, or - for standard input
    #[arg(required_unless_present = "text")]
    input: Option<PathBuf>,
    /// The text to cut, in place of a file
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    text: Option<String>,
    /// How to print the tokens
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    choice: Choice,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A line for each token: line:column, name and text
    Text,
    /// For programs
    Json,
}

/// Writes items down.
struct Listing<'a> {
    lexer: &'a Lexer,
    input: &'a [u8],
    lines: LineIndex<String>,
    /// By variant.
    names: Vec<String>,
    name_width: usize,
}

/// An item as the JSON has it.
#[derive(Serialize)]
struct Entry<'a> {
    token: Option<&'a str>,
    text: Cow<'a, str>,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    mode: Option<String>,
    error: Option<&'static str>,
    callback: bool,
}

impl Tokens {
    pub fn run(self, output: &mut Output) -> Outcome {
        let lexer = Lexer::load(Source::read(without_at(&self.lexer))?, &self.choice)?;
        let input = self.input(lexer.definition.grammar.source)?;
        let callbacks = callbacks(&lexer);
        if !callbacks.is_empty() {
            Trouble::new(format!("callbacks cannot be run here, and these have one: {}", callbacks.join(", ")))
                .with_help("a match is listed as the rule found it; its callback may reject, skip or extend it, or change the mode")
                .note();
        }
        let listing = Listing::new(&lexer, &input);

        // Written piece by piece, so that a long input takes no more memory than itself.
        let is_json = self.format == Format::Json;
        if is_json {
            let (name, callbacks) = (json!(lexer.definition.name.to_string()), json!(callbacks));
            write!(
                output,
                r#"{{"version":{VERSION},"lexer":{name},"callbacks":{callbacks},"tokens":["#
            );
        }
        let (mut answer, mut comma) = (Answer::Yes, "");
        lexer.scan(&input, |item| {
            if item.token.is_err() {
                answer = Answer::No;
            }
            match self.format {
                // The scan goes on only to find the answer.
                _ if output.is_closed() => {}
                Format::Text => listing.print(&item, output),
                Format::Json => {
                    let entry = serde_json::to_string(&listing.entry(&item)).unwrap_or_default();
                    write!(output, "{}\n{entry}", std::mem::replace(&mut comma, ","));
                }
            }
        });
        if is_json {
            writeln!(output, "\n]}}");
        }
        Ok(answer)
    }

    /// UTF-8 stays as it is, byte-order mark and all, so that spans are the compiled lexer's.
    fn input(&self, source: SourceKind) -> Result<Vec<u8>, Trouble> {
        let Some(path) = &self.input else {
            return Ok(self.text.clone().unwrap_or_default().into_bytes());
        };
        let (name, bytes) = read_bytes(without_at(path))
            .map_err(|trouble| trouble.with_help("to give the text itself, write `--text TEXT`"))?;
        if source == SourceKind::Bytes || str::from_utf8(&bytes).is_ok() {
            return Ok(bytes);
        }
        let text = course::decode(&bytes).map_err(|error| Trouble::within(&name, "", &error))?;
        Ok(text.into_bytes())
    }
}

/// Other commands mark a file with `@`, so that is taken here too.
fn without_at(path: &Path) -> &Path {
    let unmarked = path.to_str().and_then(|text| text.strip_prefix('@'));
    unmarked.filter(|_| !path.exists()).map_or(path, Path::new)
}

/// The names of the rules whose callbacks cannot be run.
fn callbacks(lexer: &Lexer) -> Vec<String> {
    let definition = &lexer.definition;
    let rules = definition.grammar.rules.iter();
    let rules = rules.map(|rule| (&definition.effects[rule.action.index()], rule.name.as_str()));
    let special = [
        (&definition.unmatched, "#[unmatched]"),
        (&definition.eof, "#[eof]"),
    ];
    let special = special
        .into_iter()
        .filter_map(|(effect, name)| Some((effect.as_ref()?, name)));
    let mut names: Vec<_> = (rules.chain(special))
        .filter(|(effect, _)| lexer.has_opaque_callback(effect))
        .map(|(_, name)| name.to_owned())
        .collect();
    names.dedup();
    names.extend(
        definition
            .error_callback
            .as_ref()
            .map(|_| "error(…)".to_owned()),
    );
    names
}

impl<'a> Listing<'a> {
    fn new(lexer: &'a Lexer, input: &'a [u8]) -> Self {
        // A byte that is not UTF-8 counts as one column.
        let mut text = String::new();
        for chunk in input.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(|_| '?'));
        }
        let variants = lexer.definition.variants.iter();
        let names: Vec<_> = variants.map(|variant| variant.name.to_string()).collect();
        Self {
            lexer,
            input,
            lines: LineIndex::new(text),
            name_width: names
                .iter()
                .map(|name| name.chars().count())
                .fold("error".len(), usize::max),
            names,
        }
    }

    fn entry(&self, item: &Item) -> Entry<'_> {
        let Position { line, column } = self.lines.position(item.span.start, ColumnUnit::Chars);
        Entry {
            token: item.token.ok().map(|variant| &*self.names[variant.index()]),
            text: String::from_utf8_lossy(&self.input[item.span.clone()]),
            line,
            column,
            start: item.span.start,
            end: item.span.end,
            mode: self.lexer.mode_name(item.mode),
            error: item.token.err().map(describe),
            callback: item.has_callback,
        }
    }

    fn print(&self, item: &Item, output: &mut Output) {
        let (entry, width) = (self.entry(item), self.name_width);
        let place = format!("{}:{}", entry.line, entry.column);
        let name = match entry.token {
            Some(name) => format!("{name:width$}"),
            None => output.paint(NO, format!("{:width$}", "error")),
        };
        let text = match entry.text {
            Cow::Borrowed(text) => format!("{text:?}"),
            Cow::Owned(_) => format!("b\"{}\"", self.input[item.span.clone()].escape_ascii()),
        };
        let remarks = [
            entry.mode.map(|mode| format!("  in {mode}")),
            entry.error.map(|cause| format!("  ({cause})")),
            entry.callback.then(|| "  (callback not run)".to_owned()),
        ];
        let remarks: String = remarks.into_iter().flatten().collect();
        writeln!(output, "{place:7} {name}  {text}{remarks}");
    }
}

fn describe(cause: Cause) -> &'static str {
    match cause {
        Cause::NoMatch => "no rule matches",
        Cause::Unclosed => "it is never closed",
        Cause::NoSuchLevel => "no open block is indented like this",
        Cause::TooManyLevels => "too many levels of indentation",
        Cause::TooManyModes => "the stack of modes is full",
        Cause::Rejected => "a callback rejects it",
    }
}
