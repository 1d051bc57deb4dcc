use serde_json::Value;

use crate::{Outcome, run};

fn json(text: &str) -> Outcome {
    run(env!("CARGO_BIN_EXE_json"), text, &[])
}

#[test]
fn accepts_and_reads_what_serde_json_does() {
    #[rustfmt::skip]
    let texts = [
        include_str!("../../../samples/library.json"),
        "0", "-0.0e-0", "[]", "{}", " [[], {}, [null]] ", r#"{"": {"a": [true, false]}}"#,
        r#""\"\\\/\b\f\n\r\t\u0000\u001F\uD834\uDD1E\\u0041""#,
        "", "01", "1.", ".5", "+1", "1e", "-", "nul", "True", "[1,]", "[,1]", "[1 2]", "[1}", "{1:2}",
        r#"{"a":1,}"#, r#"{"a"}"#, "1 1", "'a'", "\"\t\"", r#""\x41""#, r#""\u12""#,
        r#""\uD800""#, r#""\uDC00""#, r#""\uD800\u0041""#,
    ];
    for text in texts {
        match serde_json::from_str::<Value>(text) {
            Ok(value) => assert_eq!(json(text).success().parse::<Value>().unwrap(), value),
            Err(_) => assert_eq!(json(text).status, Some(1), "{text}"),
        }
    }
}

#[test]
fn keeps_numbers_and_the_order_of_keys() {
    assert_eq!(
        json(r#"{"b": 1e999, "a": 0.10}"#).success(),
        "{\"b\":1e999,\"a\":0.10}\n"
    );
}

#[test]
fn a_fault_has_its_line_and_its_column_in_characters() {
    assert_eq!(
        json("[\r\n\"é\" 1]").failure(),
        "2:5: expected `,` or `]`, found `1`"
    );
    assert_eq!(
        json("[1,").failure(),
        "1:4: expected a value, found the end of the file"
    );
    assert_eq!(
        json(r#"["ab\uD800"]"#).failure(),
        "1:5: this escape is half of a surrogate pair"
    );
    assert!(json("[\n  @]").failure().starts_with("2:3: unexpected `@`"));
}

#[test]
fn deep_nesting_is_a_fault_and_no_overflow() {
    let deepest = "[".repeat(256) + &"]".repeat(256);
    assert_eq!(json(&deepest).success().trim(), deepest);
    assert_eq!(
        json(&"[".repeat(100_000)).failure(),
        "1:257: nested more than 256 deep"
    );
}
