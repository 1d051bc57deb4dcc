//! `lexgen convert`.

use clap::{Args, ValueEnum};
use lexgen_core::course::{Automaton, Document, Limits, Symbols};

use super::{Answer, Outcome};
use crate::context::Context;
use crate::operand::{self, Operand, parse_alphabet};
use crate::output::Output;
use crate::target::{Format, Target};
use crate::trouble::Trouble;

const EXAMPLES: &str = "\
Examples:
  lexgen convert 'a|b*c' --to enfa
  lexgen convert '(a|b)*abb' --to min --format jff > abb.jff
  lexgen convert @abb.jff --to regex --textbook
  lexgen convert @palindromes.jff > palindromes.txt";

/// Turn a pattern, an automaton or a grammar into another, or into another format
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// A pattern, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    x: Operand,
    /// What to turn it into; without this, only the format changes
    #[arg(long, value_name = "WHAT")]
    to: Option<Target>,
    /// How to print it
    #[arg(long, default_value = "text")]
    format: Format,
    /// The road from a pattern to a DFA [default: thompson for --to dfa, otherwise followpos]
    #[arg(long, requires = "to")]
    method: Option<Method>,
    /// Keep only the words over these symbols: abc, a,b,c or [a-c]
    #[arg(long, requires = "to", value_name = "SYMBOLS", value_parser = parse_alphabet)]
    alphabet: Option<Symbols>,
    /// Add a dead state, so that every state has a move on every symbol
    #[arg(long, requires = "to")]
    complete: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// States are sets of positions, as in the derive
    Followpos,
    /// Thompson's ε-NFA, then the subset construction
    Thompson,
}

impl Convert {
    pub fn run(self, context: &Context, output: &mut Output) -> Outcome {
        let mut document = self.x.load(context)?;
        if let Some(target) = self.to {
            let notation = match &document {
                Document::Pattern(pattern) => pattern.notation(),
                _ => context.notation,
            };
            let mut automaton = self.starting_point(document, target, &context.limits)?;
            // Minimisation forgets a symbol that only leads to the dead state, unless it is stated.
            let own = || self.complete.then(|| automaton.alphabet());
            if let Some(alphabet) = self.alphabet.clone().or_else(own) {
                automaton = automaton.restricted_to(&alphabet);
            }
            document = target.build(automaton, notation, &context.limits)?;
        }
        if self.complete {
            let Document::Automaton(automaton) = &document else {
                return Err(Trouble::new("only an automaton can be made complete"));
            };
            document = Document::Automaton(automaton.completed());
        }
        self.format.print(&document, context, output)?;
        Ok(Answer::Yes)
    }

    fn starting_point(
        &self,
        document: Document,
        target: Target,
        limits: &Limits,
    ) -> Result<Automaton, Trouble> {
        match (&document, target, self.method) {
            (_, Target::Enfa | Target::Nfa, Some(Method::Followpos)) => Err(Trouble::new(
                "followpos builds a DFA directly, with no NFA on the way",
            )),
            (Document::Pattern(pattern), Target::Min, None)
            | (Document::Pattern(pattern), _, Some(Method::Followpos)) => {
                Ok(pattern.direct_dfa(limits)?)
            }
            (_, _, Some(Method::Followpos)) => Err(Trouble::new("followpos needs a pattern")),
            (_, Target::Grammar, None) => operand::tidy_automaton(document, limits),
            _ => operand::automaton(document, limits),
        }
    }
}
