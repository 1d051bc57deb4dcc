//! A Python tokenizer.

mod token;
mod tokenize;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use lexgen_examples::Fault;
use lexgen_runtime::{Lexer, LineIndex};

use token::Token;
use tokenize::{Extent, type_name};

/// Prints the tokens of a Python 3.11 file, with the names and positions that `tokenize` gives them.
#[derive(Parser)]
struct Arguments {
    /// The Python file
    file: PathBuf,
}

fn main() -> ExitCode {
    lexgen_examples::run(&Arguments::parse().file, |text, console| {
        let lines = LineIndex::new(text);
        let mut open_brackets = Vec::new();
        for (item, span) in Token::lexer(text).spanned() {
            let token = match item {
                Ok(token) => token,
                Err(error) => {
                    console.report(&error.into())?;
                    continue;
                }
            };
            let extent = Extent::of(token, span.clone(), &lines);
            writeln!(
                console,
                "{extent}\t{}\t{:?}",
                type_name(token),
                &text[span.clone()]
            )?;
            if token == Token::Open {
                open_brackets.push(span);
            } else if token == Token::Close && open_brackets.pop().is_none() {
                console.report(&Fault::new(span, "this bracket closes nothing"))?;
            }
        }
        match open_brackets.pop() {
            Some(span) => console.report(&Fault::new(span, "this bracket is never closed")),
            None => Ok(()),
        }
    })
}
