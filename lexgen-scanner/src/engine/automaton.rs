//! Where the loops get their tables.

use lexgen_tables::{Bytes, Tables};

use super::pairs::PairCache;

/// A lexer's tables. A derived lexer is a type of no size that names a constant, so that its loops
/// are compiled with every address and bound known.
pub trait Automaton: Copy {
    /// How the arrays are held.
    type Bytes: Bytes;

    /// The tables' width, if the type settles it. Loops for other widths are then not compiled.
    const WIDTH: Option<u8> = None;

    /// The tables.
    fn tables(&self) -> &Tables<Self::Bytes>;

    /// How many bytes a state takes.
    #[inline(always)]
    fn width(&self) -> u8 {
        self.tables().width
    }

    /// Where to keep a table that is made from them, if anywhere.
    fn pair_cache(&self) -> Option<&PairCache>;
}
