//! Running a model through the generator and every path of the runtime.

use lexgen_core::compile::compile;
use lexgen_core::grammar::Grammar;
use lexgen_core::tables;
use lexgen_runtime::__private::{Built, PairCache};

pub use crate::drive::Path;
use crate::drive::{Numbered, drive, morphs_after};
use crate::judge::Judge;
use crate::model::{Effect, Item, Model};
use crate::program::{Modelled, metered};

impl<P: Clone> Numbered for Built<P> {
    fn number(&self) -> usize {
        self.action.into()
    }
}

/// A model and its tables.
pub struct Trial<'m> {
    model: &'m Model,
    /// What the generator made of the model.
    pub tables: tables::Tables,
}

impl<'m> Trial<'m> {
    /// `None` if the automaton is past the limits.
    ///
    /// # Panics
    ///
    /// If the generator finds any other fault.
    pub fn new(model: &'m Model) -> Option<Self> {
        let mut grammar = model.grammar();
        grammar.limits.states = 20_000;
        Self::with_grammar(model, &grammar)
    }

    /// Like [`Trial::new`], with a grammar that was changed from the model's.
    pub fn with_grammar(model: &'m Model, grammar: &Grammar) -> Option<Self> {
        match compile(grammar) {
            Ok(compiled) => Some(Self::with_tables(model, compiled.tables)),
            Err(faults) if faults[0].message.contains("limit") => None,
            Err(faults) => panic!("{faults:#?}\n{model:#?}"),
        }
    }

    /// With tables from elsewhere.
    pub fn with_tables(model: &'m Model, tables: tables::Tables) -> Self {
        Self { model, tables }
    }

    /// The items of `text`.
    pub fn items(&self, text: &[u8], path: Path) -> Vec<Item> {
        let mut items = Vec::new();
        self.for_each_item(text, path, &mut |item| items.push(item));
        items
    }

    /// Gives each item to `take` as soon as the scanner has it.
    pub fn for_each_item(&self, text: &[u8], path: Path, take: &mut dyn FnMut(Item)) {
        let (model, mut loaded) = (self.model, metered(&self.tables));
        if path == Path::Pairs {
            loaded.pairs = pairs_of(&self.tables);
        }
        let reach = model.rules.iter().map(|rule| match rule.effect {
            // The callback goes on to the end of a character, and must stay short of the edge.
            Effect::Bump(bytes) => bytes + 4,
            _ => 0,
        });
        let reach = reach.max().unwrap_or(0);
        match self.tables.is_text {
            true => {
                let (text, program) =
                    (str::from_utf8(text).unwrap(), Modelled::new(model, &loaded));
                drive::<Built<Modelled<'_, str>>, _, _, _, _, _>(text, program, reach, path, take);
            }
            false => {
                let program = Modelled::new(model, &loaded);
                drive::<Built<Modelled<'_, [u8]>>, _, _, _, _, _>(text, program, reach, path, take);
            }
        }
    }

    /// Checks every path against `judge`, and returns the items.
    ///
    /// # Panics
    ///
    /// At the first difference.
    pub fn check(&self, judge: &mut Judge<'_>, text: &[u8]) -> Vec<Item> {
        check_paths(self.model, judge, text, |path| self.items(text, path))
    }
}

/// Checks that `items` agrees with `judge` on every path that a text of this length can tell apart.
pub fn check_paths(
    model: &Model,
    judge: &mut Judge<'_>,
    text: &[u8],
    items: impl Fn(Path) -> Vec<Item>,
) -> Vec<Item> {
    let mut paths = vec![Path::Default, Path::Portable, Path::Pieces(5000)];
    if text.len() > 32_000 {
        paths.push(Path::Pairs);
    } else {
        paths.extend([
            Path::Clones,
            Path::Cursor,
            Path::Cuts(40),
            Path::Pushes(700),
        ]);
    }
    if text.len() < 500 {
        paths.extend([
            Path::Peeks,
            Path::Resumes,
            Path::Pushes(5),
            Path::Pieces(1),
            Path::Morphs(3),
        ]);
    }
    // As from a terminal, where a window often ends at the same offset as the one before.
    let first_line = text.iter().take(20).position(|&byte| byte == b'\n');
    paths.extend(
        first_line
            .filter(|_| text.len() < 500)
            .map(|end| Path::Pieces(end + 1)),
    );
    let whole = judge.items(text);
    for path in paths {
        let expected = match path {
            Path::Morphs(period) => {
                &judge.items_with_morphs(text, |index, item| morphs_after(period, index, item))
            }
            _ => &whole,
        };
        if judge.has_given_up() {
            break;
        }
        let found = items(path);
        let same = (found.iter().zip(expected))
            .take_while(|(a, b)| a == b)
            .count();
        let from = same.checked_sub(1).map_or(0, |last| expected[last].1.end);
        assert!(
            found == *expected,
            "{path:?} gives {:?} in place of {:?}, after byte {from}, between \"{}\" and \"{}\", with {}",
            found.get(same),
            expected.get(same),
            text[from.saturating_sub(30)..from].escape_ascii(),
            text[from..text.len().min(from + 60)].escape_ascii(),
            model.summary(),
        );
    }
    whole
}

/// The table of pairs, if the lexer is small enough to have one.
pub fn pairs_of(tables: &tables::Tables) -> Option<Box<PairCache>> {
    #[inline(never)]
    fn empty() -> Box<PairCache> {
        Box::new(PairCache::new())
    }
    // On its way to the heap, the table passes through the stack several times. WebAssembly has no
    // threads, and gets a large stack from the linker.
    let roomy = std::thread::Builder::new().stack_size(16 * size_of::<PairCache>());
    let cache = (roomy.spawn(empty)).map_or_else(|_| empty(), |it| it.join().unwrap());
    cache.fill(tables).then_some(cache)
}
