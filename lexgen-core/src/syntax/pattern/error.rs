//! Why a pattern was refused.

use std::fmt::Display;
use std::ops::Range;

use regex_syntax::ast;

use crate::grammar::{Grammar, Limit, Limits};
use crate::support::suggest::nearest;

/// Escapes that other tools have, and what to write here.
const FOREIGN_ESCAPES: [(&str, &str); 3] = [
    (r"\b", r"a backspace, write `\x08`"),
    (r"\e", r"the escape character, write `\x1B`"),
    (r"\h", r"a blank or a tab, write `[ \t]`"),
];

/// A fault in one pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// What is wrong.
    pub problem: Problem,
    /// Which bytes of the pattern are at fault.
    pub span: Option<Range<usize>>,
}

/// What can be wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// What regex-syntax said.
    Syntax(String),
    /// The same, about an operator that may have been meant as a character.
    StrayOperator(String, char),
    /// `(?<=a+)`.
    UnboundedLookbehind,
    /// A lookbehind that can read this many bytes, which is too many.
    LongLookbehind(usize),
    /// Too many lookarounds, each inside the last.
    DeepLookaround,
    /// `\1`.
    Backreference,
    /// `(?&name)` names no subpattern. With the name comes a known one that is close to it.
    UnknownSubpattern(String, Option<String>),
    /// What regex-syntax said about `{name}` or `\g<name>`, which is how other tools write `(?&name)`.
    ForeignReference(String, String),
    /// `[(?&name)]`, where the subpattern can match more or less than one character.
    NotAClass(String),
    /// The pattern can match bytes that are not UTF-8, but the source is a `&str`.
    SplitsCharacter,
    /// The pattern is too large.
    Limit(Limit),
}

impl Problem {
    pub(super) fn at(self, span: Range<usize>) -> PatternError {
        PatternError {
            problem: self,
            span: Some(span),
        }
    }
}

impl PatternError {
    pub(super) fn syntax(message: impl Display, span: &ast::Span) -> Self {
        Problem::Syntax(message.to_string()).at(span.start.offset..span.end.offset)
    }

    pub(super) fn from_parser(error: &ast::Error, regex: &str) -> Self {
        use ast::ErrorKind::*;
        let (message, span) = (
            error.kind().to_string(),
            error.span().start.offset..error.span().end.offset,
        );
        if let RepetitionMissing
        | RepetitionCountDecimalEmpty
        | EscapeUnrecognized
        | FlagUnrecognized = error.kind()
            && let Some((name, span)) = foreign_reference(regex, span.start)
        {
            return Problem::ForeignReference(message, name.to_owned()).at(span);
        }
        let problem = match (
            error.kind(),
            regex.as_bytes().get(span.start..).unwrap_or_default(),
        ) {
            (NestLimitExceeded(_), _) => return Limit::Nesting.into(),
            (EscapeUnrecognized, [b'\\', b'8' | b'9' | b'k', ..]) => Problem::Backreference,
            (RepetitionMissing, &[operator @ (b'*' | b'+' | b'?' | b'{'), ..]) => {
                Problem::StrayOperator(message, operator.into())
            }
            (RepetitionCountUnclosed | RepetitionCountDecimalEmpty, _) => {
                Problem::StrayOperator(message, '{')
            }
            (GroupUnclosed, _) => Problem::StrayOperator(message, '('),
            (GroupUnopened, _) => Problem::StrayOperator(message, ')'),
            (ClassUnclosed, _) => Problem::StrayOperator(message, '['),
            (EscapeUnexpectedEof, b"\\") => Problem::StrayOperator(message, '\\'),
            _ => Problem::Syntax(message),
        };
        problem.at(span)
    }

