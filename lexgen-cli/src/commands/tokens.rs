//! `lexgen tokens`.

use std::path::{Path, PathBuf};

use crate::lines::Lines;
use clap::{Args, ValueEnum};
use lexgen_core::course::{self, Place};
use lexgen_core::grammar::SourceKind;
use serde_json::json;

use super::{Answer, Outcome};
use crate::lexer::{Choice, Item, Lexer, Meaning};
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
    lines: Lines,
    /// By variant.
    names: Vec<String>,
    name_width: usize,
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
            if let Meaning::Error(_) = item.meaning {
                answer = Answer::No;
            }
            match item.meaning {
                Meaning::Skipped => {}
                // The scan goes on only to find the answer.
                _ if output.is_closed() => {}
                _ if is_json => write!(
                    output,
                    "{}\n{}",
                    std::mem::replace(&mut comma, ","),
                    listing.json(&item)
                ),
                _ => listing.print(&item, output),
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
            lines: Lines::new(text),
            name_width: names
                .iter()
                .map(|name| name.chars().count())
                .fold("error".len(), usize::max),
            names,
        }
    }

    fn position(&self, item: &Item) -> Place {
        self.lines.place(item.span.start)
    }

    /// The token's name, or else the error's cause.
    fn name(&self, item: &Item) -> Result<&str, &str> {
        match item.meaning {
            Meaning::Token(variant) => Ok(&self.names[variant.index()]),
            Meaning::Error(cause) => Err(cause),
            Meaning::Skipped => Ok(""),
        }
    }

    fn print(&self, item: &Item, output: &mut Output) {
        let Place { line, column } = self.position(item);
        let width = self.name_width;
        let name = match self.name(item) {
            Ok(name) => format!("{name:width$}"),
            Err(_) => output.paint(NO, format!("{:width$}", "error")),
        };
        let bytes = &self.input[item.span.clone()];
        let text = match str::from_utf8(bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        };
        let remarks = [
            self.lexer
                .mode_name(item.mode)
                .map(|mode| format!("  in {mode}")),
            self.name(item).err().map(|cause| format!("  ({cause})")),
            item.has_callback.then(|| "  (callback not run)".to_owned()),
        ];
        let remarks: String = remarks.into_iter().flatten().collect();
        writeln!(
            output,
            "{:7} {name}  {text}{remarks}",
            format!("{line}:{column}")
        );
    }

    fn json(&self, item: &Item) -> serde_json::Value {
        let Place { line, column } = self.position(item);
        json!({
            "token": self.name(item).ok(),
            "text": String::from_utf8_lossy(&self.input[item.span.clone()]),
            "line": line,
            "column": column,
            "start": item.span.start,
            "end": item.span.end,
            "mode": self.lexer.mode_name(item.mode),
            "error": self.name(item).err(),
            "callback": item.has_callback,
        })
    }
}
