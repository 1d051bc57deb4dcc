//! What the runtime's layout machine is told about a lexer.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::actions::constructor;
use crate::rules::Definition;

pub fn trait_items(definition: &Definition) -> TokenStream {
    let Some(layout) = &definition.layout else {
        return quote!(
            type Layout = ();
        );
    };
    let (limit, tab) = (Literal::usize_unsuffixed(layout.level_limit), layout.tab);
    let roles = layout
        .roles
        .iter()
        .map(|role| format_ident!("{}", format!("{role:?}")));
    let [newline, indent, dedent, soft_newline] = [
        Some(layout.newline),
        Some(layout.indent),
        Some(layout.dedent),
        layout.soft_newline,
    ]
    .map(
        |id| match id.map(|id| constructor(&definition.variants[id.index()])) {
            Some(variant) => quote!(__lexgen::Some(#variant)),
            None => quote!(__lexgen::None),
        },
    );
    quote! {
        type Layout = __lexgen::layout::Indentation<[__lexgen::u32; #limit]>;
        const LAYOUT_RULES: __lexgen::layout::Rules<'static> = __lexgen::layout::Rules {
            roles: &[#(__lexgen::layout::Role::#roles),*],
            tab: #tab,
        };
        #[inline]
        fn layout_token(__lexgen_token: __lexgen::layout::Token) -> __lexgen::Option<Self> {
            match __lexgen_token {
                __lexgen::layout::Token::Newline => #newline,
                __lexgen::layout::Token::SoftNewline => #soft_newline,
                __lexgen::layout::Token::Indent => #indent,
                __lexgen::layout::Token::Dedent => #dedent,
            }
        }
    }
}