    /// The whole message for the pattern `regex`, which belongs to `subject`.
    pub(crate) fn explain(&self, subject: &str, regex: &str, grammar: &Grammar) -> String {
        let invalid = |message| format!("is not a valid pattern: {message}");
        let define = |name| format!("define it: `#[lexer(subpattern {name} = \"…\")]`");
        let (fault, help) = match &self.problem {
            Problem::Limit(limit) => return limit.explain(subject, &grammar.limits),
            Problem::Syntax(message) => {
                let written = self.span.clone().and_then(|span| regex.get(span));
                let known = FOREIGN_ESCAPES
                    .iter()
                    .find(|(escape, _)| Some(*escape) == written);
                (
                    invalid(message),
                    known.map_or(String::new(), |(_, help)| format!("for {help}")),
                )
            }
            Problem::StrayOperator(message, operator) => (
                invalid(message),
                format!(
                    "to match `{operator}` itself, write `r\"\\{operator}\"`; `#[token]` takes plain text"
                ),
            ),
            Problem::ForeignReference(message, name) => {
                let names = grammar.subpatterns.iter().map(|it| it.name.as_str());
                let help = match nearest(name, names) {
                    Some(name) => format!("to use the subpattern `{name}`, write `(?&{name})`"),
                    None => format!(
                        "to use a subpattern, write `(?&{name})` and {}\n\
                         help: to match `{{` itself, write `r\"\\{{\"`",
                        define(name)
                    ),
                };
                (invalid(message), help)
            }
            Problem::UnboundedLookbehind => (
                "has a lookbehind of unbounded length".into(),
                "bound each repetition in it, as with `{1,20}` in place of `+`; \
                 to depend on the last token, use `after = […]` or a mode"
                    .into(),
            ),
            Problem::LongLookbehind(bytes) => (
                format!(
                    "can look {bytes} bytes behind, and the limit is {}",
                    Limits::LOOK_BEHIND
                ),
                "shorten the lookbehind, in which a character may count as four bytes; \
                 to depend on the last token, use `after = […]` or a mode"
                    .into(),
            ),
            Problem::DeepLookaround => (
                format!(
                    "nests lookarounds deeper than the limit of {} levels",
                    Limits::LOOKAROUND_DEPTH
                ),
                "write them side by side: `(?=a(?!b))` is `(?=a)(?!ab)`".into(),
            ),
            Problem::Backreference => (
                "has a backreference, which no finite automaton can match".into(),
                "match the opening, and call `scanner.bump_past(…)` in a callback".into(),
            ),
            Problem::UnknownSubpattern(name, nearest) => (
                format!("uses the unknown subpattern `{name}`"),
                nearest
                    .as_ref()
                    .map_or(define(name), |it| format!("did you mean `(?&{it})`?")),
            ),
            Problem::NotAClass(name) => (
                format!("uses `{name}` in a class, but that subpattern is not a set of characters"),
                format!("move it out of the class: `[…]|(?&{name})`"),
            ),
            Problem::SplitsCharacter => (
                "can match a part of a character, which a `&str` cannot be cut into".into(),
                "write a string pattern without `(?-u)`, or scan bytes: `#[lexer(utf8 = false)]`"
                    .into(),
            ),
        };
        let mut message = format!("{subject} {fault}");
        if let Some(excerpt) = self.span.as_ref().and_then(|span| excerpt(regex, span)) {
            message += &excerpt;
        }
        if !help.is_empty() {
            message += &format!("\nhelp: {help}");
        }
        message
    }
}

impl From<Limit> for PatternError {
    fn from(limit: Limit) -> Self {
        Self {
            problem: Problem::Limit(limit),
            span: None,
        }
    }
}

/// The name and the span of the `{name}`, `\g<name>` or `(?P>name)` in which a fault was found `at`.
fn foreign_reference(regex: &str, at: usize) -> Option<(&str, Range<usize>)> {
    let forms = [("{", '}'), (r"\g<", '>'), (r"\g{", '}'), ("(?P>", ')')];
    let read = |start: usize, (open, close): (&str, char)| {
        let (name, _) = regex.get(start..)?.strip_prefix(open)?.split_once(close)?;
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || c == '_' || c == '-');
        (is_name && at <= start + open.len())
            .then(|| (name, start..start + open.len() + name.len() + 1))
    };
    (at.saturating_sub(2)..=at)
        .find_map(|start| forms.into_iter().find_map(|form| read(start, form)))
}

/// The text around `span` on one line, and carets under the span on the next.
fn excerpt(regex: &str, span: &Range<usize>) -> Option<String> {
    const SHOWN: usize = 30;
    let visible = |text: &str| -> Vec<char> {
        let mut spelled = Vec::new();
        for character in text.chars() {
            match character.is_control() {
                true => spelled.extend(character.escape_debug()),
                false => spelled.push(character),
            }
        }
        spelled
    };
    let head = |text: Vec<char>| match text.get(..SHOWN) {
        Some(head) if text.len() > SHOWN => head.iter().chain(&['…']).copied().collect(),
        _ => text,
    };
    let mut before = visible(regex.get(..span.start)?);
    before.reverse();
    let before: String = head(before).iter().rev().collect();
    let inside = head(visible(regex.get(span.clone())?));
    let after = head(visible(regex.get(span.end..)?));
    let line: String = inside.iter().chain(&after).collect();
    let (indent, carets) = (
        " ".repeat(before.chars().count()),
        "^".repeat(inside.len().max(1)),
    );
    Some(format!("\n    {before}{line}\n    {indent}{carets}"))
}
