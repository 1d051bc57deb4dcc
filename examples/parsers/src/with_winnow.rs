//! winnow reads a `TokenSlice`, and an error's offset is the index of a token.

use lexgen_examples::Fault;
use lexgen_runtime::Span;
use winnow::combinator::{alt, cut_err, delimited, eof, opt, repeat, separated, terminated};
use winnow::error::ContextError;
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::settings::{Setting, Value};
use crate::token::{Token, scan_all};

type Input<'t, 's> = TokenSlice<'t, (Token<'s>, Span)>;
/// An error's context is what the parser wanted, from the innermost parser outwards.
type Error = winnow::error::ErrMode<ContextError<&'static str>>;

/// The settings in `text`, or its first fault.
pub fn parse(text: &str) -> Result<Vec<Setting<'_>>, Fault> {
    let tokens = scan_all(text)?;
    let mut file = terminated(settings, eof.context("a name"));
    file.parse(TokenSlice::new(&tokens)).map_err(|error| {
        let span = tokens
            .get(error.offset())
            .map_or(text.len()..text.len(), |(_, span)| span.clone());
        Fault::expected(
            error.inner().context().next().unwrap_or(&"a setting"),
            text,
            span,
        )
    })
}

fn settings<'s>(input: &mut Input<'_, 's>) -> Result<Vec<Setting<'s>>, Error> {
    let name = any.verify_map(|&(token, _): &(Token<'s>, Span)| match token {
        Token::Name(name) => Some(name),
        _ => None,
    });
    let rest = delimited(
        mark(Token::Equals).context("`=`"),
        value.context("a value"),
        mark(Token::Semicolon).context("`;`"),
    );
    repeat(0.., (name, cut_err(rest))).parse_next(input)
}

fn value<'s>(input: &mut Input<'_, 's>) -> Result<Value<'s>, Error> {
    let single = any.verify_map(|&(token, _): &(Token<'s>, Span)| match token {
        Token::Integer(integer) => Some(Value::Integer(integer)),
        Token::Text(text) => Some(Value::Text(text)),
        _ => None,
    });
    let values = terminated(
        separated(1.., value, mark(Token::Comma)),
        opt(mark(Token::Comma)),
    );
    let list = delimited(
        mark(Token::OpenList),
        opt(values).map(Option::unwrap_or_default),
        cut_err(mark(Token::CloseList).context("more of the list, or `]`")),
    );
    let table = delimited(
        mark(Token::OpenTable),
        settings,
        cut_err(mark(Token::CloseTable).context("a name or `}`")),
    );
    alt((single, list.map(Value::List), table.map(Value::Table))).parse_next(input)
}

fn mark<'t, 's: 't>(wanted: Token<'s>) -> impl Parser<Input<'t, 's>, (), Error> {
    any.verify(move |(token, _): &(Token, Span)| *token == wanted)
        .void()
}
