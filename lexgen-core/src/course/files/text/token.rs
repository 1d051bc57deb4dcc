//! The words of a machine's line. Commas and white space only separate them.

use super::line::Line;
use crate::course::files::draft::letters;
use crate::course::spelling::{arrow_length, is_epsilon, is_nothing, is_visible};
use crate::course::{Result, Symbols};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Quoted,
    Class,
    Arrow,
    Slash,
}

#[derive(Clone)]
pub(super) struct Token<'t> {
    pub(super) kind: Kind,
    pub(super) text: String,
    /// The line from this token on.
    pub(super) place: Line<'t>,
}

impl Token<'_> {
    pub(super) fn is_operator(&self) -> bool {
        matches!(self.kind, Kind::Arrow | Kind::Slash)
    }

    /// As a word to pop, push or output.
    pub(super) fn word(&self) -> String {
        let is_empty = self.kind == Kind::Word && is_epsilon(&self.text);
        if is_empty {
            String::new()
        } else {
            self.text.clone()
        }
    }

    /// As what a move reads.
    pub(super) fn input(&self) -> Result<Vec<Symbols>> {
        match self.kind {
            Kind::Class => Ok(vec![self.place.clone().class(self.text.len())?]),
            _ => Ok(letters(&self.word())),
        }
    }
}

pub(super) fn tokens(mut line: Line<'_>) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    loop {
        line.skip_blanks();
        let place = line;
        let rest = line.rest();
        let (kind, length) = match rest.chars().next() {
            None => return Ok(tokens),
            Some(',') => {
                line.take(1);
                continue;
            }
            Some(quote @ ('\'' | '"')) => {
                let text = line.quoted(quote)?;
                tokens.push(Token {
                    kind: Kind::Quoted,
                    text,
                    place,
                });
                continue;
            }
            Some('/') => (Kind::Slash, 1),
            _ => match (arrow_length(rest), line.class_length()) {
                (Some(length), _) => (Kind::Arrow, length),
                (_, Some(length)) if word_length(&rest[length..]) == 0 => (Kind::Class, length),
                _ => (Kind::Word, word_length(rest)),
            },
        };
        let text = line.take(length);
        if kind == Kind::Word {
            check_word(text, place)?;
        }
        tokens.push(Token {
            kind,
            text: text.to_owned(),
            place,
        });
    }
}

fn word_length(text: &str) -> usize {
    let ends_word = |&(at, symbol): &(usize, char)| {
        symbol.is_whitespace() || ",/".contains(symbol) || arrow_length(&text[at..]).is_some()
    };
    text.char_indices()
        .find(ends_word)
        .map_or(text.len(), |(at, _)| at)
}

/// An invisible character would silently make a second state of the same name.
fn check_word(word: &str, mut place: Line) -> Result<()> {
    let is_stray = |symbol: char| symbol == ':' || !is_visible(symbol) && !symbol.is_alphanumeric();
    let Some((at, symbol)) = word.char_indices().find(|&(_, symbol)| is_stray(symbol)) else {
        return Ok(());
    };
    place.take(at);
    Err(place.error(format!(
        "unexpected {symbol:?}; if it is meant, put the word in quotes"
    )))
}

/// The value of a setting: words, perhaps in braces, or ∅.
pub(super) fn list(line: Line<'_>) -> Result<Vec<Token<'_>>> {
    let mut items = tokens(line)?;
    if let Some(operator) = items.iter().find(|token| token.is_operator()) {
        return Err(operator
            .place
            .error(format!("put `{}` in quotes", operator.text)));
    }
    if let (Some(first), Some(last)) = (items.first(), items.last())
        && [first.kind, last.kind] == [Kind::Word; 2]
        && first.text.starts_with('{')
        && last.text.ends_with('}')
    {
        items[0].text.remove(0);
        items.last_mut().map(|last| last.text.pop());
    }
    items
        .retain(|item| item.kind != Kind::Word || !item.text.is_empty() && !is_nothing(&item.text));
    Ok(items)
}
