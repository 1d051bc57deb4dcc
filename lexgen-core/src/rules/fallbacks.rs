//! Reads what a mode gives where none of its rules matches: `#[unmatched]`, `#[eof]` and `reject_eof`.

use proc_macro2::Span;
use syn::{Error, LitStr, Result};

use super::arguments::{Tokens, Value, misused, set_once};
use super::callback;
use super::definition::{Effect, Variant};
use super::diagnostics::Diagnostics;
use super::names::Names;
use crate::grammar::{ActionId, Grammar, ModeId, VariantId};

/// When a fallback applies.
#[derive(Clone, Copy, PartialEq)]
pub enum Occasion {
    Unmatched,
    EofError,
    Eof,
}

pub struct Fallback {
    occasion: Occasion,
    pub effect: Effect,
    pub title: Option<LitStr>,
    /// Without any, it serves each mode that has none of its own.
    modes: Option<Vec<ModeId>>,
    merges: Option<bool>,
    span: Span,
}

impl Occasion {
    fn usages(self) -> &'static [(&'static str, &'static str)] {
        const ALL: &[(&str, &str)] = &[
            ("mode", "`mode = Text` or `mode = [Code, Text]`"),
            ("callback", "`callback = my_function`"),
            ("name", "`name = \"the end\"`"),
            ("merge", "`merge = true`"),
        ];
        match self {
            Self::EofError => &ALL[..1],
            Self::Eof => &ALL[..3],
            Self::Unmatched => ALL,
        }
    }
}

impl Fallback {
    /// Reads the arguments of the attribute on `variant`, or without one those of `reject_eof`.
    pub fn read(
        occasion: Occasion,
        variant: Option<VariantId>,
        tokens: &Tokens,
        span: Span,
        names: Names<'_>,
    ) -> Result<Self> {
        let mut arguments = tokens.list().into_iter();
        let mut effect = Effect {
            variant,
            ..Effect::default()
        };
        if occasion == Occasion::EofError {
            let usage = "reject_eof(MyError::Unclosed, mode = Text)";
            effect.error = Some(callback::read_error(
                arguments.next().as_ref(),
                tokens,
                usage,
            )?);
        }
        let mut fallback = Self {
            occasion,
            effect,
            title: None,
            modes: None,
            merges: None,
            span,
        };
        arguments.try_for_each(|argument| fallback.read_argument(&argument, names))?;
        Ok(fallback)
    }

    fn read_argument(&mut self, argument: &Tokens, names: Names<'_>) -> Result<()> {
        let usages = self.occasion.usages();
        let callback = match argument.option() {
            Some((name, Value::Assigned(value))) if usages.iter().any(|it| name == it.0) => {
                match name.to_string().as_str() {
                    "mode" => return set_once(&mut self.modes, &name, names.modes(&value)?),
                    "merge" => return set_once(&mut self.merges, &name, value.boolean()?),
                    "name" => return set_once(&mut self.title, &name, value.title()?),
                    _ => value,
                }
            }
            Some((name, Value::Assigned(_) | Value::Listed(_))) => {
                return Err(misused(&name, usages));
            }
            _ => argument.clone(),
        };
        if self.effect.callback.is_some() || self.effect.error.is_some() {
            let options: Vec<_> = usages.iter().map(|it| it.1).collect();
            return Err(argument.error(format!(
                "expected an option, such as {}",
                options.join(", or ")
            )));
        }
        self.effect.callback = Some(callback::read(&callback)?);
        Ok(())
    }

    fn is_in(&self, mode: ModeId) -> bool {
        self.modes
            .as_ref()
            .is_some_and(|modes| modes.contains(&mode))
    }
}

/// Reports each fallback that has the same occasion and mode as an earlier one.
pub fn check(fallbacks: &[Fallback], variants: &[Variant], diagnostics: &mut Diagnostics) {
    for (index, later) in fallbacks.iter().enumerate() {
        let clashes = |earlier: &&Fallback| {
            let shares_mode = later
                .modes
                .as_deref()
                .unwrap_or_default()
                .iter()
                .any(|&mode| earlier.is_in(mode));
            earlier.occasion == later.occasion && (shares_mode || earlier.modes == later.modes)
        };
        let Some(earlier) = fallbacks[..index].iter().find(clashes) else {
            continue;
        };
        let fault = match (earlier.effect.variant, later.occasion) {
            (None, _) => "there is already a `reject_eof`".to_owned(),
            (Some(id), Occasion::Eof) => format!(
                "`{}` is already the `#[eof]` variant",
                variants[id.index()].name
            ),
            (Some(id), _) => format!(
                "`{}` is already the `#[unmatched]` variant",
                variants[id.index()].name
            ),
        };
        let message = match later.modes {
            Some(_) => format!("{fault} of this mode\nhelp: give each a `mode` of its own"),
            None => format!("{fault}\nhelp: remove one, or give it a `mode`"),
        };
        diagnostics.add(Error::new(later.span, message));
    }
}

/// Gives each mode its own fallbacks, else those that it inherits, else those that name no mode.
pub fn assign(fallbacks: &[Fallback], actions: &[ActionId], grammar: &mut Grammar) {
    for mode in (0..grammar.modes.len()).map(ModeId::new) {
        let [unmatched, eof_error, eof] = [Occasion::Unmatched, Occasion::EofError, Occasion::Eof]
            .map(|occasion| {
                let candidates = || {
                    fallbacks
                        .iter()
                        .zip(actions)
                        .filter(move |it| it.0.occasion == occasion)
                };
                let named = grammar
                    .lineage(mode)
                    .find_map(|mode| candidates().find(|it| it.0.is_in(mode)));
                named.or_else(|| candidates().find(|it| it.0.modes.is_none()))
            });
        let mode = &mut grammar.modes[mode.index()];
        mode.merges_unmatched = unmatched.is_some_and(|it| it.0.merges == Some(true));
        [mode.unmatched, mode.eof_error, mode.eof] =
            [unmatched, eof_error, eof].map(|it| it.map(|it| *it.1));
    }
}
