//! `lexgen explain`.

use std::path::Path;

use clap::{Args, ValueEnum};
use lexgen_core::course::Document;
use serde_json::Value;

use super::convert::Method;
use super::{Answer, Outcome};
use crate::context::Context;
use crate::explain::{ByFollowpos, BySubsets, Explanation, OfLexer};
use crate::lexer::{Choice, Lexer};
use crate::operand::{self, Operand};
use crate::output::Output;
use crate::picture::{dot, svg};
use crate::report::{Figure, Report, Stage, html, latex, markdown, text};
use crate::source::Source;
use crate::trouble::Trouble;

/// The version of the JSON.
const VERSION: u64 = 1;

const EXAMPLES: &str = "\
Examples:
  lexgen explain '(a|b)*abb'
  lexgen explain --textbook '(a+b)*abb' --method thompson --format latex > abb.tex
  lexgen explain '(a|b)*abb' --format html > abb.html
  lexgen explain '(a|b)*abb' --format svg --picture tree > tree.svg
  lexgen explain src/lexer.rs";

/// Show every step from a pattern to its minimal DFA, or what the derive makes of an enum
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Explain {
    /// A pattern, a Rust file with a lexer, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    x: Operand,
    /// The road from a pattern to a DFA [default: followpos]
    #[arg(long)]
    method: Option<Method>,
    /// How to print it
    #[arg(long, default_value = "text")]
    format: Format,
    /// Which pictures to print as SVG or DOT [default: all for SVG, min for DOT]
    #[arg(long, value_name = "STAGES", value_delimiter = ',')]
    picture: Vec<Stage>,
    /// Print only these steps, by the numbers in their headings
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',')]
    step: Vec<usize>,
    /// The most rows in a table; JSON is never cut
    #[arg(long, value_name = "N", default_value_t = 500)]
    rows: usize,
    #[command(flatten)]
    choice: Choice,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Tables for the terminal
    Text,
    /// The same tables in Markdown
    #[value(alias = "md")]
    Markdown,
    /// A whole document, with pictures in TikZ
    #[value(alias = "tex")]
    Latex,
    /// One page, in which a word can be stepped through the automata
    Html,
    /// For programs
    Json,
    /// The pictures alone
    Svg,
    /// A picture for Graphviz
    Dot,
}

impl Explain {
    pub fn run(self, context: &Context, output: &mut Output) -> Outcome {
        if !self.picture.is_empty() && !matches!(self.format, Format::Svg | Format::Dot) {
            return Err(Trouble::new(
                "`--picture` needs `--format svg` or `--format dot`",
            ));
        }
        if !self.step.is_empty() && self.format == Format::Json {
            return Err(Trouble::new(
                "the JSON always has every step; leave out `--step`",
            ));
        }
        let explanation = self.explanation(context)?;
        let report = || self.report(&*explanation);
        let size = context.picture_size;
        let file = match self.format {
            Format::Text => {
                text::print(&report()?, output);
                return Ok(Answer::Yes);
            }
            Format::Markdown => markdown::write(&report()?),
            Format::Latex => latex::write(&report()?, size),
            Format::Html => html::write(&report()?, size),
            Format::Json => {
                let version = ("version".to_owned(), Value::from(VERSION));
                format!(
                    "{:#}\n",
                    Value::from_iter([version].into_iter().chain(explanation.json()))
                )
            }
            Format::Svg => svg_file(&figures(&report()?, &self.picture)?, size),
            Format::Dot if self.picture.is_empty() => {
                dot_file(&figures(&report()?, &[Stage::Min])?, size)
            }
            Format::Dot => dot_file(&figures(&report()?, &self.picture)?, size),
        };
        write!(output, "{file}");
        Ok(Answer::Yes)
    }

