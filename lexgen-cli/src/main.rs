//! The `lexgen` command. Each subcommand is a module of [`commands`]; the rest is what they share.

#![forbid(unsafe_code)]

mod commands;
mod context;
mod explain;
mod lexer;
mod operand;
mod output;
mod picture;
mod progress;
mod report;
mod source;
mod target;
mod trouble;

use std::process::ExitCode;

use clap::Parser;

use commands::{Answer, Command};
use context::{Context, Options};
use output::Output;

const AFTER_HELP: &str = "\
An operand is a pattern, @FILE, or - for standard input. A file holds an automaton, a grammar,
lexgen's JSON or a JFLAP .jff file; its content tells which.

Exit status: 0 yes, 1 no, 2 trouble.

Examples:
  lexgen explain '(a|b)*abb'
  lexgen tokens src/lexer.rs program.txt
  lexgen convert '(a|b)*abb' --to min
  lexgen equiv --textbook '(a+b)*' '(a*b*)*'
  lexgen equiv @homework.jff '(ab)*'
  lexgen combine complement 'a*' --alphabet ab
  lexgen run @palindromes.txt abba";

/// Shows how a pattern becomes a scanner, and checks the automata of a compiler course.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

fn main() -> ExitCode {
    let Cli { command, options } = Cli::parse();
    let mut output = Output::new();
    let answer = command.run(&Context::new(&options), &mut output);
    match output.finish().and(answer) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(trouble) => {
            trouble.report();
            ExitCode::from(2)
        }
    }
}
