//! The three parsers must agree with the language, and so with each other.

use std::process::Command;

use lexgen_examples::Fault;
use lexgen_parser_examples::drawing::draw;
use lexgen_parser_examples::settings::{Setting, Value};
use lexgen_parser_examples::{with_chumsky, with_lalrpop, with_winnow};

fn parse_with_each(text: &str) -> [Result<Vec<Setting<'_>>, Fault>; 3] {
    [with_lalrpop::parse, with_chumsky::parse, with_winnow::parse].map(|parse| parse(text))
}

#[test]
fn each_library_builds_the_tree() {
    let list = vec![
        Value::Integer(-1),
        Value::List(vec![]),
        Value::Table(vec![("b", Value::Text("é"))]),
    ];
    for settings in parse_with_each(r#"a = [-1, [], { b = "é"; },]; c = {};"#) {
        assert_eq!(
            settings.unwrap(),
            [
                ("a", Value::List(list.clone())),
                ("c", Value::Table(vec![]))
            ]
        );
    }
    assert_eq!(
        parse_with_each("# nothing"),
        [Ok(vec![]), Ok(vec![]), Ok(vec![])]
    );
}

#[test]
fn each_library_finds_the_token_at_fault() {
    for (text, span, words) in [
        ("a 1;", 2..3, "expected `=`, found `1`"),
        ("a = ;", 4..5, "found `;`"),
        ("a = 1 ", 6..6, "found the end of the file"),
        ("a = [1 2];", 7..8, "`]`"),
        ("a = [,];", 5..6, "found `,`"),
        ("a = { b = 1 };", 12..13, "`;`"),
        ("a = 1; }", 7..8, "found `}`"),
        ("a = @;", 4..5, "unexpected `@`"),
        ("a = 9223372036854775808;", 4..23, "too large"),
    ] {
        for outcome in parse_with_each(text) {
            let fault = outcome.unwrap_err();
            assert!(
                !fault.message.starts_with("expected ,"),
                "{text}: {fault:?}"
            );
            assert!(
                fault.span == span && fault.message.contains(words),
                "{text}: {fault:?}"
            );
        }
    }
}

#[test]
fn deep_nesting_is_a_fault_and_no_overflow() {
    let deepest = "a={".repeat(64) + &"};".repeat(64);
    assert!(parse_with_each(&deepest).iter().all(Result::is_ok));
    for outcome in parse_with_each(&format!("a={}", "[".repeat(100_000))) {
        assert_eq!(outcome, Err(Fault::new(66..67, "nested more than 64 deep")));
    }
}

#[test]
fn a_drawing_shows_the_line_and_counts_columns_in_characters() {
    let text = "a = 1;\r\nb = \"é\" 2;\r\n";
    let drawing = draw(&with_winnow::parse(text).unwrap_err(), "my.settings", text).unwrap();
    assert!(
        drawing.contains("my.settings:2:9") && drawing.contains("expected `;`, found `2`"),
        "{drawing}"
    );
}

#[test]
fn the_program_prints_each_value_with_its_full_name() {
    for library in ["lalrpop", "chumsky", "winnow"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_settings"));
        let ended = command
            .args([library, "../samples/server.settings"])
            .output()
            .unwrap();
        assert_eq!(
            String::from_utf8(ended.stdout).unwrap(),
            "name = \"café\"\nserver.ports[0] = 80\nserver.ports[1] = 443\nserver.limits.connections = 1000\n"
        );
    }
}
