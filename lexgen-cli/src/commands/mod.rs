//! The subcommands, one to a module.

mod combine;
mod completions;
mod convert;
mod empty;
mod equiv;
mod explain;
mod included;
mod run;
mod tokens;

use clap::Subcommand;

use crate::context::Context;
use crate::output::Output;
use crate::trouble::Trouble;

/// Exit status 0 or 1. A command that asks no question answers `Yes`.
pub enum Answer {
    Yes,
    No,
}

pub type Outcome = Result<Answer, Trouble>;

#[derive(Subcommand)]
pub enum Command {
    Explain(explain::Explain),
    Tokens(tokens::Tokens),
    Convert(convert::Convert),
    Equiv(equiv::Equiv),
    #[command(alias = "subset")]
    Included(included::Included),
    Empty(empty::Empty),
    Combine(combine::Combine),
    Run(run::Run),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, context: &Context, output: &mut Output) -> Outcome {
        match self {
            Self::Explain(command) => command.run(context, output),
            Self::Tokens(command) => command.run(output),
            Self::Convert(command) => command.run(context, output),
            Self::Equiv(command) => command.run(context, output),
            Self::Included(command) => command.run(context, output),
            Self::Empty(command) => command.run(context, output),
            Self::Combine(command) => command.run(context, output),
            Self::Run(command) => command.run(context, output),
            Self::Completions(command) => command.run(output),
        }
    }
}

impl Answer {
    /// Prints `verdict` in this answer's colour, with `evidence` after it.
    fn give(self, output: &mut Output, verdict: &str, evidence: &str) -> Outcome {
        let style = match self {
            Self::Yes => crate::output::YES,
            Self::No => crate::output::NO,
        };
        let verdict = output.paint(style, verdict);
        let colon = if evidence.is_empty() { "" } else { ": " };
        writeln!(output, "{verdict}{colon}{evidence}");
        Ok(self)
    }
}
