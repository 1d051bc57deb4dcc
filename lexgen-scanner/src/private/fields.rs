//! How generated code fills a variant's named fields from the groups of its rule.
//!
//! A macro cannot tell a field's type from its spelling, so one trait covers them all. Its parameter
//! `Way` keeps the impls apart, and the compiler infers it.

use core::marker::PhantomData;
use core::str::FromStr;

use crate::engine::Automaton;
use crate::engine::groups::UNSET;
use crate::scanner::{Lexer, Scanner};
use crate::text::position::Span;
use crate::text::source::Source;

/// A group that took part in a match.
pub struct Found<S> {
    text: S,
    span: Span,
}

/// `Lexer::find_group`, for a lexer whose searches need at most so many registers.
#[inline]
pub fn find_group<'s, T: Lexer<'s>, const REGISTERS: usize>(
    scanner: &Scanner<'s, T>,
    action: u16,
    span: Span,
    name: &str,
) -> Option<Span> {
    scanner.search_group(action, span, name, &mut [UNSET; REGISTERS])
}

/// A search for the groups of the current token, which is a match of `ACTION`. As a constant, that
/// lets the compiler work out all that the tables say of the rule.
pub struct Groups<const ACTION: u16, const REGISTERS: usize>([usize; REGISTERS]);

impl<const ACTION: u16, const REGISTERS: usize> Groups<ACTION, REGISTERS> {
    /// Before the search.
    pub const NONE: Self = Self([UNSET; REGISTERS]);

    /// Searches in place: a copy of registers that have just been written would stall.
    #[inline(always)]
    pub fn search<'s, T: Lexer<'s>>(&mut self, scanner: &Scanner<'s, T>) {
        let (automaton, text) = (T::automaton(&scanner.extras), scanner.source.raw_bytes());
        let span = scanner.engine.start()..scanner.engine.end();
        if let Some(token) = (scanner.engine).with_groups(automaton.tables(), text, ACTION, span) {
            token.search(&mut self.0);
        }
    }

    /// The group with this index among its rule's.
    #[inline(always)]
    pub fn get<'s, T: Lexer<'s>>(
        &self,
        scanner: &Scanner<'s, T>,
        index: usize,
    ) -> Option<Found<<T::Source as Source>::Slice<'s>>> {
        let (automaton, text) = (T::automaton(&scanner.extras), scanner.source.raw_bytes());
        let span = scanner.engine.start()..scanner.engine.end();
        let token = (scanner.engine).with_groups(automaton.tables(), text, ACTION, span)?;
        let Span { start, end } = token.group(index, &self.0)?;
        Some(Found {
            text: scanner.source.slice(start..end)?,
            span: scanner.source_offset + start..scanner.source_offset + end,
        })
    }
}

/// The value of a field whose group takes part in every match, or `None` if it cannot be parsed.
#[inline(always)]
pub fn field<F: Field<S, Way>, S, Way>(group: Option<Found<S>>) -> Option<F> {
    F::from_group(group?)
}

/// The same for a field whose group may not.
#[inline(always)]
pub fn optional_field<F: OptionalField<Value: Field<S, Way>>, S, Way>(
    group: Option<Found<S>>,
) -> Option<F> {
    Some(F::from_value(match group {
        Some(group) => Some(Field::from_group(group)?),
        None => None,
    }))
}

/// A group that a rule lacks, though the variant's other rules have it.
#[inline(always)]
pub fn absent_field<F: OptionalField>() -> Option<F> {
    Some(F::from_value(None))
}

/// The type of a field, in a lexer whose slices are `S`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from a group",
    label = "this field takes the group of its name",
    note = "make it `{S}`, `Span`, a type that implements `FromStr`, or an `Option` of one of these",
    note = "for any other value, give the variant one unnamed field, and make it in a callback from `scanner.group(\"…\")`"
)]
pub trait Field<S, Way>: Sized {
    /// The value, if the group can be parsed.
    fn from_group(group: Found<S>) -> Option<Self>;
}

/// The type of a field whose group can be absent.
#[diagnostic::on_unimplemented(
    message = "a match can lack the group of this field, but its type `{Self}` is no `Option`",
    label = "this field's group can be absent",
    note = "write `Option<{Self}>`, or make the group a part of every match, as `(?<x>a?)` is"
)]
pub trait OptionalField {
    /// What it holds.
    type Value;

    /// The `Option` itself.
    fn from_value(value: Option<Self::Value>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V> OptionalField for Option<V> {
    type Value = V;

    #[inline(always)]
    fn from_value(value: Self) -> Self {
        value
    }
}

/// The field is the group's text.
pub struct AsSlice;
/// It is the group's bytes, which must be UTF-8.
pub struct AsText;
/// It is the group's span.
pub struct AsSpan;
/// It is parsed from the group's text.
pub struct Parsed;
/// It is `Some` value that is made this way.
pub struct Wrapped<Way>(PhantomData<Way>);

/// Implements [`Field`] for each line's type. The brackets hold the parameters of the impl.
macro_rules! fields {
    ($([$($parameter:tt)*] $field:ty: $slice:ty, $way:ty => |$group:ident| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameter)*> Field<$slice, $way> for $field {
            #[inline(always)]
            fn from_group($group: Found<$slice>) -> Option<Self> {
                $value
            }
        }
    )*};
}

fields! {
    [S] S: S, AsSlice => |group| Some(group.text);
    ['s] &'s str: &'s [u8], AsText => |group| str::from_utf8(group.text).ok();
    [S] Span: S, AsSpan => |group| Some(group.span);
    ['s, F: FromStr] F: &'s str, Parsed => |group| group.text.parse().ok();
    ['s, F: FromStr] F: &'s [u8], Parsed => |group| str::from_utf8(group.text).ok()?.parse().ok();
    [S, Way, F: Field<S, Way>] Option<F>: S, Wrapped<Way> => |group| F::from_group(group).map(Some);
}
