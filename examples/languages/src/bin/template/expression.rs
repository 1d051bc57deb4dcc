//! A parsed template, and how it is filled in.

use std::collections::HashMap;

use lexgen_examples::Fault;
use lexgen_runtime::Span;

pub type Variables = HashMap<String, String>;
pub type Filter = fn(&str) -> String;

pub enum Expression<'s> {
    Text(&'s str),
    Variable {
        name: &'s str,
        span: Span,
    },
    /// Text and holes, one after another.
    Sequence(Vec<Self>),
    /// `input | filter | filter`
    Filtered(Box<Self>, Vec<Filter>),
    /// `condition ? then : otherwise`. A condition that is empty or has no value is false.
    Choice(Box<[Self; 3]>),
}

pub fn filter_named(name: &str) -> Option<Filter> {
    match name {
        "lower" => Some(str::to_lowercase),
        "upper" => Some(str::to_uppercase),
        "trim" => Some(|text| text.trim().to_owned()),
        _ => None,
    }
}

impl Expression<'_> {
    pub fn render(&self, variables: &Variables) -> Result<String, Fault> {
        match self {
            Self::Text(text) => Ok((*text).to_owned()),
            Self::Variable { name, span } => variables.get(*name).cloned().ok_or_else(|| {
                Fault::new(
                    span.clone(),
                    format!("`{name}` has no value; pass {name}=VALUE"),
                )
            }),
            Self::Sequence(parts) => parts.iter().map(|part| part.render(variables)).collect(),
            Self::Filtered(input, filters) => {
                let input = input.render(variables)?;
                Ok(filters.iter().fold(input, |text, filter| filter(&text)))
            }
            Self::Choice(parts) => {
                let [condition, then, otherwise] = &**parts;
                let holds = condition
                    .render(variables)
                    .is_ok_and(|text| !text.is_empty());
                if holds { then } else { otherwise }.render(variables)
            }
        }
    }
}
