//! The named groups of the current match.

use super::{Lexer, Scanner};
use crate::engine::Automaton;
use crate::text::position::Span;
use crate::text::source::Source;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// In a callback, the text of the group `(?<name>…)` of the rule that has matched.
    ///
    /// It is `None` if the group took no part in the match or the rule has no such group, and always
    /// outside a callback. `bump` and `shrink` do not change it. Each call may read the match once more.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("0x(?<digits>[0-9a-f]+)u?", |scanner| {
    ///         u32::from_str_radix(scanner.group("digits")?, 16).ok()
    ///     })]
    ///     Hex(u32),
    /// }
    ///
    /// assert_eq!(Token::lexer("0xffu").next(), Some(Ok(Token::Hex(255))));
    /// ```
    #[inline]
    pub fn group(&self, name: &str) -> Option<<T::Source as Source>::Slice<'s>> {
        let (action, span) = self.matched.at(self.engine.start())?;
        Some(self.cut(T::find_group(self, action, span, name)?))
    }

    /// Where the group `name` is in the source. `registers` are enough for the search, and unset.
    #[inline]
    pub(crate) fn search_group(
        &self,
        action: u16,
        span: Span,
        name: &str,
        registers: &mut [usize],
    ) -> Option<Span> {
        let (automaton, text) = (T::automaton(&self.extras), self.source.raw_bytes());
        let token = (self.engine).with_groups(automaton.tables(), text, action, span)?;
        let index = token.index_of(name)?;
        token.search(registers);
        token.group(index, registers)
    }

    /// Whether the groups of the current token, a match of `action`, depend on text yet to come.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn awaits_groups(&self, action: u16) -> bool {
        let (automaton, text) = (T::automaton(&self.extras), self.source.raw_bytes());
        let (tables, span) = (automaton.tables(), self.engine.start()..self.engine.end());
        self.is_prefix()
            && (self.engine.with_groups(tables, text, action, span))
                .is_some_and(|it| it.sight().is_err())
    }
}
