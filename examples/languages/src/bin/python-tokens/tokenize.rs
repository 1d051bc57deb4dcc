//! Names and places tokens as Python's `tokenize` module does.

use std::fmt::{self, Display};

use lexgen_runtime::{ColumnUnit, LineIndex, Position, Span};

use crate::token::Token;

pub fn type_name(token: Token) -> &'static str {
    match token {
        Token::Newline => "NEWLINE",
        Token::SoftNewline => "NL",
        Token::Indent => "INDENT",
        Token::Dedent => "DEDENT",
        Token::Comment => "COMMENT",
        Token::Open | Token::Close | Token::Operator => "OP",
        Token::Name => "NAME",
        Token::Number => "NUMBER",
        Token::String => "STRING",
        Token::End => "ENDMARKER",
    }
}

/// Where a token starts and ends.
pub struct Extent(Position, Position);

impl Extent {
    pub fn of(token: Token, span: Span, lines: &LineIndex<&str>) -> Self {
        let position = |offset| lines.position(offset, ColumnUnit::Chars);
        let start = position(span.start);
        let on_same_line = |width| {
            Self(
                start,
                Position {
                    column: start.column + width,
                    ..start
                },
            )
        };
        match token {
            // A line end stays on its line, and the one implied at the end of a file has a width.
            Token::Newline => on_same_line(span.len().max(1)),
            Token::SoftNewline => on_same_line(span.len()),
            // The file ends at the start of a line: the next one, unless this one is blank.
            Token::Dedent | Token::End if span.start == lines.text().len() => {
                let last_line = lines.line_span(start.line).unwrap_or_default();
                let is_blank = lines.text()[last_line].trim_ascii().is_empty();
                let end = Position {
                    line: start.line + usize::from(!is_blank),
                    column: 1,
                };
                Self(end, end)
            }
            _ => Self(start, position(span.end)),
        }
    }
}

impl Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Python counts columns from 0.
        let Self(start, end) = self;
        write!(
            f,
            "{},{}-{},{}",
            start.line,
            start.column - 1,
            end.line,
            end.column - 1
        )
    }
}
