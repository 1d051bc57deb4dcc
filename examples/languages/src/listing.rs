//! A whole program that prints a file's tokens.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use lexgen_runtime::{LexError, Lexer};

use crate::Console;

/// Prints the position, kind and text of each token of a file.
#[derive(Parser)]
struct Arguments {
    /// The source file
    file: PathBuf,
    /// Print only how many tokens there are of each kind
    #[arg(long)]
    summary: bool,
}

/// Runs the lexer `T` on the file that the command line names. It goes on after a fault.
pub fn main<T>() -> ExitCode
where
    T: for<'s> Lexer<'s, Source = str, Extras = (), Error = LexError> + Debug + Ord,
{
    let arguments = Arguments::parse();
    crate::run(&arguments.file, |text, console| {
        let mut counts = BTreeMap::new();
        let mut scanner = T::lexer(text);
        while let Some(item) = scanner.next() {
            match item {
                Ok(token) if arguments.summary => *counts.entry(token).or_default() += 1,
                Ok(token) => writeln!(
                    console,
                    "{}\t{token:?}\t{:?}",
                    scanner.position(),
                    scanner.slice()
                )?,
                Err(error) => console.report(&error.into())?,
            }
        }
        if arguments.summary {
            print_summary(&counts, text.len(), console)?;
        }
        Ok(())
    })
}

fn print_summary(
    counts: &BTreeMap<impl Debug, usize>,
    bytes: usize,
    console: &mut Console,
) -> io::Result<()> {
    for (token, count) in counts {
        writeln!(console, "{count:>9} {token:?}")?;
    }
    let total: usize = counts.values().sum();
    writeln!(console, "{total:>9} tokens in {bytes} bytes")
}
