//! A ready error type for lexers.

mod expected;
mod message;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::Display;

use expected::Expected;

use crate::engine::expected::{Stop, could_become_token, stop};
use crate::scanner::{Lexer, Scanner};
use crate::state::Cause;
use crate::text::position::{Position, Span};
use crate::text::source::Source;
use crate::text::utf8::first_char;

/// An error item that says where it is, what was found and what could have come next.
///
/// ```
/// use lexgen_runtime::{LexError, Lexer};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(error = LexError)]
/// enum Token {
///     #[regex("0x[0-9a-f]+")]
///     Hex,
/// }
///
/// let error = Token::lexer("0xg").next().unwrap().unwrap_err();
/// assert_eq!(error.span(), 0..2);
/// assert_eq!(error.to_string(), "1:1: unexpected `g` after `0x`; expected `0`-`9` or `a`-`f`");
/// ```
// Boxed, since every item of the lexer is as large as its error.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct LexError(Box<Details>);

#[derive(Clone, Default, PartialEq, Eq)]
struct Details {
    span: Span,
    position: Position,
    found: String,
    cause: Cause,
    /// Whether the item stands at the end of the input.
    is_end: bool,
    is_incomplete: bool,
    /// For `Cause::NoMatch`.
    mismatch: Option<Mismatch>,
    /// The closing delimiter that a nested token lacks.
    closer: Option<String>,
    /// What a callback said.
    message: Option<String>,
}

#[derive(Clone, PartialEq, Eq)]
struct Mismatch {
    /// How much of the text found is the start of a token.
    matched: usize,
    /// The character with which no rule could go on, or `None` at the end of the input.
    obstacle: Option<char>,
    expected: Expected,
}

impl LexError {
    /// The error for the scanner's current token, as `#[lexer(error = LexError)]` makes it.
    ///
    /// To wrap it in a type of your own, call this in the callback of `error(…)`.
    pub fn new<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Self {
        let mut error = Self::at(scanner, scanner.state.status.cause);
        let (text, start) = (scanner.source.raw_bytes(), scanner.engine.start());
        let stop = || Self::stop(scanner);
        match error.0.cause {
            Cause::NoMatch => {
                let stop = stop();
                // A failed lookahead can stop the automaton beyond the item's end.
                let matched = &text[start..stop.at.min(scanner.engine.end())];
                error.0.mismatch = Some(Mismatch {
                    matched: String::from_utf8_lossy(matched).len(),
                    obstacle: first_character(&text[stop.at..], T::TABLES.is_text),
                    expected: Expected {
                        tables: T::TABLES,
                        state: stop.state,
                    },
                });
            }
            Cause::Unclosed => {
                let delimiters = stop().action.and_then(|it| T::TABLES.delimiters(it));
                error.0.closer = delimiters.map(|it| String::from_utf8_lossy(it.close).into());
            }
            _ => {}
        }
        error
    }

    /// An error for the scanner's current token, in a callback's own words.
    pub fn with_message<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, message: impl Display) -> Self {
        let mut error = Self::at(scanner, Cause::Rejected);
        error.0.message = Some(message.to_string());
        error
    }

    /// The error of a rule such as `reject(pattern, "message")`.
    pub(crate) fn of_rule<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, message: String) -> Self {
        let mut error = Self::at(scanner, scanner.state.status.cause);
        error.0.message = Some(message);
        error
    }

    fn stop<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Stop {
        let (text, engine) = (scanner.source.raw_bytes(), &scanner.engine);
        stop(
            T::TABLES,
            text,
            engine.origin(),
            engine.start(),
            scanner.state.status.entry,
        )
    }

    /// Whether the end of the input has cut the current token short.
    fn is_cut_short<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
        let (text, engine, status) = (
            scanner.source.raw_bytes(),
            &scanner.engine,
            scanner.state.status,
        );
        let is_by_rule = || {
            Self::stop(scanner)
                .action
                .is_some_and(|it| T::TABLES.action(it).rejects)
        };
        match status.cause {
            Cause::Unclosed => true,
            Cause::Rejected if status.endings > 0 => true,
            Cause::Rejected if engine.end() < text.len() || !is_by_rule() => false,
            Cause::Rejected | Cause::NoMatch => could_become_token(
                T::TABLES,
                text,
                engine.origin(),
                engine.start(),
                status.entry,
            ),
            _ => false,
        }
    }

    fn at<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, cause: Cause) -> Self {
        let found = &scanner.source.raw_bytes()[scanner.engine.start()..scanner.engine.end()];
        Self(Box::new(Details {
            span: scanner.span(),
            position: scanner.position_at(scanner.span().start),
            found: String::from_utf8_lossy(found).into(),
            cause,
            is_end: scanner.state.status.endings > 0,
            is_incomplete: Self::is_cut_short(scanner),
            ..Details::default()
        }))
    }

    /// Where the error item is.
    #[inline]
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// The line and column at which it starts.
    #[inline]
    pub fn position(&self) -> Position {
        self.0.position
    }

    /// Its text. Bytes that are not UTF-8 are replaced.
    #[inline]
    pub fn found(&self) -> &str {
        &self.0.found
    }

    /// What is wrong.
    #[inline]
    pub fn kind(&self) -> LexErrorKind {
        match self.0.cause {
            Cause::NoMatch => LexErrorKind::NoMatch,
            Cause::Rejected => LexErrorKind::Rejected,
            Cause::Unclosed => LexErrorKind::Unclosed,
            Cause::NoSuchLevel | Cause::MixedTabs => LexErrorKind::Indentation,
            Cause::TooManyLevels | Cause::TooManyModes => LexErrorKind::TooDeep,
        }
    }

    /// Whether the input ended too soon, so that more text could have made a token: inside a string
    /// or a comment, or in a mode that has `reject_eof`. A prompt can then ask for another line.
    #[inline]
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The characters with which a rule could have gone on, in order. They are worked out as they
    /// are asked for. In a lexer of bytes, U+0000 to U+00FF stand for the bytes.
    #[inline]
    pub fn expected(&self) -> impl Iterator<Item = char> + use<> {
        let expected = self.0.mismatch.as_ref().map(|it| it.expected.characters());
        expected.into_iter().flatten().map(|next| next.character)
    }

    /// What is displayed after the position, for reporters that show the place themselves.
    #[inline]
    pub fn message(&self) -> String {
        message::Message(&self.0).to_string()
    }
}

impl core::error::Error for LexError {}

/// What a [`LexError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches the text.
    NoMatch,
    /// A rule matches it, but it is a `reject`, or its callback refused it.
    Rejected,
    /// The closing delimiter of `#[nested]` or `bump_past` never came.
    Unclosed,
    /// A line's indentation matches no open level, or with `strict_tabs` depends on a tab's width.
    Indentation,
    /// The stack of modes, or of indentation levels, is full.
    TooDeep,
}

#[inline]
fn first_character(bytes: &[u8], is_text: bool) -> Option<char> {
    if is_text {
        first_char(bytes)
    } else {
        bytes.first().map(|&byte| byte.into())
    }
}
