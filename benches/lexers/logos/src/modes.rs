//! JSON with a second lexer for the inside of strings, reached by `morph`.

use bench_common::job::{Item, Scan};
use logos::Logos;

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Outside {
    #[regex("true|false|null")]
    Word,
    #[regex(r"[{}\[\]:,]")]
    Punctuation,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("\"")]
    Open,
}

#[derive(Logos, Clone, Copy, PartialEq)]
enum Inside {
    #[regex(r#"[^"\\\x00-\x1F]+"#)]
    Text = Outside::Open as isize + 1,
    #[regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
    Escape,
    #[token("\"")]
    Close,
}

bench_common::number_by_variant!(Outside);
bench_common::number_by_variant!(Inside);

pub struct JsonModes;

impl Scan for JsonModes {
    #[inline(always)]
    fn scan(text: &str, mut consume: impl FnMut(Item)) {
        let mut outside = Outside::lexer(text);
        while let Some(token) = outside.next() {
            consume(Item::new(token, outside.span()));
            if token == Ok(Outside::Open) {
                let mut inside = outside.morph::<Inside>();
                while let Some(token) = inside.next() {
                    consume(Item::new(token, inside.span()));
                    if token == Ok(Inside::Close) {
                        break;
                    }
                }
                outside = inside.morph();
            }
        }
    }
}
