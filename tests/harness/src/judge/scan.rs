//! The judge's modes, callbacks and error items.

use std::ops::Range;

use lexgen_core::grammar::{After, ModeChange, Role, SourceKind};

use super::lines::{BYTE_ORDER_MARK, Lines};
use super::matcher::Matcher;
use crate::model::{Effect, Item, Model, Special, boundary_from};

pub(super) struct Scan<'a> {
    model: &'a Model,
    text: &'a [u8],
    /// Where the text starts for anchors: past a byte-order mark that was skipped.
    origin: usize,
    at: usize,
    /// The current mode is the last.
    modes: Vec<usize>,
    /// How many tokens in a row have been empty.
    empty_tokens: usize,
    /// The action of the last token that is not trivia.
    last: Option<usize>,
    lines: Option<Lines<'a>>,
    pub items: Vec<Item>,
}

impl<'a> Scan<'a> {
    pub fn new(model: &'a Model, text: &'a [u8]) -> Self {
        Self {
            model,
            text,
            origin: 0,
            at: 0,
            modes: vec![0],
            empty_tokens: 0,
            last: None,
            lines: Lines::new(model, text, 0),
            items: Vec::new(),
        }
    }

    pub fn start_afresh(&mut self, at: usize) {
        (self.at, self.modes, self.empty_tokens, self.last) = (at, vec![0], 0, None);
        self.lines = Lines::new(self.model, self.text, at);
    }

    /// Makes one attempt, and returns whether there is more to scan.
    pub fn step(&mut self, matcher: &mut Matcher<'_>) -> bool {
        let goes_on = self.scan(matcher);
        self.last = self
            .items
            .iter()
            .fold(self.last, |last, item| self.last_after(last, item.0));
        goes_on
    }

    fn last_after(&self, last: Option<usize>, item: Option<usize>) -> Option<usize> {
        if item.is_some_and(|it| self.model.trivia.contains(&it)) {
            last
        } else {
            item
        }
    }

    /// The winning rule at `at` with its end, and the offset at which no rule can go on.
    fn attempt(
        &self,
        matcher: &mut Matcher<'_>,
        at: usize,
        last: Option<usize>,
    ) -> (Option<(usize, usize)>, usize) {
        let (mode, origin) = (*self.modes.last().unwrap(), self.origin);
        let (found, stop) = matcher.attempt(&self.text[origin..], at - origin, |rule| {
            let is_listed =
                |after: &After| after.variants.iter().any(|it| Some(it.index()) == last);
            (rule.mode == mode || (rule.mode == 0 && self.model.heir == Some(mode)))
                && rule
                    .after
                    .as_ref()
                    .is_none_or(|after| is_listed(after) != after.negated)
        });
        (found.map(|(rule, end)| (rule, origin + end)), origin + stop)
    }

    fn scan(&mut self, matcher: &mut Matcher<'_>) -> bool {
        let (start, text, mode) = (self.at, self.text, self.modes.last().copied());
        if start == text.len() {
            if let Some(lines) = &mut self.lines {
                lines.finish(&mut self.items);
            }
            self.items
                .extend((self.model.unfinished == mode).then_some((None, start..start)));
            let eof = self.model.action_of(Special::Eof);
            self.items.extend(eof.map(|eof| (Some(eof), start..start)));
            return false;
        }
        let (found, stop) = self.attempt(matcher, start, self.last);
        let blanks = self.lines.as_ref().map_or(0..0, Lines::blanks);
        let unmatched = self.model.action_of(Special::Unmatched);
        self.at = match found {
            None if start == 0 && text.starts_with(BYTE_ORDER_MARK) => {
                self.origin = BYTE_ORDER_MARK.len();
                self.origin
            }
            None if blanks.contains(&start) => blanks.end,
            // The indent or the dedents are now the last token, so the attempt is made again.
            _ if self.changes_level(found.map_or(Role::Code, |it| self.model.rules[it.0].role)) => {
                start
            }
            Some((rule, end)) => {
                let origin = self.origin;
                let effect =
                    matcher.effect(rule, &self.text[origin..], start - origin..end - origin);
                self.take(rule, effect, start..end)
            }
            None if unmatched.is_some() && self.model.merging == mode => {
                let last = self.last_after(self.last, unmatched);
                let mut later = (start + 1..text.len()).filter(|&at| self.boundary(at) == at);
                let end = later.find(|&at| self.attempt(matcher, at, last).0.is_some());
                self.give(unmatched, start..end.unwrap_or(text.len()))
            }
            None => self.give(unmatched, start..self.boundary(stop.max(start + 1))),
        };
        if self.at > start {
            self.empty_tokens = 0;
        }
        true
    }

