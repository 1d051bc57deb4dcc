//! Writes a token set as a Rust enum with a derive on it.

use std::path::Path;
use std::{env, fs, io};

use crate::grammar::{Grammar, Rule, RuleKind};

/// Whose derive to use.
#[derive(Clone, Copy, Debug)]
pub enum Generator {
    Lexgen,
    Logos,
}

impl Generator {
    /// The path of the derive and of its trait.
    pub fn trait_path(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen_runtime::Lexer",
            Self::Logos => "logos::Logos",
        }
    }

    fn attribute(self) -> &'static str {
        match self {
            Self::Lexgen => "lexer",
            Self::Logos => "logos",
        }
    }
}

/// The source of `pub enum Token`.
pub fn token_enum(grammar: Grammar, generator: Generator) -> String {
    let (derive, attribute) = (generator.trait_path(), generator.attribute());
    let mut code = format!("#[derive({derive}, Clone, Copy, PartialEq)]\n");
    for Rule { pattern, .. } in grammar.skips() {
        code += &format!("#[{attribute}(skip({pattern:?}, allow_greedy = true))]\n");
    }
    code += "pub enum Token {\n";
    for (_, rule) in grammar.tokens() {
        code += &format!("    {} {},\n", variant_attribute(rule), rule.variant);
    }
    code + "}\n"
}

fn variant_attribute(rule: Rule) -> String {
    let (name, options) = match rule.kind {
        RuleKind::Token => ("token", ""),
        RuleKind::AnyCaseToken => ("token", ", ignore(case)"),
        RuleKind::Regex | RuleKind::Skip => ("regex", ", priority = 1"),
    };
    let callback = rule.callback.map_or_else(String::new, |function| {
        format!(", |s| s.bump(bench_common::moves::{function}(s.slice(), s.remainder()))")
    });
    format!("#[{name}({:?}{callback}{options})]", rule.pattern)
}

/// For a build script: writes `tokens.rs`, with a module for each grammar.
pub fn write_token_modules(generator: Generator) -> io::Result<()> {
    let modules = Grammar::ALL.map(|grammar| {
        let (name, token_enum) = (grammar.name(), token_enum(grammar, generator));
        format!("pub mod {name} {{\n{token_enum}\nbench_common::number_by_variant!(Token);\n}}\n")
    });
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    println!("cargo::rerun-if-changed=build.rs");
    fs::write(Path::new(&folder).join("tokens.rs"), modules.concat())
}
