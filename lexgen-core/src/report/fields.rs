//! Checks that each named field has a group to take.

use syn::ext::IdentExt;

use crate::automaton::captures::{Captures, Presence};
use crate::compile::Compiled;
use crate::rules::{Definition, Diagnostics, Shape};
use crate::support::suggest::nearest;

pub(super) fn check(definition: &Definition, compiled: &Compiled, diagnostics: &mut Diagnostics) {
    let mut rules_of: Vec<Vec<&Captures>> = vec![Vec::new(); definition.variants.len()];
    for captures in &compiled.captures {
        let action = definition.grammar.rules[captures.rule.index()].action;
        if let Some(variant) = definition.effects[action.index()].variant {
            rules_of[variant.index()].push(captures);
        }
    }
    for (variant, rules) in definition.variants.iter().zip(rules_of) {
        if variant.shape != Shape::Named || rules.is_empty() {
            continue;
        }
        let mut all = Vec::new();
        for rule in rules {
            all.extend(&rule.groups);
        }
        let groups = || all.iter();
        for field in &variant.fields {
            let (holder, name) = (&variant.name, field.unraw().to_string());
            let namesakes = || groups().filter(|it| it.name == name);
            if namesakes().any(|it| it.presence != Presence::Never) {
                continue;
            }
            let is_free = |group: &&str| variant.fields.iter().all(|it| it.unraw() != group);
            let free = groups().map(|it| it.name.as_str()).filter(is_free);
            let help = match nearest(&name, free) {
                _ if namesakes().next().is_some() => {
                    "a group captures nothing inside a lookaround or under `{0}`; move it out"
                        .to_owned()
                }
                Some(group) => {
                    format!("the pattern has a group `{group}`; give the two the same name")
                }
                None if variant.fields.len() == 1 => format!(
                    "write `(?<{name}>…)` in a `#[regex]`, or take the whole match with `{holder}(T)`"
                ),
                None => format!("write `(?<{name}>…)` in a `#[regex]`"),
            };
            let message =
                format!("the field `{name}` of `{holder}` has no group to take\nhelp: {help}");
            diagnostics.error(field.span(), message);
        }
    }
}
