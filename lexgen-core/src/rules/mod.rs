//! The first stage: from an enum and its attributes to a [`Definition`].
//!
//! Reading never stops at a fault. What can be understood is kept, so that one build reports every
//! fault and the code that uses the lexer can still be checked.

mod actions;
mod arguments;
mod callback;
mod definition;
mod diagnostics;
mod fallbacks;
mod generics;
mod groups;
mod indentation;
mod lower;
mod names;
mod rule;
mod settings;
mod variants;

use quote::quote;
use syn::{Data, DeriveInput};

pub use crate::grammar::VariantId;
pub use definition::{
    Callback, Closure, Definition, Effect, Reach, RuleSite, Shape, Signature, Variant,
};
pub use diagnostics::Diagnostics;

use fallbacks::{Fallback, Occasion};
use generics::Scope;
use names::Names;
use rule::OwnedRule;
use variants::Variants;

/// Reads a lexer. If `diagnostics` gains an error, the definition is only the part that made sense.
pub fn read(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Definition {
    let settings = settings::read(&input.attrs, diagnostics);
    let scope = Scope::new(&input.generics, &settings, diagnostics);
    let modes: Vec<_> = settings
        .modes
        .as_deref()
        .unwrap_or_default()
        .iter()
        .map(|it| it.0.clone())
        .collect();
    let variant_names: Vec<_> = match &input.data {
        Data::Enum(data) => data.variants.iter().map(|it| it.ident.clone()).collect(),
        _ => Vec::new(),
    };
    let names = Names {
        modes: &modes,
        variants: &variant_names,
        trivia: &[],
    };
    let trivia = (settings.trivia.as_ref())
        .and_then(|(option, value)| diagnostics.check(names.variants(option, value)));
    let names = Names {
        trivia: trivia.as_deref().unwrap_or_default(),
        ..names
    };
    let runtime = settings
        .runtime
        .clone()
        .unwrap_or_else(|| quote!(::lexgen_runtime));

    let errors_before_rules = diagnostics.errors.len();
    let mut rules: Vec<OwnedRule> = (settings.rules.iter())
        .filter_map(|(form, tokens)| Some((None, rule::read(*form, tokens, names, diagnostics)?)))
        .collect();
    let mut variants = read_variants(input, names, diagnostics);
    rules.extend(variants.rules.drain(..).map(|(id, rule)| (Some(id), rule)));
    let line_ends = settings.line_ends.unwrap_or_default();
    (variants.markers).complete(&mut rules, line_ends, &variants.list, diagnostics);
    for (_, rule) in &mut rules {
        rule.case = rule.case.or(settings.case);
    }
    for (span, tokens) in &settings.eof_errors {
        let fallback = Fallback::read(Occasion::EofError, None, tokens, *span, names);
        variants.fallbacks.extend(diagnostics.check(fallback));
    }
    fallbacks::check(&variants.fallbacks, &variants.list, diagnostics);

    // A rule that could not be read may be the one that a mode is missing.
    let are_rules_whole = diagnostics.errors.len() == errors_before_rules;
    let (mut grammar, mut effects) =
        lower::grammar(&rules, &variants, &settings, &runtime, diagnostics);
    groups::capture(&mut grammar, &mut effects, &variants.list);
    grammar.trivia = trivia.unwrap_or_default();
    if are_rules_whole {
        lower::check_modes(&grammar, &modes, diagnostics);
    }
    lower::check(&grammar, &rules, &settings, diagnostics);

    let allows_shadowed = settings.allows_shadowed || variants::allows_warnings(&input.attrs);
    let rule_sites = rules.iter().map(|(_, rule)| RuleSite {
        span: rule.pattern.token.span(),
        may_be_shadowed: allows_shadowed || rule.may_be_shadowed,
    });
    Definition {
        name: input.ident.clone(),
        visibility: input.vis.clone(),
        allowed_lints: variants::named(&input.attrs, &["allow"])
            .map(|(_, it)| it.clone())
            .collect(),
        generics: input.generics.clone(),
        kind: settings.kind,
        signature: scope.signature(&input.generics),
        runtime,
        source: settings.source.map(|tokens| scope.resolve(tokens)),
        extras: settings.extras.map(|tokens| scope.resolve(tokens)),
        error: settings.error.map(|tokens| scope.resolve(tokens)),
        error_callback: settings.error_callback,
        modes,
        export_dir: settings.export_dir,
        grammar,
        variants: variants.list,
        effects,
        rule_sites: rule_sites.collect(),
        subpattern_spans: settings
            .subpatterns
            .iter()
            .map(|(_, it)| it.token.span())
            .collect(),
    }
}

fn read_variants(input: &DeriveInput, names: Names<'_>, diagnostics: &mut Diagnostics) -> Variants {
    let mut variants = Variants::default();
    let (keyword, span) = match &input.data {
        Data::Enum(data) => {
            variants::warn_of_misplaced_rules(&input.attrs, diagnostics);
            for variant in &data.variants {
                variants.read(variant, names, diagnostics);
            }
            return variants;
        }
        Data::Struct(data) => ("struct", data.struct_token.span),
        Data::Union(data) => ("union", data.union_token.span),
    };
    let name = &input.ident;
    let message = format!(
        "`Lexer` is derived for an enum with one variant for each kind of token, but `{name}` is a \
         {keyword}\nhelp: write `enum {name} {{ #[token(\"let\")] Let }}`"
    );
    diagnostics.error(span, message);
    variants
}
