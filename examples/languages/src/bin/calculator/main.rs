//! A calculator with variables.

mod calculator;
mod token;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use calculator::Calculator;

/// Runs a file in which each line is `name = expression`, or an expression to print.
#[derive(Parser)]
struct Arguments {
    /// The calculations
    file: PathBuf,
}

fn main() -> ExitCode {
    lexgen_examples::run(&Arguments::parse().file, |text, console| {
        Calculator::new(text).try_for_each(|outcome| match outcome {
            Ok(value) => writeln!(console, "{value}"),
            Err(fault) => console.report(&fault),
        })
    })
}
