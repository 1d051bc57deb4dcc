//! The ways in which a program can take a lexer's items. Derived and built lexers take them alike.

use std::io::{self, Read};

use fastrand::Rng;
use lexgen_runtime::__private::{Vectors, set_vectors};
use lexgen_runtime::{Feed, Lexer, Scanner, Span, Stream, StreamError, Streamable};

use crate::model::Item;

/// A way through the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// What most users get: vector runs, and lanes on a long text.
    Default,
    /// The same with no vector code.
    Portable,
    /// Lanes that take two bytes at a step, if the automaton is small.
    Pairs,
    /// The scanner is replaced by its clone after every item.
    Clones,
    /// A clone takes each item and is dropped, and then the scanner takes it.
    Peeks,
    /// The scanner is morphed after the items that [`morphs_after`] picks, once in so many.
    Morphs(usize),
    /// A cursor peeks, gives its scanner back and rewinds at random.
    Cursor,
    /// After every item, a new scanner is resumed from the last one's state.
    Resumes,
    /// A feed is given pieces of random sizes up to this, and is not always drained between them.
    /// Some of its items are taken through windows.
    Pushes(usize),
    /// A feed that goes line by line is given one at a time. Its items may differ from the others'.
    Lines,
    /// A stream reads so many bytes at a time.
    Pieces(usize),
    /// A stream's reads have random sizes up to this, and some would block.
    Cuts(usize),
}

/// Whether [`Path::Morphs`] morphs after the item with this index. After an empty one that could
/// go on for ever.
pub fn morphs_after(period: usize, index: usize, item: &Item) -> bool {
    index.is_multiple_of(period) && !item.1.is_empty()
}

/// A token type whose tokens stand for a model's actions.
pub trait Numbered: Clone {
    /// The action.
    fn number(&self) -> usize;
}

fn item<T: Numbered, E>(token: Result<T, E>, span: Span) -> Item {
    (token.ok().map(|token| token.number()), span)
}

/// The items that `feed` can give now.
pub(crate) fn ready<T: Numbered, E>(
    feed: impl Iterator<Item = Result<(Result<T, E>, Span), StreamError>>,
) -> impl Iterator<Item = Item> {
    (feed.map(Result::unwrap)).map(|(token, span)| item(token, span))
}

/// Gives each item of `source` to `take`. In a stream, callbacks may look `reach` bytes ahead.
///
/// # Panics
///
/// If a clone or a cursor sees an item otherwise than it is then given.
pub fn drive<T, S, X, E, M, L>(
    source: &S,
    extras: X,
    reach: usize,
    path: Path,
    take: &mut dyn FnMut(Item),
) where
    T: for<'s> Lexer<'s, Source = S, Extras = X, Error = E, Modes = M, Layout = L> + Numbered,
    S: Streamable + ?Sized + 'static,
    X: Clone,
    E: Clone,
{
    let mut scanner = Scanner::<T>::with_extras(source, extras.clone());
    match path {
        Path::Portable => set_vectors(&mut scanner, Vectors::Off),
        Path::Cursor => return wander(scanner, take),
        Path::Pieces(most) | Path::Cuts(most) => {
            let reads = Reads {
                rest: source.raw_bytes(),
                sizes: if path == Path::Cuts(most) {
                    1..most + 1
                } else {
                    most..most + 1
                },
                rng: Rng::with_seed(source.len() as u64),
            };
            for found in Stream::<T, _>::with_extras(reads, extras).with_reach(reach) {
                match found.map_err(io::Error::from) {
                    Ok((token, span)) => take(item(token, span)),
                    Err(error) => assert_eq!(error.kind(), io::ErrorKind::WouldBlock),
                }
            }
            return;
        }
        Path::Lines => {
            let mut feed = Feed::<T>::with_extras(extras).line_by_line();
            for line in source.raw_bytes().split_inclusive(|&byte| byte == b'\n') {
                feed.push(line);
                ready(&mut feed).for_each(&mut *take);
            }
            feed.end();
            return ready(feed).for_each(take);
        }
        Path::Pushes(most) => {
            let mut feed = Feed::<T>::with_extras(extras).with_reach(reach);
            let (mut rest, mut rng) = (source.raw_bytes(), Rng::with_seed(source.len() as u64));
            while !rest.is_empty() {
                feed.push(
                    rest.split_off(..rng.usize(..=most).min(rest.len()))
                        .unwrap(),
                );
                let count = if rng.bool() {
                    rng.usize(..4)
                } else {
                    usize::MAX
                };
                if rng.u8(..4) == 0 {
                    let window = feed.window::<T>().unwrap().into_iter().flatten();
                    window.take(count).for_each(|it| take(item(it.0, it.1)));
                } else {
                    ready(&mut feed).take(count).for_each(&mut *take);
                }
            }
            feed.end();
            return ready(feed).for_each(take);
        }
        _ => {}
    }
    let next = |scanner: &mut Scanner<'_, T>| Some(item(scanner.next()?, scanner.span()));
    for index in 0.. {
        let peeked = (path == Path::Peeks).then(|| next(&mut scanner.clone()));
        let found = next(&mut scanner);
        assert!(
            peeked.is_none_or(|peeked| peeked == found),
            "a clone missed {found:?}"
        );
        let Some(found) = found else { return };
        match path {
            Path::Clones => scanner = scanner.clone(),
            Path::Resumes => {
                let state = scanner.state();
                scanner = Scanner::resume_with_extras(source, found.1.end, &state, extras.clone());
                assert_eq!(scanner.state(), state);
            }
            Path::Morphs(period) if morphs_after(period, index, &found) => {
                scanner = scanner.morph()
            }
            _ => {}
        }
        take(found);
    }
}

/// Takes every item through a cursor, with detours that must leave no trace.
fn wander<'s, T: Lexer<'s, Extras: Clone> + Numbered>(
    scanner: Scanner<'s, T>,
    take: &mut dyn FnMut(Item),
) {
    let (mut cursor, mut rng) = (scanner.cursor(), Rng::with_seed(1));
    loop {
        let mut peeked = None;
        match rng.u8(..8) {
            0 => _ = cursor.peek_nth(rng.usize(..4)),
            1 => {
                peeked = cursor
                    .peek()
                    .cloned()
                    .map(|token| item(token, cursor.peek_span()))
            }
            2 => _ = cursor.scanner(),
            3 => cursor = cursor.clone(),
            4 => {
                let checkpoint = cursor.checkpoint();
                cursor.nth(rng.usize(..4));
                cursor.rewind(&checkpoint);
            }
            _ => {}
        }
        let found = cursor.next().map(|token| item(token, cursor.span()));
        assert!(
            peeked.is_none() || peeked == found,
            "{peeked:?} became {found:?}"
        );
        let Some(found) = found else { return };
        take(found);
    }
}

struct Reads<'a> {
    rest: &'a [u8],
    sizes: std::ops::Range<usize>,
    rng: Rng,
}

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.sizes.len() > 1 && self.rng.u8(..8) == 0 {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let size = self.rng.usize(self.sizes.clone()).min(buffer.len());
        self.rest.read(&mut buffer[..size])
    }
}
