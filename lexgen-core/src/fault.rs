//! What is wrong with a grammar, and where.

use std::ops::Range;

use crate::grammar::{RuleId, SubpatternId};

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What is wrong, with an example where there is one, and what to write.
    pub message: String,
    /// Everything that the message is about.
    pub places: Vec<Place>,
}

/// A part of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// A rule's pattern.
    Rule {
        /// Which rule.
        rule: RuleId,
        /// Which bytes of the pattern's value.
        within: Option<Range<usize>>,
    },
    /// A subpattern's definition.
    Subpattern {
        /// Which subpattern.
        subpattern: SubpatternId,
        /// Which bytes of its value.
        within: Option<Range<usize>>,
    },
    /// The lexer as a whole.
    Lexer,
}

impl Fault {
    pub(crate) fn on_rules(rules: &[RuleId], message: String) -> Self {
        let places = rules.iter().map(|&rule| Place::Rule { rule, within: None });
        Self {
            message,
            places: places.collect(),
        }
    }
}
