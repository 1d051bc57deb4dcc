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
