//! The expected tokens come from Python 3.11's `tokenize`. `.ci/checks/python-tokens` runs it.

use crate::{Outcome, run};

fn python(text: &str) -> Outcome {
    run(env!("CARGO_BIN_EXE_python-tokens"), text, &[])
}

fn extents_and_types(text: &str) -> String {
    let output = python(text).success();
    let tokens = output
        .lines()
        .map(|line| line.rsplit_once('\t').unwrap().0.replace('\t', " "));
    tokens.collect::<Vec<_>>().join("; ")
}

#[test]
fn blocks_open_and_close_around_comments_and_blank_lines() {
    assert_eq!(
        extents_and_types("if a:\n\tb\n\n # c\nd\n"),
        "1,0-1,2 NAME; 1,3-1,4 NAME; 1,4-1,5 OP; 1,5-1,6 NEWLINE; 2,0-2,1 INDENT; 2,1-2,2 NAME; \
         2,2-2,3 NEWLINE; 3,0-3,1 NL; 4,1-4,4 COMMENT; 4,4-4,5 NL; 5,0-5,0 DEDENT; 5,0-5,1 \
         NAME; 5,1-5,2 NEWLINE; 6,0-6,0 ENDMARKER"
    );
}

#[test]
fn brackets_backslashes_and_strings_join_lines() {
    assert_eq!(
        extents_and_types("(\n é)\\\r\n'''\n''' ''\r\n"),
        "1,0-1,1 OP; 1,1-1,2 NL; 2,1-2,2 NAME; 2,2-2,3 OP; 3,0-4,3 STRING; 4,4-4,6 STRING; \
         4,6-4,8 NEWLINE; 5,0-5,0 ENDMARKER"
    );
}

#[test]
fn a_file_may_end_without_a_line_end() {
    assert_eq!(
        extents_and_types("a:\n 1e3j"),
        "1,0-1,1 NAME; 1,1-1,2 OP; 1,2-1,3 NEWLINE; 2,0-2,1 INDENT; 2,1-2,5 NUMBER; 2,5-2,6 \
         NEWLINE; 3,0-3,0 DEDENT; 3,0-3,0 ENDMARKER"
    );
}

#[test]
fn faults_have_their_places() {
    assert_eq!(
        python("if a:\n    b\n  c\n").failure(),
        "3:1: this indentation matches no outer level"
    );
    assert_eq!(
        python("a = '''b\n").failure(),
        "1:5: this string is never closed"
    );
    assert_eq!(
        python("f(a[1],\n").failure(),
        "1:2: this bracket is never closed"
    );
    assert_eq!(python("a)\n").failure(), "1:2: this bracket closes nothing");
}
