//! `lexgen empty`.

use clap::Args;

use super::{Answer, Outcome};
use crate::context::Context;
use crate::operand::Operand;
use crate::output::{Output, quoted};

const EXAMPLES: &str = "\
Examples:
  lexgen empty @answer.jff
  lexgen combine intersection '[a-z]+' 'if|0' | lexgen empty -";

/// Say that a language is empty, or give a shortest word of it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Empty {
    /// A pattern, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    x: Operand,
}

impl Empty {
    pub fn run(self, context: &Context, output: &mut Output) -> Outcome {
        match self.x.automaton(context)?.shortest_word(&context.limits)? {
            None => Answer::Yes.give(output, "empty", ""),
            Some(word) => {
                Answer::No.give(output, "not empty", &format!("it has {}", quoted(&word)))
            }
        }
    }
}