    fn report(&self, explanation: &dyn Explanation) -> Result<Report, Trouble> {
        let mut report = explanation.report(self.rows);
        let steps = 1..=report.sections.len();
        if let Some(step) = self.step.iter().find(|step| !steps.contains(step)) {
            let last = steps.end();
            return Err(Trouble::new(format!(
                "there is no step {step}; the steps are 1 to {last}"
            )));
        }
        report
            .sections
            .retain(|(number, _)| self.step.is_empty() || self.step.contains(number));
        Ok(report)
    }

    fn explanation(&self, context: &Context) -> Result<Box<dyn Explanation>, Trouble> {
        let document = match self.x.path().or(rust_file(self.x.text())) {
            None => self.x.load(context)?,
            Some(path) => {
                let source = Source::read(path)?;
                if has_rust_name(path) || source.text.contains("#[derive(") {
                    return self.of_lexer(source);
                }
                self.x.interpret(&source, context)?
            }
        };
        if self.choice.name.is_some() {
            return Err(Trouble::new("`--enum` needs a Rust file"));
        }
        let limits = &context.limits;
        Ok(match (document, self.method) {
            (Document::Pattern(pattern), Some(Method::Thompson)) => {
                Box::new(BySubsets::of_pattern(&pattern, limits)?)
            }
            (Document::Pattern(pattern), _) => Box::new(ByFollowpos::new(&pattern, limits)?),
            (_, Some(Method::Followpos)) => return Err(Trouble::new("followpos needs a pattern")),
            (other, _) => Box::new(BySubsets::of_automaton(
                operand::automaton(other, limits)?,
                limits,
            )?),
        })
    }

    fn of_lexer(&self, source: Source) -> Result<Box<dyn Explanation>, Trouble> {
        if let Some(Method::Thompson) = self.method {
            return Err(Trouble::new(
                "the derive builds a lexer by followpos, with no NFA on the way",
            ));
        }
        Ok(Box::new(OfLexer::new(Lexer::load(source, &self.choice)?)))
    }
}

fn has_rust_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

/// `lexer.rs` names a file even if there is none, while `.*\.rs` is a pattern.
fn rust_file(operand: &str) -> Option<&Path> {
    let path = Path::new(operand);
    let could_be_pattern = operand.contains(['\\', '*', '+', '?', '|', '(', '[', '{']);
    (has_rust_name(path) && (path.is_file() || !could_be_pattern)).then_some(path)
}

/// The figures of these stages, or all if there are none.
fn figures<'a>(report: &'a Report, stages: &[Stage]) -> Result<Vec<&'a Figure>, Trouble> {
    let is_wanted = |figure: &&Figure| stages.is_empty() || stages.contains(&figure.stage);
    let exists = |&stage: &Stage| report.figures().any(|figure| figure.stage == stage);
    match stages.iter().all(exists) {
        true => Ok(report.figures().filter(is_wanted).collect()),
        false => Err(Trouble::new("this explanation has no such picture").with_help(
            "`tree` comes with `--method followpos` and `nfa` with `--method thompson`; a lexer has only `min`",
        )),
    }
}

/// A figure needs its title only among others.
fn title<'a>(figure: &'a Figure, all: &[&Figure]) -> Option<&'a str> {
    (all.len() > 1).then_some(&figure.title)
}

/// The tree is tall, so the automata stand beside it.
fn svg_file(figures: &[&Figure], size: Option<usize>) -> String {
    let column = |figures_in_it: &[&'_ Figure]| {
        let titled = |figure: &&Figure| {
            (
                title(figure, figures).map(str::to_owned),
                figure.picture.scene(size),
            )
        };
        figures_in_it.iter().map(titled).collect()
    };
    let columns = figures.split_inclusive(|figure| figure.stage == Stage::Tree);
    svg::file(&columns.map(column).collect::<Vec<_>>())
}

fn dot_file(figures: &[&Figure], size: Option<usize>) -> String {
    let titled = figures
        .iter()
        .map(|figure| (title(figure, figures), &figure.picture));
    dot::file(&titled.collect::<Vec<_>>(), size)
}
