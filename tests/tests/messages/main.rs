//! Pins every message of the derive. To record a change: `TRYBUILD=overwrite cargo test`.

#[test]
fn each_fault_is_reported_where_it_is_written() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

/// Too long a pattern to keep in a file.
#[test]
fn twenty_thousand_nested_groups_are_refused() {
    let pattern = "(".repeat(20_000) + "a" + &")".repeat(20_000);
    let output = lexgen_core::derive(quote::quote!(
        enum Token {
            #[regex(#pattern)]
            Deep,
        }
    ))
    .to_string();
    assert!(output.contains("compile_error"));
    assert!(
        output.contains("`Deep`") && output.contains("limit(nesting = "),
        "{output}"
    );
}

/// The reason comes from the operating system, so it cannot be pinned.
#[test]
fn a_diagram_that_cannot_be_written_is_only_a_warning() {
    let input = quote::quote! {
        #[lexer(export_dir = "Cargo.toml/diagrams")]
        enum Token { #[token("a")] A }
    };
    let output = lexgen_core::derive(input).to_string();
    assert!(output.contains("cannot write the automaton to `Cargo.toml/diagrams`"));
    assert!(!output.contains("compile_error"));
}
