//! In every format of `explain`, the user's text stays text.

use crate::{lexgen, piped};

fn written(pattern: &str, format: &str) -> String {
    lexgen(&["explain", pattern, "--format", format]).text()
}

#[test]
fn markdown_keeps_bars_and_backticks_inside_their_cells() {
    let page = written("`|a", "markdown");
    assert!(page.starts_with("# From `` `|a `` to a DFA"), "{page}");
    assert!(
        page.contains(r"| `` `\|a `` |  | `no` | `{1,2}` | `{1,2}` |"),
        "{page}"
    );
}

#[test]
fn latex_is_ascii_and_spells_out_what_tex_would_obey() {
    let document = written(r"\\input\{x\}%\$&#_\^~é", "latex");
    assert!(document.is_ascii());
    for obeyed in [r"\input", "%", "$", "#", "_", "^", "~"] {
        assert!(!document.contains(obeyed), "{obeyed}");
    }
    assert_eq!(document.matches('{').count(), document.matches('}').count());
    assert!(document.contains(r"\symbol{92}u\symbol{123}e9\symbol{125}"));
}

#[test]
fn a_page_holds_no_markup_of_the_users_and_asks_for_no_other_file() {
    let lexer = r#"#[derive(Lexer)] #[lexer(skip "</script><img src=x>")] enum Token {}"#;
    for page in [
        written("</script><img src=x>", "html"),
        piped(lexer, &["explain", "-", "--format", "html"]).text(),
    ] {
        assert_eq!(page.matches("</script>").count(), 2);
        for fetch in ["<img", "<link", "http:", "https:", "url(", "@import"] {
            assert!(!page.contains(fetch), "{fetch}");
        }
    }
}

#[test]
fn text_passes_no_control_character_on_to_the_terminal() {
    let printed = written("\x1bc\x07\r", "text");
    assert!(
        printed
            .chars()
            .all(|symbol| symbol == '\n' || !symbol.is_control()),
        "{printed:?}"
    );
}

#[test]
fn every_format_can_show_the_empty_word_and_the_empty_language() {
    for format in ["text", "markdown", "latex", "html", "json", "svg", "dot"] {
        for (pattern, method) in [("ε", "followpos"), ("∅", "followpos"), ("∅", "thompson")] {
            let printed = lexgen(&[
                "explain",
                "--textbook",
                pattern,
                "--method",
                method,
                "--format",
                format,
            ])
            .text();
            assert!(
                !printed.is_empty() && !printed.contains("NaN"),
                "{pattern} {format}"
            );
        }
    }
}
