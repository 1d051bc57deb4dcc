//! Tells when a token that ran into the end of a prefix is worth scanning again.
//!
//! Scanning it after every read would take quadratic time. A probe keeps the automaton's state, in
//! a lookahead too, and looks at each new byte once.

use lexgen_tables::{Bytes, Question, Tables};

use super::Engine;
use super::context::{Extent, Input, Point, Starved};
use super::quick::stay_in;

pub(crate) struct Probe {
    token: Point,
    /// The lookahead that the token's state is waiting for.
    ahead: Option<Point>,
    /// The token only ends unmatched text that is being merged, so any match of it will do.
    ends_merging: bool,
    origin: usize,
}

impl Probe {
    /// A probe for the token at the engine's cursor.
    pub fn new<A: Bytes>(engine: &Engine, tables: &Tables<A>, entry: u16) -> Self {
        let until = (tables.start(entry).merges_until).filter(|_| engine.unmatched_until > 0);
        let (entry, at) = match until {
            Some(until) => (until, engine.unmatched_until),
            None => (entry, engine.end()),
        };
        let state = tables.start(entry).exact as usize;
        Self {
            token: Point { state, at },
            ahead: None,
            ends_merging: until.is_some(),
            origin: engine.origin.into(),
        }
    }

    /// Whether more text could still change the token. Between calls, `text` may only grow.
    pub fn is_starved<A: Bytes>(&mut self, tables: &Tables<A>, text: &[u8]) -> bool {
        let input = Input::new(text, Extent::Prefix, self.origin);
        self.run(tables, &input).is_err()
    }

    /// Whether the text so far may be a whole token.
    pub fn may_accept<A: Bytes>(&self, tables: &Tables<A>) -> bool {
        tables.accepted(self.token.state).is_some() || tables.test(self.token.state).is_some()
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
            } else if (self.ends_merging && is_match(tables, *state))
                || !advance(tables, input, &mut self.token)?
            {
                return Ok(());
            }
        }
    }
}

fn is_match<A: Bytes>(tables: &Tables<A>, state: usize) -> bool {
    !tables.is_fresh(state) && tables.accepted(state).is_some()
}

/// Whether a lookahead's automaton accepts. It is left at `point` if the text runs out.
fn accepts<A: Bytes>(
    tables: &Tables<A>,
    input: &Input<'_>,
    point: &mut Point,
) -> Result<bool, Starved> {
    loop {
        point.state = input.settle(tables, point.state, point.at)?;
        if is_match(tables, point.state) {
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
