//! A JSON parser.

mod parser;
mod token;
mod value;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// Parses a JSON file and prints it on one line.
#[derive(Parser)]
struct Arguments {
    /// The JSON file
    file: PathBuf,
}

fn main() -> ExitCode {
    lexgen_examples::run(
        &Arguments::parse().file,
        |text, console| match parser::parse(text) {
            Ok(value) => writeln!(console, "{value}"),
            Err(fault) => console.report(&fault),
        },
    )
}
