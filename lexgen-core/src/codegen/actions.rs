//! The matches from an action's number to what it does.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::{as_generated, callback, generated_at, modes};
use crate::grammar::ModeChange;
use crate::rules::{Definition, Delimiters, Effect, Reach, Shape, Variant};

/// The functions of the `Lexer` impl. One whose default would do the same is left out.
pub fn trait_items(definition: &Definition) -> TokenStream {
    let lifetime = &definition.signature.lifetime;
    let scanner = quote!(__lexgen_scanner: &mut __lexgen::Scanner<#lifetime, Self>);
    let outcome = quote!(__lexgen::Outcome<#lifetime, Self>);
    let mut items = dispatch(definition, &scanner, &outcome);

    if let Some(effect) = &definition.unmatched {
        let body = result(effect, definition);
        items.extend(quote!(#[inline] fn act_on_unmatched(#scanner) -> #outcome { #body }));
    }
    if let Some(effect) = &definition.eof {
        let body = result(effect, definition);
        items.extend(quote! {
            const HAS_EOF: __lexgen::bool = true;
            fn act_on_eof(#scanner) -> #outcome { #body }
        });
    }
    if definition.error.is_some() {
        let body = match &definition.error_callback {
            Some(callback) => callback::on_error(callback),
            None => quote!(__lexgen::error_maker::<Self>().make(__lexgen_scanner)),
        };
        items.extend(quote! {
            #[inline]
            fn make_error(#scanner) -> <Self as __lexgen::Lexer<#lifetime>>::Error { #body }
        });
    }
    items.extend(delimiters(definition));
    items.extend(lookahead_items(definition));
    items
}

/// `plain` and `act`.
fn dispatch(definition: &Definition, scanner: &TokenStream, outcome: &TokenStream) -> TokenStream {
    let (mut plain_arms, mut other_arms) = (TokenStream::new(), TokenStream::new());
    let mut is_made = vec![false; definition.variants.len()];
    for (index, (effect, action)) in definition
        .effects
        .iter()
        .zip(&definition.grammar.actions)
        .enumerate()
    {
        let number = Literal::usize_unsuffixed(index);
        if let Some(id) = effect.variant {
            is_made[id.index()] = true;
            if effect.is_plain(action.mode_change, &definition.variants) {
                let variant = constructor(&definition.variants[id.index()]);
                plain_arms.extend(quote!(#number => #variant,));
                continue;
            }
        }
        if !action.silent {
            let body = arm(effect, action.mode_change, definition);
            other_arms.extend(quote!(#number => { #body }));
        }
    }
    // A variant whose text is always skipped is never made, but is not dead code either.
    let unmade = (definition.variants.iter().zip(is_made))
        .filter(|(variant, is_made)| !is_made && variant.shape != Shape::Unsupported)
        .map(|(variant, _)| constructor(variant));

    let plain = (!plain_arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn plain(__lexgen_action: __lexgen::u16) -> __lexgen::Option<Self> {
                __lexgen::Some(match __lexgen_action {
                    #plain_arms
                    _ => return __lexgen::None,
                })
            }
        }
    });
    quote! {
        #plain
        #[inline]
        fn act(#scanner, __lexgen_action: __lexgen::u16) -> #outcome {
            #(let _ = #unmade;)*
            match __lexgen_action {
                #other_arms
                _ => __lexgen::Outcome::Skip,
            }
        }
    }
}

/// Completes the token, changes the mode, and calls the callback, in that order.
fn arm(effect: &Effect, mode_change: Option<ModeChange>, definition: &Definition) -> TokenStream {
    let close = effect.nested.as_ref().map(|delimiters| {
        let (open, close) = (
            Literal::byte_string(&delimiters.open),
            Literal::byte_string(&delimiters.close),
        );
        quote! {
            if let __lexgen::Some(__lexgen_unclosed) =
                __lexgen::close_nested(__lexgen_scanner, #open, #close)
            {
                return __lexgen_unclosed;
            }
        }
    });
    let mode_change = mode_change.map(|change| modes::change(change, definition));
    let result = result(effect, definition);
    quote!(#close #mode_change #result)
}

/// The end of a block that gives the `Outcome` of a complete token.
fn result(effect: &Effect, definition: &Definition) -> TokenStream {
    let Some(id) = effect.variant else {
        return match &effect.callback {
            Some(callback) => callback::on_skip(callback),
            None => quote!(__lexgen::Outcome::Skip),
        };
    };
    let variant = &definition.variants[id.index()];
    let make = constructor(variant);
    match (variant.shape, &effect.callback) {
        (Shape::Unit, None) => quote!(__lexgen::Outcome::Emit(#make)),
        (Shape::Unit, Some(callback)) => callback::on_unit(callback, &make),
        (Shape::Value, None) => {
            quote_spanned!(generated_at(variant.name.span())=> __lexgen::from_slice(__lexgen_scanner, #make))
        }
        (Shape::Value, Some(callback)) => callback::on_value(callback, &make),
        (Shape::Unsupported, _) => quote!(__lexgen::Outcome::Reject),
    }
}

pub fn constructor(variant: &Variant) -> TokenStream {
    let name = as_generated(&variant.name);
    quote_spanned!(name.span()=> Self::#name)
}

/// `delimiters`, in a lexer that has `#[nested]`.
fn delimiters(definition: &Definition) -> Option<TokenStream> {
    let arms: TokenStream = (definition.effects.iter().enumerate())
        .filter_map(|(index, effect)| {
            let Delimiters { open, close } = effect.nested.as_ref()?;
            let (open, close) = (Literal::byte_string(open), Literal::byte_string(close));
            let number = Literal::usize_unsuffixed(index);
            Some(quote!(#number => __lexgen::Some(__lexgen::Delimiters { open: #open, close: #close }),))
        })
        .collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn delimiters(__lexgen_action: __lexgen::u16) -> __lexgen::Option<__lexgen::Delimiters<'static>> {
                match __lexgen_action {
                    #arms
                    _ => __lexgen::None,
                }
            }
        }
    })
}

/// `looks_ahead` and `ERRORS_LOOK_AHEAD`.
fn lookahead_items(definition: &Definition) -> TokenStream {
    let mut items = TokenStream::new();
    let arms: TokenStream = (definition.effects.iter().enumerate())
        .filter_map(|(index, effect)| {
            let answer =
                callback::looks_ahead(effect.callback.as_ref()?, &definition.signature.lifetime)?;
            let number = Literal::usize_unsuffixed(index);
            Some(quote!(#number => #answer,))
        })
        .collect();
    if !arms.is_empty() {
        items.extend(quote! {
            #[inline]
            fn looks_ahead(__lexgen_action: __lexgen::u16) -> __lexgen::bool {
                match __lexgen_action {
                    #arms
                    _ => false,
                }
            }
        });
    }
    let on_unmatched = definition
        .unmatched
        .iter()
        .flat_map(|effect| &effect.callback);
    if on_unmatched
        .chain(&definition.error_callback)
        .any(|callback| callback.reach != Reach::Match)
    {
        items.extend(quote!(
            const ERRORS_LOOK_AHEAD: __lexgen::bool = true;
        ));
    }
    items
}
