//! A template language with nested interpolation.

mod expression;
mod parser;
mod token;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// Fills in a template such as: Hello, ${name ? `dear ${name | upper}` : `stranger`}!
#[derive(Parser)]
struct Arguments {
    /// The template
    file: PathBuf,
    /// The values of its variables
    #[arg(value_name = "NAME=VALUE", value_parser = name_and_value)]
    variables: Vec<(String, String)>,
}

fn name_and_value(argument: &str) -> Result<(String, String), &'static str> {
    let (name, value) = argument.split_once('=').ok_or("it has no `=`")?;
    Ok((name.to_owned(), value.to_owned()))
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let variables = arguments.variables.into_iter().collect();
    lexgen_examples::run(&arguments.file, |text, console| {
        match parser::parse(text).and_then(|template| template.render(&variables)) {
            Ok(filled) => write!(console, "{filled}"),
            Err(fault) => console.report(&fault),
        }
    })
}
