//! `lexgen completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Answer, Outcome};
use crate::Cli;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish";

/// Print a script that completes lexgen's commands in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn run(self, output: &mut Output) -> Outcome {
        // The generator panics if a write fails, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lexgen", &mut script);
        write!(output, "{}", String::from_utf8_lossy(&script));
        Ok(Answer::Yes)
    }
}
