//! What is wrong with the rules that a builder was given.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use lexgen_core::grammar::{Culprit, Fault};

use crate::text::position::Span;

/// Why [`Builder::build`](crate::Builder::build) failed. It is displayed as all of its faults.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError(pub(super) Vec<BuildFault>);

impl BuildError {
    /// Each thing that is wrong. There is at least one.
    pub fn faults(&self) -> &[BuildFault] {
        &self.0
    }
}

impl Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, fault) in self.0.iter().enumerate() {
            write!(f, "{}{fault}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl core::error::Error for BuildError {}

/// One error or warning. It is displayed as the message that the derive would give.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildFault {
    message: String,
    rule: Option<usize>,
    span: Option<Span>,
}

impl BuildFault {
    pub(super) fn new(message: String, rule: Option<usize>) -> Self {
        Self {
            message,
            rule,
            span: None,
        }
    }

    pub(super) fn of(Fault { message, culprits }: Fault) -> Self {
        match culprits.into_iter().next() {
            Some(Culprit::Rule { rule, within }) => Self {
                span: within,
                ..Self::new(message, Some(rule.index()))
            },
            _ => Self::new(message, None),
        }
    }

    /// The rule that is at fault, counted from 0 in the order in which the rules were added.
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }

    /// The bytes of that rule's pattern that are at fault.
    pub fn span(&self) -> Option<Span> {
        self.span.clone()
    }
}

impl Display for BuildFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
