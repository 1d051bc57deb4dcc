//! Tells when a token that ran into the end of a prefix is worth scanning again.
//!
//! Scanning it after every read would take quadratic time. A probe keeps the automaton's state, in
//! a lookahead too, and looks at each new byte once.

use lexgen_tables::{Bytes, Question, Tables};

use super::Engine;
use super::context::{Extent, Input, Point, Starved, accepted};
use super::expected::leads_to_token;
use super::quick::stay_in;

pub(crate) struct Probe {
    token: Point,
    /// The lookahead that the token's state is waiting for.
    ahead: Option<Point>,
    /// Where the token starts, if it only ends unmatched text that is being merged. Then any match
    /// of it will do.
    merged_until: Option<usize>,
    origin: usize,
}

impl Probe {
    /// A probe for the token at the engine's cursor.
    pub fn new<A: Bytes>(engine: &Engine, tables: &Tables<A>, entry: u16) -> Self {
        let merges_until = tables.start(entry).merges_until;
        let (entry, merged_until) = match (engine.unmatched_until, merges_until) {
            (at @ 1.., Some(until)) => (until, Some(at)),
            _ => (entry, None),
        };
        let at = merged_until.unwrap_or(engine.end());
        let state = tables.start(entry).exact as usize;
        Self {
            token: Point { state, at },
            ahead: None,
            merged_until,
            origin: engine.origin.into(),
        }
    }

    /// Whether more text could still change the token. Between calls, `text` may only grow.
    pub fn is_starved<A: Bytes>(&mut self, tables: &Tables<A>, text: &[u8]) -> bool {
        let input = Input::new(text, Extent::Prefix, self.origin);
        self.run(tables, &input).is_err()
    }

    /// Whether the token is starved at the end of a line, and can be given without the next.
    pub fn ends_line<A: Bytes>(&mut self, tables: &Tables<A>, text: &[u8]) -> bool {
        if !text.ends_with(b"\n") || !self.is_starved(tables, text) || self.token.at < text.len() {
            return false;
        }
        let Point { state, at } = self.token;
        // If merged text stops short, an attempt is open there that may yet end it.
        if let Some(until) = self.merged_until {
            return until == at;
        }
        let input = Input::new(text, Extent::Whole, self.origin);
        let last = (input.settle(tables, state, at).ok()).filter(|&it| !tables.is_silent(it));
        let Some(action) = last.and_then(|last| accepted(tables, last)) else {
            return false;
        };
        // A rule that rejects an unclosed string must leave the next line the chance to close it.
        let may_be_mended = tables.action(action).rejects && leads_to_token(tables, state);
        // Groups may be looked for once the next line has come, when a test would answer otherwise.
        let groups_may_move = tables.capture(action).is_some_and(|it| it.has_tests);
        !may_be_mended && !groups_may_move
    }

    fn run<A: Bytes>(&mut self, tables: &Tables<A>, input: &Input<'_>) -> Result<(), Starved> {
        loop {
            let Point { state, at } = &mut self.token;
            if let Some(test) = tables.test(*state) {
                let holds = match test.question {
                    Question::Ahead(start) => {
                        let start = Point {
                            state: start as usize,
                            at: *at,
                        };
                        accepts(tables, input, self.ahead.get_or_insert(start))?
                    }
                    question => input.holds(tables, question, *at)?,
                };
                *state = if holds { test.holds } else { test.fails } as usize;
                self.ahead = None;
            } else if (self.merged_until.is_some() && accepted(tables, *state).is_some())
                || !advance(tables, input, &mut self.token)?
            {
                return Ok(());
            }
        }
    }
}

/// Whether a lookahead's automaton accepts. It is left at `point` if the text runs out.
fn accepts<A: Bytes>(
    tables: &Tables<A>,
    input: &Input<'_>,
    point: &mut Point,
) -> Result<bool, Starved> {
    loop {
        point.state = input.settle(tables, point.state, point.at)?;
        if accepted(tables, point.state).is_some() {
            return Ok(true);
        }
        if !advance(tables, input, point)? {
            return Ok(false);
        }
    }
}

/// Moves over one byte or a run, if a rule can go on with it.
fn advance<A: Bytes>(
    tables: &Tables<A>,
    input: &Input<'_>,
    point: &mut Point,
) -> Result<bool, Starved> {
    if tables.is_fresh(point.state) {
        return Ok(false);
    }
    let Some(state) = input.advance(tables, point.state, point.at)? else {
        return Ok(false);
    };
    point.at += 1;
    if state == point.state {
        point.at = stay_in(tables, state, input.text, point.at);
    }
    point.state = state;
    Ok(true)
}
