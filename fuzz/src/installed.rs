//! A real `Scanner` and `Stream` on tables that were built at run time.
//!
//! A lexer names its tables in a constant. Here that constant refers to a static, which is filled
//! for the length of one call.

use std::io::{self, Read};
use std::marker::PhantomData;
use std::mem::{MaybeUninit, transmute};
use std::sync::Mutex;

use lexgen_core::grammar::SourceKind;
use lexgen_runtime::__private::Outcome;
use lexgen_runtime::__private::engine::{Cell, Tables};
use lexgen_runtime::{Lexer, Scanner, Source, Stream};
use lexgen_tests::loaded::Loaded;
use lexgen_tests::model::{Effect, Effects, Item, Model};
use lexgen_tests::trial::Trial;

/// A type of cell with a static for its tables.
trait Slot: Cell {
    const TABLES: &'static Tables<'static, Self>;

    fn place() -> *mut Tables<'static, Self>;
}

macro_rules! slot {
    ($cell:ty) => {
        const _: () = {
            static mut SLOT: MaybeUninit<Tables<'static, $cell>> = MaybeUninit::uninit();

            impl Slot for $cell {
                // SAFETY: only `Token` names this, and only `scan` makes a scanner of `Token`.
                const TABLES: &'static Tables<'static, Self> =
                    unsafe { &*(&raw const SLOT).cast() };

                fn place() -> *mut Tables<'static, Self> {
                    (&raw mut SLOT).cast()
                }
            }
        };
    };
}

slot!(u8);
slot!([u8; 2]);
slot!([u8; 4]);

/// Lends its enum of modes to [`Token`].
#[derive(Lexer)]
#[lexer(modes(A, B, C))]
enum Three {
    #[token("x", mode = [A, B, C])]
    X,
}

/// The index of a rule.
struct Token<S: ?Sized, C>(usize, PhantomData<fn(&S, C)>);

impl<'s, S: Source<Slice<'s> = &'s S> + AsRef<[u8]> + ?Sized + 'static, C: Slot> Lexer<'s>
    for Token<S, C>
{
    /// What each rule does, and the mode stack.
    type Extras = (Vec<Effect>, Effects);
    type Source = S;
    type Error = ();
    type Mode = ThreeMode;
    type Modes = <Three as Lexer<'static>>::Modes;
    type Layout = <Three as Lexer<'static>>::Layout;
    type Cell = C;

    const TABLES: &'static Tables<'static, C> = C::TABLES;

    fn act(scanner: &mut Scanner<'s, Self>, action: u16) -> Outcome<'s, Self> {
        let text = scanner.source().raw_bytes();
        let end = text.len() - scanner.remainder().as_ref().len();
        let start = end - scanner.span().len();
        let (by_rule, effects) = &mut scanner.extras;
        let new_end = effects.apply(by_rule[usize::from(action)], text, start..end);
        let mode = [ThreeMode::A, ThreeMode::B, ThreeMode::C][effects.mode];
        scanner.switch_mode(mode);
        match new_end.checked_sub(end) {
            Some(more) => scanner.bump(more),
            None => scanner.shrink(new_end - start),
        }
        Outcome::Emit(Self(action.into(), PhantomData))
    }

    fn looks_ahead(_: u16) -> bool {
        true
    }
}

/// Gives a text in reads of the sizes in a list, over and over.
struct Reads<'a>(&'a [u8], std::iter::Cycle<std::slice::Iter<'a, usize>>);

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.next().map_or(1, |&size| size.min(buffer.len()));
        Read::read(&mut self.0, &mut buffer[..size])
    }
}

/// The items of `text` from a `Scanner`, and from a `Stream` with reads of the given sizes.
pub fn items(model: &Model, trial: &Trial<'_>, text: &[u8], reads: &[usize]) -> [Vec<Item>; 2] {
    let (loaded, cells) = (Loaded::new(&trial.tables), &trial.tables.cells[..]);
    match trial.tables.width {
        1 => scan(model, loaded.tables(cells), text, reads),
        2 => scan(model, loaded.tables(cells.as_chunks::<2>().0), text, reads),
        _ => scan(model, loaded.tables(cells.as_chunks::<4>().0), text, reads),
    }
}

fn scan<C: Slot>(
    model: &Model,
    tables: Tables<'_, C>,
    text: &[u8],
    reads: &[usize],
) -> [Vec<Item>; 2] {
    static IN_USE: Mutex<()> = Mutex::new(());
    let _guard = IN_USE.lock();
    // SAFETY: under the lock no other scanner of `Token` exists, and those made below are gone
    // before the borrow in `tables` ends.
    unsafe { C::place().write(transmute::<Tables<'_, C>, Tables<'static, C>>(tables)) };

    let effects: Vec<_> = model.rules.iter().map(|rule| rule.effect).collect();
    let reach = |effect: &Effect| match effect {
        Effect::Bump(bytes) => bytes + 4,
        _ => 0,
    };
    let reach = effects.iter().map(reach).max().unwrap_or(0);
    let extras = || (effects.clone(), Effects::default());
    macro_rules! both {
        ($kind:ty, $source:expr) => {{
            let item = |(token, span): (Result<Token<$kind, C>, ()>, _)| {
                (token.ok().map(|token| token.0), span)
            };
            let scanner = Scanner::with_extras($source, extras()).spanned();
            let reader = Reads(text, reads.iter().cycle());
            let stream = Stream::<Token<$kind, C>, _>::with_extras(reader, extras());
            let streamed = stream.with_reach(reach).map(|found| item(found.unwrap()));
            [scanner.map(item).collect(), streamed.collect()]
        }};
    }
    match model.source {
        SourceKind::Text => both!(str, str::from_utf8(text).unwrap()),
        SourceKind::Bytes => both!([u8], text),
    }
}
