use crate::{Outcome, run};

const LETTER: &str = include_str!("../../../samples/letter.template");

fn fill(text: &str, variables: &[&str]) -> Outcome {
    run(env!("CARGO_BIN_EXE_template"), text, variables)
}

#[test]
fn holes_nest_in_quoted_text() {
    let greeting = |variables| {
        fill(LETTER, variables)
            .success()
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(greeting(&[]), "Hello, stranger!");
    assert_eq!(greeting(&["name=Ada"]), "Hello, dear Ada!");
    assert_eq!(greeting(&["name=Ada", "title=dr"]), "Hello, dear DR Ada!");
}

#[test]
fn each_mode_has_its_own_special_characters() {
    assert_eq!(
        fill(r"` } $ \ \${ ${ `} | \` $` } $", &[]).success(),
        r"` } $ \ ${ } | ` $ $"
    );
}

#[test]
fn filters_apply_in_order_and_a_value_is_never_read_as_a_template() {
    assert_eq!(
        fill("${a | upper | lower | trim}", &["a= ${B=} "]).success(),
        "${b=}"
    );
}

#[test]
fn faults_have_their_places() {
    for (text, fault) in [
        ("a\n ${b}", "2:4: `b` has no value; pass b=VALUE"),
        ("${``", "1:5: expected `}`, found the end of the file"),
        ("${ `a}", "1:4: this quoted text is never closed"),
        ("${}", "1:3: expected a name or quoted text, found `}`"),
        (
            "${`` | big}",
            "1:8: expected `lower`, `upper` or `trim`, found `big`",
        ),
    ] {
        assert_eq!(fill(text, &[]).failure(), fault);
    }
}

#[test]
fn deep_nesting_is_a_fault_and_no_overflow() {
    for text in [
        "${`".repeat(100_000),
        format!("${{{}", "a?".repeat(100_000)),
    ] {
        assert!(fill(&text, &[]).failure().contains("nested"));
    }
}
