#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

use proc_macro::TokenStream;

/// Implements `Lexer` for an enum whose variants say what they match.
///
/// | On a variant | Matches |
/// |---|---|
/// | `#[token("let")]` | that text |
/// | `#[regex("[0-9]+")]` | a regular expression |
/// | `#[nested("/*", "*/")]` | from an opening delimiter to the closing one that balances it |
/// | `#[unmatched]` | what no rule matches |
/// | `#[eof]` | the end of the input, once |
/// | `#[layout(indent)]` | a part of the off-side rule: newline, indent and dedent tokens |
///
/// A pattern may be followed by a callback, `priority = N`, `ignore(case)`, `mode = M`, and one of
/// `push = M`, `pop` and `switch = M`. On the enum, `#[lexer(…)]` takes `skip "…"`,
/// `subpattern name = "…"`, `extras = T`, `error = T`, `utf8 = false`, `modes(…)`, `in_order` and
/// more; `docs/attributes.md` in lexgen's source lists them all.
///
/// The longest match wins, and at equal length the higher priority: by default 2 for each character
/// of the rule's shortest match. At equal priority a `#[token]` beats a `#[regex]`, and any other
/// tie between rules that act differently is a compile error.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested, unmatched, eof, layout))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::derive(input.into()).into()
}
