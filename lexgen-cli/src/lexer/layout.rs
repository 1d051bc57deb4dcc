//! The runtime's machine for indentation, set up from a definition instead of by generated code.

use lexgen_core::rules::{Layout, Role, VariantId};
use lexgen_runtime::__private::engine::{Automaton, Engine};
use lexgen_runtime::__private::layout::{self, Event, Indentation, Rules, Token};

pub struct OffSide<'a> {
    layout: &'a Layout,
    roles: Vec<layout::Role>,
    machine: Indentation<Vec<u32>>,
}

impl<'a> OffSide<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let role = |role: &Role| match role {
            Role::Code => layout::Role::Code,
            Role::Trivia => layout::Role::Trivia,
            Role::Open => layout::Role::Open,
            Role::Close => layout::Role::Close,
            Role::LineEnd => layout::Role::LineEnd,
        };
        Self {
            layout,
            roles: layout.roles.iter().map(role).collect(),
            machine: Indentation::new(vec![0; layout.level_limit]),
        }
    }

    pub fn next(
        &mut self,
        engine: &mut Engine,
        tables: impl Automaton,
        text: &[u8],
        mode: u16,
    ) -> Event {
        let rules = Rules {
            roles: &self.roles,
            tab: self.layout.tab,
        };
        self.machine.next(&rules, engine, tables, text, mode)
    }

    /// Notes that the last event gave no item.
    pub fn skipped(&mut self) {
        self.machine.skipped();
    }

    /// The variant for `token`, unless the lexer skips it.
    pub fn variant(&self, token: Token) -> Option<VariantId> {
        match token {
            Token::Newline => Some(self.layout.newline),
            Token::SoftNewline => self.layout.soft_newline,
            Token::Indent => Some(self.layout.indent),
            Token::Dedent => Some(self.layout.dedent),
        }
    }
}
