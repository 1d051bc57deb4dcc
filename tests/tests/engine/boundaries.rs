//! Anchors and word boundaries beside bytes that are not UTF-8.

use lexgen_runtime::Builder;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

#[test]
fn every_anchor_agrees_with_the_regex_crate_beside_any_bytes() {
    let looks = [
        r"\b",
        r"\B",
        r"\b{start}",
        r"\b{end}",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
    let sides: [&[u8]; 9] = [
        b"",
        b"b",
        b" ",
        "é".as_bytes(),
        "€".as_bytes(),
        b"\xFF",
        b"\xC3",
        b"\x80",
        b"\xE2\x82",
    ];
    let looks = looks
        .iter()
        .flat_map(|look| [look.to_string(), format!("(?-u:{look})")]);
    for (look, middle) in looks.flat_map(|look| [(look.clone(), "-"), (look, "a")]) {
        for pattern in [format!("{look}{middle}"), format!("{middle}{look}")] {
            let judge = PikeVM::builder()
                .syntax(syntax::Config::new().utf8(false))
                .thompson(thompson::Config::new().utf8(false))
                .build(&pattern)
                .unwrap();
            let mut cache = judge.create_cache();
            // A rule for raw bytes has the automaton built over bytes, not characters.
            for other in ["z", r"(?-u:[\x80-\xFF])"] {
                let lexer = Builder::bytes()
                    .regex(&pattern, ())
                    .skip(other)
                    .build()
                    .unwrap();
                for (before, after) in sides
                    .iter()
                    .flat_map(|before| sides.map(|after| (*before, after)))
                {
                    let text = [before, middle.as_bytes(), after].concat();
                    let input = Input::new(&text)
                        .range(before.len()..)
                        .anchored(Anchored::Yes);
                    let found = lexer.scan(&text).any(|item| item.is_ok());
                    assert_eq!(
                        found,
                        judge.is_match(&mut cache, input),
                        "{pattern} on {}",
                        text.escape_ascii()
                    );
                }
            }
        }
    }
}

#[test]
fn a_stray_continuation_byte_is_no_part_of_the_letter_before_it() {
    let judge = PikeVM::new(r"\bb").unwrap();
    let lexer = Builder::bytes().regex(r"\bb", ()).build().unwrap();
    for text in [
        &b"a\x80b"[..],
        b"a\x80\x80b",
        b"\xC3\xA9\xA9b",
        b"\xC3\xA9b",
    ] {
        // The judge looks back wrongly over such a byte, so it gets U+FFFD in its place.
        let lossy = String::from_utf8_lossy(text);
        assert_eq!(
            lexer.scan(text).any(|item| item.is_ok()),
            judge.is_match(&mut judge.create_cache(), &*lossy),
            "{lossy}"
        );
    }
}
