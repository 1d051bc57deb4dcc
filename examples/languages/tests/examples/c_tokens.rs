use crate::run;

const PROGRAM: &str = env!("CARGO_BIN_EXE_c-tokens");

/// The kinds of the tokens of `text`.
fn kinds(text: &str) -> Vec<String> {
    let output = run(PROGRAM, text, &[]).success();
    output
        .lines()
        .map(|line| line.split('\t').nth(1).unwrap().to_owned())
        .collect()
}

#[test]
fn prints_position_kind_and_text() {
    assert_eq!(
        run(PROGRAM, "/* é */ int\r\n\\\r\n  x+++", &[]).success(),
        "1:1\tComment\t\"/* é */\"\n1:9\tKeyword\t\"int\"\n3:3\tName\t\"x\"\n\
         3:4\tPunctuator\t\"++\"\n3:6\tPunctuator\t\"+\"\n"
    );
}

#[test]
fn knows_each_form_of_token() {
    let cases: [(&str, &[&str]); 10] = [
        ("Name", &["integer", "_", "u8", "été"]),
        ("Keyword", &["_Static_assert", "do", "double"]),
        ("Integer", &["0", "017", "0xFFull", "1LU"]),
        ("Float", &["1.", ".5f", "1e-3L", "0x1.8p+1"]),
        ("PreprocessingNumber", &["1.2.3", "09", "0xe+1"]),
        ("Character", &["'a'", r"L'\''", r#"'"'"#]),
        ("String", &[r#"u8"\"/*""#, "\"a\\\nb\""]),
        ("Comment", &["/***/", "/*/ */", "// a\\\nb"]),
        ("SystemInclude", &["# include <sys/stat.h>"]),
        ("Punctuator", &[">>=", "...", "->", "##", "%:%:"]),
    ];
    for (kind, texts) in cases {
        assert_eq!(kinds(&texts.join("\n")), vec![kind; texts.len()]);
    }
    assert_eq!(kinds("/* a */ b /* c */"), ["Comment", "Name", "Comment"]);
}

#[test]
fn a_summary_counts_each_kind() {
    let summary = run(PROGRAM, "int a, b;", &["--summary"]).success();
    assert_eq!(
        summary.lines().map(str::trim).collect::<Vec<_>>(),
        ["1 Keyword", "2 Name", "2 Punctuator", "5 tokens in 9 bytes"]
    );
}

#[test]
fn goes_on_after_a_fault() {
    let faults = run(PROGRAM, "a @\n \"open\nb /* open", &[]).failure();
    let places: Vec<_> = faults.lines().map(|line| &line[..4]).collect();
    assert_eq!(places, ["1:3:", "2:2:", "3:3:"]);
    assert!(faults.ends_with("this comment is never closed"));
}
