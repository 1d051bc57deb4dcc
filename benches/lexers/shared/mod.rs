//! The jobs that read the same for both generators. Each compiles this with its own `Lexer` trait,
//! `Scanner` type and `modes` module.

mod parser;
#[allow(
    clippy::duplicated_attributes,
    reason = "each skip has its `allow_greedy`"
)]
mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

use std::marker::PhantomData;

use bench_common::job::{Contestant, Item, Job, Kind, Scan};

use crate::modes::JsonModes;
use crate::{Lexer, Scanner};
pub(crate) use tokens::json::Token as JsonToken;

pub static CONTESTANT: Contestant = Contestant {
    lexers: [
        Job::of::<Tokens<JsonToken>>(),
        Job::of::<Tokens<tokens::c::Token>>(),
        Job::of::<Tokens<tokens::rust::Token>>(),
        Job::of::<Tokens<tokens::sql::Token>>(),
        Job::of::<Tokens<tokens::json_callbacks::Token>>(),
        Job::of::<Tokens<tokens::c_callbacks::Token>>(),
        Job::of::<Tokens<tokens::backtrack::Token>>(),
        Job::of::<Tokens<tokens::jumps::Token>>(),
    ],
    json_parser: Job::of::<parser::JsonParser>(),
    json_modes: Job::of::<JsonModes>(),
    scanner_size: size_of::<Scanner<'static, JsonToken>>(),
};

/// Gives every item of the lexer `T`.
pub(crate) struct Tokens<T>(PhantomData<T>);

impl<T> Scan for Tokens<T>
where
    T: for<'s> Lexer<'s, Source = str, Extras = ()> + Into<Kind>,
{
    #[inline(always)]
    fn scan(text: &str, mut consume: impl FnMut(Item)) {
        let mut scanner = T::lexer(text);
        while let Some(token) = scanner.next() {
            consume(Item::new(token, scanner.span()));
        }
    }
}
