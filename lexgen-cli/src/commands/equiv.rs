//! `lexgen equiv`.

use clap::Args;
use lexgen_core::course::Difference;

use super::{Answer, Outcome};
use crate::context::Context;
use crate::operand::Operand;
use crate::output::{Output, quoted};

const EXAMPLES: &str = "\
Examples:
  lexgen equiv 'a+' 'aa*'
  lexgen equiv --textbook '(a+b)*' 'a*+b*'
  lexgen equiv @answer.jff @solution.txt";

/// Say that two languages are equal, or give a shortest word that only one has
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Equiv {
    /// A pattern, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    x: Operand,
    /// The one to compare it with
    #[arg(allow_hyphen_values = true)]
    y: Operand,
}

impl Equiv {
    pub fn run(self, context: &Context, output: &mut Output) -> Outcome {
        let (x, y) = (self.x.automaton(context)?, self.y.automaton(context)?);
        let (word, side) = match x.distinguish(&y, &context.limits)? {
            None => return Answer::Yes.give(output, "equal", ""),
            Some(Difference::OnlyFirst(word)) => (word, "first"),
            Some(Difference::OnlySecond(word)) => (word, "second"),
        };
        Answer::No.give(
            output,
            "different",
            &format!("only the {side} has {}", quoted(&word)),
        )
    }
}
