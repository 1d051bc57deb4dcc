//! Runs the driver on tables that are a value, where a derived lexer has constants and generated code.
//!
//! [`Builder`](crate::Builder), the `lexgen` command and the property tests each supply a [`Program`].

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use lexgen_core::tables::Array;
use lexgen_tables::{Bytes, NO_ACTION, Tables};

use crate::engine::groups::UNSET;
use crate::engine::{Automaton, PairCache};
use crate::scanner::kind::NoKind;
use crate::scanner::{Lexer, Outcome, Scanner};
use crate::state::Cause;
use crate::state::indentation::Indentation;
use crate::state::modes::{Mode, ModeStack};
use crate::text::position::Span;
use crate::text::source::Source;

/// Tables, and what their scanners share.
pub struct Loaded<A = Array> {
    /// The lexer.
    pub tables: Tables<A>,
    /// Room for a table of byte pairs, which only tests provide: it is too large to make unasked.
    pub pairs: Option<Box<PairCache>>,
}

impl<A> Loaded<A> {
    /// Makes `tables` ready to scan with.
    pub fn new(tables: Tables<A>) -> Self {
        Self {
            tables,
            pairs: None,
        }
    }
}

impl<A: Bytes> Automaton for &Loaded<A> {
    type Bytes = A;

    #[inline(always)]
    fn tables(&self) -> &Tables<A> {
        &self.tables
    }

    #[inline(always)]
    fn pair_cache(&self) -> Option<&PairCache> {
        self.pairs.as_deref()
    }
}

/// What a match of some action gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    /// A token.
    Token,
    /// No item.
    Skip,
    /// An error item.
    Reject,
    /// Whatever [`Program::call`] says.
    Call,
}

/// A lexer that is built at run time. A scanner holds it as its extras.
pub trait Program: Sized {
    /// What is scanned.
    type Source: Source + ?Sized + 'static;

    /// The tables.
    fn loaded(&self) -> &Loaded<impl Bytes>;

    /// What a match of `action` gives.
    fn reply(&self, action: u16) -> Reply;

    /// The callback of an action that has one.
    fn call<'s>(_scanner: &mut Scanner<'s, Built<Self>>, action: u16) -> Outcome<'s, Built<Self>> {
        Outcome::Emit(Built::new(action))
    }

    /// Whether `action` leaves its line blank, although the tables count it as code.
    fn is_trivia(&self, _action: u16) -> bool {
        false
    }
}

/// The token of a [`Program`], which is the number of its action. An error item is its cause.
#[derive(Clone, Debug)]
pub struct Built<P> {
    /// An index into the grammar's actions.
    pub action: u16,
    program: PhantomData<fn() -> P>,
}

impl<P> Built<P> {
    /// The token of `action`.
    #[inline(always)]
    pub fn new(action: u16) -> Self {
        Self {
            action,
            program: PhantomData,
        }
    }
}

impl<P: Program> Built<P> {
    /// Where the group `name` is in the source, if the scanner's current token is this one.
    pub fn group(&self, scanner: &Scanner<'_, Self>, name: &str) -> Option<Span> {
        let span = scanner.engine.start()..scanner.engine.end();
        Self::find_group(scanner, self.action, span, name)
    }
}

/// The mode of a [`Program`], counted from the one in which a scanner starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeNumber(pub u16);

impl Mode for ModeNumber {
    const FIRST: Self = Self(0);

    #[inline(always)]
    fn index(self) -> u16 {
        self.0
    }

    #[inline(always)]
    fn from_index(index: u16) -> Self {
        Self(index)
    }
}

impl<'s, P: Program> Lexer<'s> for Built<P> {
    type Extras = P;
    type Source = P::Source;
    type Error = Cause;
    type Mode = ModeNumber;
    type Modes = ModeStack<Vec<ModeNumber>>;
    type Layout = Indentation<Vec<u32>>;
    type KindEnum = NoKind;
    type TriedKinds = [u16; 0];

    const ALWAYS_LOOKS_AHEAD: bool = true;

    #[inline(always)]
    fn automaton(program: &P) -> impl Automaton {
        program.loaded()
    }

    #[inline(always)]
    fn plain(program: &P, action: u16, _: &'s P::Source, _: Span) -> Option<Self> {
        let is_nested = program.loaded().tables.delimiters(action).is_some();
        let is_plain = action != NO_ACTION && !is_nested && program.reply(action) == Reply::Token;
        is_plain.then(|| Self::new(action))
    }

    #[inline]
    fn context_after(program: &P, token: &Self) -> u16 {
        program.loaded().tables.action(token.action).context
    }

    #[inline]
    fn act(scanner: &mut Scanner<'s, Self>, action: u16) -> Outcome<'s, Self> {
        match scanner.extras.reply(action) {
            Reply::Token => Outcome::Emit(Self::new(action)),
            Reply::Skip => Outcome::Skip,
            Reply::Reject => Outcome::Reject,
            Reply::Call => P::call(scanner, action),
        }
    }

    fn find_group(
        scanner: &Scanner<'s, Self>,
        action: u16,
        span: Span,
        name: &str,
    ) -> Option<Span> {
        let capture = scanner.extras.loaded().tables.capture(action)?;
        scanner.search_group(
            action,
            span,
            name,
            &mut vec![UNSET; capture.register_count as usize],
        )
    }

    #[inline]
    fn make_error(scanner: &mut Scanner<'s, Self>) -> Cause {
        scanner.state.status.cause
    }

    #[inline]
    fn is_trivia(program: &P, action: u16) -> bool {
        program.is_trivia(action)
    }
}
