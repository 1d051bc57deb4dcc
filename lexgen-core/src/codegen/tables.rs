//! The tables as Rust. Each long array is one byte-string literal: the compiler takes seconds over
//! the same data as a list of numbers.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::tables::{NO_ACTION, Question, Run, Start, Tables, Test};

/// The items `Cell`, `TABLES` and `pair_cache` of an `impl Lexer`. `runtime` is the path of lexgen-runtime.
pub fn trait_items(tables: &Tables, runtime: &TokenStream) -> TokenStream {
    let engine = quote!(#runtime::__private::engine);
    let Tables {
        width,
        first_silent,
        first_fresh,
        end_silent,
        utf8,
        ..
    } = tables;
    let cell = match width {
        1 => quote!(::core::primitive::u8),
        _ => quote!([::core::primitive::u8; #width]),
    };
    let size = Literal::usize_unsuffixed(tables.cells.len());
    let cells = Literal::byte_string(&tables.cells);
    let as_cells = if *width == 1 {
        quote!(as_slice())
    } else {
        quote!(as_chunks().0)
    };
    let columns = tables.columns.iter().map(|&offset| number(offset.into()));
    let pairs = |list: &[u16]| {
        let bytes = Literal::byte_string(
            &list
                .iter()
                .flat_map(|n| n.to_le_bytes())
                .collect::<Vec<_>>(),
        );
        quote!(#bytes.as_chunks().0)
    };
    let mut actions = tables.actions.clone();
    // With an entry for any `u8`, the compiler drops the bounds check.
    actions.resize(actions.len().max(256), NO_ACTION);
    let (actions, restart_modes) = (pairs(&actions), pairs(&tables.restart_modes));
    let firsts = Literal::byte_string(tables.firsts.as_flattened().as_flattened());
    let members: Vec<_> = tables.runs.iter().flat_map(Run::members).collect();
    let members = Literal::byte_string(&members);
    let first_test = number(tables.first_test.into());
    let column_shift = match tables.column_shift {
        Some(shift) => quote!(::core::option::Option::Some(#shift)),
        None => quote!(::core::option::Option::None),
    };
    let run_of = Literal::byte_string(&tables.run_of);
    let starts = tables.starts.iter().map(|&Start { exact, quick }| {
        let (exact, quick) = (number(exact.into()), number(quick.into()));
        quote!(#engine::Start { exact: #exact, quick: #quick })
    });
    let runs = tables.runs.iter().map(|Run { nibbles, high }| {
        let nibbles = Literal::byte_string(nibbles);
        quote!(#engine::Run { nibbles: *#nibbles, high: #high })
    });
    let tests = tables.tests.iter().map(|&Test { question, holds, fails }| {
        let (variant, value) = match question {
            Question::Look(table) => (quote!(Look), number(table)),
            Question::Ahead(start) => (quote!(Ahead), number(start.into())),
        };
        let (holds, fails) = (number(holds.into()), number(fails.into()));
        quote!(#engine::Test { question: #engine::Question::#variant(#value), holds: #holds, fails: #fails })
    });
    let words = tables.words.iter().map(|&(low, high)| {
        let (low, high) = (number(low.into()), number(high.into()));
        quote!((#low, #high))
    });
    let [first_silent, first_fresh, end_silent] =
        [first_silent, first_fresh, end_silent].map(|&state| number(state.into()));
    let pair_cache = (*width == 1).then(|| {
        quote! {
            fn pair_cache() -> ::core::option::Option<&'static #engine::PairCache> {
                static PAIRS: #engine::PairCache = #engine::PairCache::new();
                ::core::option::Option::Some(&PAIRS)
            }
        }
    });
    quote! {
        #pair_cache
        type Cell = #cell;
        const TABLES: &'static #engine::Tables<'static, #cell> = {
            // A static, so that the program holds one copy however often the constant is used.
            static CELLS: #engine::Aligned<[::core::primitive::u8; #size]> = #engine::Aligned(*#cells);
            &#engine::Tables {
                cells: CELLS.0.#as_cells,
                columns: &[#(#columns),*],
                actions: #actions,
                column_shift: #column_shift,
                first_test: #first_test,
                first_silent: #first_silent,
                first_fresh: #first_fresh,
                end_silent: #end_silent,
                starts: &[#(#starts),*],
                firsts: #firsts.as_chunks().0.as_chunks().0,
                restart_modes: #restart_modes,
                run_of: #run_of,
                runs: &[#(#runs),*],
                run_members: #members.as_chunks().0,
                tests: &[#(#tests),*],
                words: &[#(#words),*],
                utf8: #utf8,
            }
        };
    }
}

fn number(value: u64) -> Literal {
    Literal::u64_unsuffixed(value)
}
