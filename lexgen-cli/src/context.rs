//! The options that every command takes.

use std::num::NonZeroUsize;

use clap::Args;
use lexgen_core::course::{Limits, Notation};

use crate::progress;

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// Read patterns as a textbook writes them: + for union, ε or \e, ∅ or \0
    #[arg(long, global = true)]
    textbook: bool,
    /// The most states that an automaton may have; work and lengths are bounded in proportion
    #[arg(long, global = true, alias = "max-states", value_name = "N")]
    #[arg(default_value_t = NonZeroUsize::new(Limits::DEFAULT).unwrap_or(NonZeroUsize::MIN))]
    limit: NonZeroUsize,
}

/// What the [`Options`] come to.
pub struct Context {
    pub notation: Notation,
    /// These also show progress on a terminal.
    pub limits: Limits,
}

impl Context {
    pub fn new(options: &Options) -> Self {
        Self {
            notation: if options.textbook {
                Notation::Textbook
            } else {
                Notation::Rust
            },
            limits: progress::watch(Limits::new(options.limit.get())),
        }
    }
}
