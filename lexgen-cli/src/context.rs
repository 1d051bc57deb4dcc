//! The options that every command takes.

use std::num::NonZeroUsize;

use clap::{Args, value_parser};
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
    /// The most states, or leaves of a tree, in a picture [default: 40; in DOT, all]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=200))]
    draw: Option<u16>,
}

/// What the [`Options`] come to.
pub struct Context {
    pub notation: Notation,
    /// These also show progress on a terminal.
    pub limits: Limits,
    /// The most states or leaves in a picture, if the user has said.
    pub picture_size: Option<usize>,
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
            picture_size: options.draw.map(usize::from),
        }
    }
}
