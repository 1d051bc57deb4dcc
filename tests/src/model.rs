//! A lexer, described so that both the generator and the judge can read it.

use std::ops::Range;

use lexgen_core::grammar::{
    Action, ActionId, Case, Grammar, Limits, ModeChange, ModeId, Pattern, PatternText, Priority,
    Ranking, Rule, SourceKind, Syntax,
};

/// A whole lexer.
#[derive(Clone, Debug)]
pub struct Model {
    /// The rules, from the one that wins a tie down. Rule `i` has action `i`.
    pub rules: Vec<ModelRule>,
    /// How many modes there are.
    pub mode_count: usize,
    /// What the scanner reads.
    pub source: SourceKind,
}

/// One rule.
#[derive(Clone, Debug)]
pub struct ModelRule {
    /// The top-level alternatives.
    pub alternatives: Vec<Alternative>,
    /// Whether some repetition is lazy.
    pub lazy: bool,
    /// The mode in which it applies.
    pub mode: usize,
    /// What a match does.
    pub effect: Effect,
}

/// A regular pattern between two optional assertions.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// An anchor or word boundary, or nothing.
    pub before: &'static str,
    /// What the token is made of.
    pub body: String,
    /// What must follow.
    pub after: Option<Lookahead>,
}

/// A condition on the text after a token.
#[derive(Clone, Debug)]
pub enum Lookahead {
    /// An anchor or word boundary.
    Look(&'static str),
    /// `(?=s)`.
    Positive(String),
    /// `(?!s)`.
    Negative(String),
}

/// What a match does, beside giving an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing.
    None,
    /// It gives no item.
    Skip,
    /// A callback takes up to this many more bytes.
    Bump(usize),
    /// A callback keeps the first character alone.
    Shrink,
    /// The attribute changes the mode.
    Change(ModeChange),
    /// A callback switches to this mode, which the tables cannot know.
    Surprise(usize),
}

/// A rule's index, or `None` for an error, and the span.
pub type Item = (Option<usize>, Range<usize>);

/// The mode stack of a scan, and the callbacks.
#[derive(Default)]
pub struct Effects {
    /// The current mode.
    pub mode: usize,
    stack: Vec<usize>,
}

impl Effects {
    /// Applies `effect` to a match, and returns where the token ends.
    pub fn apply(&mut self, effect: Effect, text: &[u8], span: Range<usize>) -> usize {
        match effect {
            Effect::None | Effect::Skip => {}
            Effect::Bump(bytes) => return boundary_from(text, (span.end + bytes).min(text.len())),
            Effect::Shrink => return boundary_from(text, span.start + 1).min(span.end),
            Effect::Change(ModeChange::Push(mode)) => {
                self.stack
                    .push(std::mem::replace(&mut self.mode, mode.index()));
            }
            Effect::Change(ModeChange::Pop) => self.mode = self.stack.pop().unwrap_or(self.mode),
            Effect::Change(ModeChange::Switch(mode)) => self.mode = mode.index(),
            Effect::Surprise(mode) => self.mode = mode,
        }
        span.end
    }
}

/// The first offset from `at` on that is not inside a character.
pub fn boundary_from(text: &[u8], at: usize) -> usize {
    at + text[at..]
        .iter()
        .take_while(|&&byte| byte & 0xC0 == 0x80)
        .count()
}

impl ModelRule {
    /// A rule of the first mode with no assertion and no lazy repetition.
    pub fn plain(pattern: &str, effect: Effect) -> Self {
        let only = Alternative {
            body: pattern.to_owned(),
            ..Alternative::default()
        };
        Self {
            alternatives: vec![only],
            lazy: false,
            mode: 0,
            effect,
        }
    }

    /// The rule's pattern.
    pub fn pattern(&self) -> String {
        let spell = |Alternative {
                         before,
                         body,
                         after,
                     }: &Alternative| match after {
            None => format!("{before}(?:{body})"),
            Some(Lookahead::Look(look)) => format!("{before}(?:{body}){look}"),
            Some(Lookahead::Positive(ahead)) => format!("{before}(?:{body})(?={ahead})"),
            Some(Lookahead::Negative(ahead)) => format!("{before}(?:{body})(?!{ahead})"),
        };
        self.alternatives
            .iter()
            .map(spell)
            .collect::<Vec<_>>()
            .join("|")
    }
}

impl Model {
    /// A lexer of text with one mode.
    pub fn plain(rules: &[(&str, Effect)]) -> Self {
        let rules = rules
            .iter()
            .map(|&(pattern, effect)| ModelRule::plain(pattern, effect));
        Self {
            rules: rules.collect(),
            mode_count: 1,
            source: SourceKind::Text,
        }
    }

    /// The lexer as the generator reads it.
    pub fn grammar(&self) -> Grammar {
        let rule = |(index, rule): (usize, &ModelRule)| Rule {
            name: format!("R{index}"),
            pattern: Pattern {
                text: PatternText::Text(rule.pattern()),
                syntax: Syntax::Regex,
                case: Case::Exact,
            },
            priority: Some(Priority(self.rules.len() - index)),
            modes: vec![ModeId::new(rule.mode)],
            action: ActionId::new(index),
        };
        let action = |rule: &ModelRule| Action {
            silent: rule.effect == Effect::Skip,
            mode_change: match rule.effect {
                Effect::Change(change) => Some(change),
                _ => None,
            },
        };
        Grammar {
            source: self.source,
            mode_count: self.mode_count,
            rules: self.rules.iter().enumerate().map(rule).collect(),
            actions: self.rules.iter().map(action).collect(),
            subpatterns: Vec::new(),
            ranking: Ranking::ByLength,
            limits: Limits::default(),
        }
    }
}
