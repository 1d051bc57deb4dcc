//! Parses a settings file with the parser library of your choice.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use lexgen_parser_examples::drawing::draw;
use lexgen_parser_examples::settings::flatten;
use lexgen_parser_examples::{with_chumsky, with_lalrpop, with_winnow};

/// Parses a settings file, and prints each value with its full name.
#[derive(Parser)]
struct Arguments {
    /// The parser library to use
    library: Library,
    /// The settings
    file: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Library {
    Lalrpop,
    Chumsky,
    Winnow,
}

fn main() -> ExitCode {
    let Arguments { library, file } = Arguments::parse();
    let parse = match library {
        Library::Lalrpop => with_lalrpop::parse,
        Library::Chumsky => with_chumsky::parse,
        Library::Winnow => with_winnow::parse,
    };
    lexgen_examples::run(&file, |text, console| match parse(text) {
        Ok(settings) => write!(console, "{}", flatten(&settings)),
        Err(fault) => console.report_text(&draw(&fault, &file.to_string_lossy(), text)?),
    })
}
