//! The judge is the Rust compiler's own lexer.

use std::path::Path;
use std::{env, fs};

use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize};

use crate::run;

const PROGRAM: &str = env!("CARGO_BIN_EXE_rust-tokens");

fn our_name(kind: TokenKind) -> Option<&'static str> {
    Some(match kind {
        TokenKind::Whitespace => return None,
        TokenKind::LineComment { .. } => "LineComment",
        TokenKind::BlockComment { .. } => "BlockComment",
        TokenKind::Ident | TokenKind::RawIdent => "Identifier",
        TokenKind::Lifetime { .. } | TokenKind::RawLifetime => "Lifetime",
        TokenKind::UnknownPrefix
        | TokenKind::UnknownPrefixLifetime
        | TokenKind::GuardedStrPrefix => "ReservedPrefix",
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => "Integer",
            LiteralKind::Float { .. } => "Float",
            LiteralKind::Char { .. } | LiteralKind::Byte { .. } => "Character",
            LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } | LiteralKind::CStr { .. } => {
                "String"
            }
            _ => "RawString",
        },
        TokenKind::Unknown | TokenKind::InvalidIdent => "a fault",
        _ => "Punctuation",
    })
}

/// What the example should print for `text`.
fn judge(text: &str) -> Vec<String> {
    let shebang = strip_shebang(text);
    let tokens = tokenize(&text[shebang.unwrap_or(0)..], FrontmatterAllowed::No)
        .map(|token| (our_name(token.kind), token.len as usize));
    let (mut rest, mut line, mut column) = (text, 1, 1);
    let mut listing = Vec::new();
    for (name, length) in shebang
        .map(|length| (Some("Shebang"), length))
        .into_iter()
        .chain(tokens)
    {
        let token;
        (token, rest) = rest.split_at(length);
        listing.extend(name.map(|name| format!("{line}:{column}\t{name}\t{token:?}")));
        for character in token.chars() {
            (line, column) = if character == '\n' {
                (line + 1, 1)
            } else {
                (line, column + 1)
            };
        }
    }
    listing
}

/// Gives the number of tokens.
#[track_caller]
fn assert_agrees(text: &str) -> usize {
    // The compiler does this before it lexes.
    let text = text.replace("\r\n", "\n");
    let (ours, theirs) = (run(PROGRAM, &text, &[]).success(), judge(&text));
    for (ours, theirs) in ours.lines().zip(&theirs) {
        assert_eq!(ours, theirs);
    }
    assert_eq!(ours.lines().count(), theirs.len());
    theirs.len()
}

fn assert_agrees_under(path: &Path) -> usize {
    if !path.is_dir() {
        return assert_agrees(&lexgen_runtime::read_source(path).unwrap());
    }
    let entries = fs::read_dir(path)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let sources =
        entries.filter(|entry| entry.is_dir() || entry.extension().is_some_and(|it| it == "rs"));
    sources.map(|entry| assert_agrees_under(&entry)).sum()
}

#[test]
fn agrees_with_rustc_on_tricky_tokens() {
    for text in [
        "1..2 1...2 1..=2 1.max(2) 1._x 1.e3 1.é 1. 1.0.1 t.0.1 1.0f32 1e3 1E-3f64 1_f32 0xe+1 0b1u8 2.",
        r"'a 'a' &'static 'é' 'é '_ '_' '\'' '\\' '\u{1F600}' b'\x7f' 'r#fn '/' <'a,'b> 'a'x",
        r####"r"\" r#"a"b"# br##"a"#b"## cr"" r#fn r#""#x r"a"1 "a\"b\\" b"" c"x"y"####,
        "/* a /* b */ c */ /**/ /***/ /*/ */ /*! /*/**/*/ */ a/b // /*\n/// doc\n\"/*\" */",
        "a#b f\"x\" z'c' ## 'a# #[x] \u{2028} größe _ __",
        "#!/usr/bin/env run\nfn main() {}",
        "#![allow(unused)]\n#!x",
    ] {
        assert_agrees(text);
    }
}

#[test]
fn agrees_with_rustc_on_our_own_sources() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    assert!(assert_agrees_under(&folder.join("src")) > 0);
    assert!(assert_agrees_under(&folder.join("../../lexgen-scanner/src")) > 0);
}

#[test]
#[ignore = "needs RUST_SOURCE, the absolute path of a file or folder"]
fn agrees_with_rustc_on_the_given_source() {
    let path = env::var_os("RUST_SOURCE").expect("RUST_SOURCE should name a file or folder");
    println!("{} tokens agree", assert_agrees_under(path.as_ref()));
}

#[test]
fn an_unclosed_token_is_reported_where_it_opens() {
    for unclosed in ["/* /* */", "r##\"a\"#", "\"a\\\""] {
        let faults = run(PROGRAM, format!("a\n  {unclosed}"), &[]).failure();
        assert!(
            faults.starts_with("2:3: ") && faults.lines().count() == 1,
            "{faults}"
        );
    }
}

#[test]
fn comments_nest_to_any_depth() {
    assert_eq!(
        assert_agrees(&("/*".repeat(50_000) + &" */".repeat(50_000))),
        1
    );
}
