//! Errors and warnings, each placed in the user's source.

use std::fmt::Display;

use proc_macro2::Span;
use syn::Error;

use crate::fault::{Fault, Place};
use crate::line_ends;
use crate::pipeline::{Compiled, compile};
use crate::rules::Definition;

/// Everything that there is to say about one enum.
#[derive(Default)]
pub struct Diagnostics {
    /// The faults that stop the build.
    pub errors: Vec<Error>,
    /// The faults that do not.
    pub warnings: Vec<Error>,
}

impl Diagnostics {
    pub(crate) fn add(&mut self, error: Error) {
        self.errors.push(error);
    }

    pub(crate) fn error(&mut self, span: Span, message: impl Display) {
        self.add(Error::new(span, message));
    }

    pub(crate) fn warn(&mut self, span: Span, message: impl Display) {
        self.warnings.push(Error::new(span, message));
    }

    /// Gives the value, or keeps the error.
    pub(crate) fn check<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    /// Builds the tables of `definition`, and reports the faults of its grammar. `None` if there is
    /// any error, new or old.
    pub fn compile(&mut self, definition: &Definition) -> Option<Compiled> {
        match compile(&definition.grammar) {
            Ok(compiled) if self.errors.is_empty() => {
                for fault in &compiled.shadowed {
                    self.place_shadowed(fault, definition);
                }
                for fault in line_ends::check(definition, &compiled) {
                    self.place_error(&fault, definition);
                }
                return self.errors.is_empty().then_some(compiled);
            }
            Ok(_) => {}
            Err(faults) => {
                for fault in &faults {
                    self.place_error(fault, definition);
                }
            }
        }
        None
    }

    /// Reports a fault of the grammar at its first place, and points at the others.
    fn place_error(&mut self, fault: &Fault, definition: &Definition) {
        let first = fault.places.first().unwrap_or(&Place::Lexer);
        self.error(span_of(first, definition), &fault.message);
        // An editor shows each error alone, so each says what is wrong.
        let summary = fault.message.lines().next().unwrap_or_default();
        for other in fault.places.iter().skip(1) {
            let message = format!("{summary}\nnote: this is {}", name_of(other, definition));
            self.error(span_of(other, definition), message);
        }
    }

    /// Warns of a rule that can never win, unless the user has allowed it.
    fn place_shadowed(&mut self, fault: &Fault, definition: &Definition) {
        if let Some(Place::Rule { rule, .. }) = fault.places.first() {
            let site = definition.rule_sites[rule.index()];
            if !site.may_be_shadowed {
                let advice = "help: to keep it as it is, add `allow(shadowed)` after its pattern";
                self.warn(site.span, format!("{}\n{advice}", fault.message));
            }
        }
    }
}

fn span_of(place: &Place, definition: &Definition) -> Span {
    match place {
        Place::Rule { rule, .. } => definition.rule_sites[rule.index()].span,
        Place::Subpattern { subpattern, .. } => definition.subpattern_spans[subpattern.index()],
        Place::Lexer => definition.name.span(),
    }
}

fn name_of(place: &Place, definition: &Definition) -> String {
    let grammar = &definition.grammar;
    match place {
        Place::Rule { rule, .. } => format!("`{}`", grammar.rules[rule.index()].name),
        Place::Subpattern { subpattern, .. } => {
            format!(
                "subpattern `{}`",
                grammar.subpatterns[subpattern.index()].name
            )
        }
        Place::Lexer => format!("`{}`", definition.name),
    }
}