    fn changes_level(&mut self, role: Role) -> bool {
        if let (Some(lines), Role::Code | Role::Open | Role::Close) = (&mut self.lines, role) {
            lines.before_code(self.at, &mut self.items);
        }
        !self.items.is_empty()
    }

    /// Acts on a match, and returns where the scan goes on.
    fn take(&mut self, rule: usize, effect: Effect, span: Range<usize>) -> usize {
        let role = self.model.rules[rule].role;
        self.note(role, &span);
        if role == Role::LineEnd && self.lines.is_some() {
            return span.end;
        }
        // The match joins two lines even if what comes of it is an error item.
        let end = self.act(rule, effect, span.clone());
        if let (Some(lines), Role::Trivia) = (&mut self.lines, role) {
            lines.after_trivia(span, end);
        }
        end
    }

    fn act(&mut self, rule: usize, effect: Effect, span: Range<usize>) -> usize {
        let (start, before) = (span.start, self.modes.clone());
        let end = match effect {
            Effect::Nested(open, close) => match balance(self.text, span.end, open, close) {
                Some(end) => end,
                None => return self.give(None, start..self.text.len()),
            },
            _ => effect.end(self.text, span.clone()),
        };
        let depth = self.modes.len() - 1;
        match (effect.mode_change(), effect) {
            (Some(ModeChange::Push(_)), _) if depth == self.model.mode_limit => {
                return self.give(None, start..end.max(self.boundary(start + 1)));
            }
            (Some(ModeChange::Push(mode)), _) => self.modes.push(mode.index()),
            (Some(ModeChange::Pop), _) => self.modes.truncate(depth.max(1)),
            (Some(ModeChange::Switch(mode)), _) => self.modes[depth] = mode.index(),
            (None, Effect::Surprise(mode)) => self.modes[depth] = mode,
            (None, _) => {}
        }
        self.empty_tokens += usize::from(end == start);
        let is_circling = self.empty_tokens > self.model.mode_limit + self.model.mode_count;
        if end == start && (self.modes == before || is_circling) {
            return self.give(None, start..self.boundary(start + 1));
        }
        if effect.skips() {
            return end;
        }
        self.give((effect != Effect::Reject).then_some(rule), start..end)
    }

    fn note(&mut self, role: Role, span: &Range<usize>) {
        if let Some(lines) = &mut self.lines {
            lines.before_match(role, span.clone(), &mut self.items);
        }
    }

    fn give(&mut self, action: Option<usize>, span: Range<usize>) -> usize {
        if let Some(lines) = &mut self.lines {
            lines.has_item = true;
        }
        self.items.push((action, span.clone()));
        span.end
    }

    fn boundary(&self, at: usize) -> usize {
        match self.model.source {
            SourceKind::Text => boundary_from(self.text, at),
            SourceKind::Bytes => at,
        }
    }
}

/// Where the delimiter that is open before `at` is closed. The two delimiters start differently.
fn balance(text: &[u8], mut at: usize, open: &str, close: &str) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
        (depth, at) = match () {
            () if rest.starts_with(open.as_bytes()) => (depth + 1, at + open.len()),
            () if rest.starts_with(close.as_bytes()) => (depth - 1, at + close.len()),
            () => (depth, at + 1),
        };
    }
    Some(at)
}
