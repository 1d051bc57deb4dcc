//! Collecting rules, as the derive collects attributes.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use lexgen_core::compile::compile;
use lexgen_core::grammar::{
    Action, ActionId, After, Case, Gives, Grammar, Limits, LineEnds, Mode, ModeChange, ModeId,
    Pattern, PatternText, Priority, Ranking, Rule, RuleId, SourceKind, Subpattern, Syntax,
    VariantId,
};

use super::error::{BuildError, BuildFault};
use super::lexer::BuiltLexer;
use super::program::{Loaded, Reply};

/// Builds a lexer while the program runs, as for keywords that are read from a file.
///
/// Its tokens are values of any type `K`. Patterns, priorities, limits and messages are the
/// derive's, and so is the scanner. An option such as [`priority`](Self::priority) applies to the
/// rule added last.
///
/// ```
/// use lexgen_runtime::Builder;
///
/// let lexer = Builder::new()
///     .skip(" +")
///     .token("let", "keyword")
///     .ignore_case()
///     .regex("[a-zA-Z]+", "name")
///     .build()?;
/// let items: Vec<_> = lexer.scan("LET x?").collect();
/// assert_eq!(items, [Ok("keyword"), Ok("name"), Err(())]);
/// # Ok::<(), lexgen_runtime::BuildError>(())
/// ```
#[must_use = "call `build` to make the lexer"]
pub struct Builder<K, S: ?Sized = str> {
    /// Until `build`, its rules have only the modes that they name, and no actions.
    grammar: Grammar,
    /// What each rule does.
    effects: Vec<Effect<K>>,
    trivia: Vec<K>,
    /// For each mode that has one: the kind of its unmatched text.
    unmatched: Vec<(ModeId, K)>,
    modes: Vec<String>,
    faults: Vec<BuildFault>,
    source: PhantomData<fn(&S)>,
}

struct Effect<K> {
    /// The error says whether the match is skipped or rejected.
    kind: Result<K, Gives>,
    mode_change: Option<ModeChange>,
    /// The kinds in `after`, or with `true` in `not_after`.
    after: Option<(Vec<K>, bool)>,
}

impl<K> Builder<K> {
    /// Starts a lexer of `&str`.
    pub fn new() -> Self {
        Self::of(SourceKind::Text)
    }
}

impl<K> Default for Builder<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K> Builder<K, [u8]> {
    /// Starts a lexer of `&[u8]`. A pattern that is not UTF-8 is read as a byte string is.
    pub fn bytes() -> Self {
        Self::of(SourceKind::Bytes)
    }
}

/// Rules.
impl<K, S: AsRef<[u8]> + ?Sized> Builder<K, S> {
    /// Adds a rule for exactly this text, like `#[token]`.
    pub fn token(self, text: impl AsRef<S>, kind: K) -> Self {
        self.rule("token", text.as_ref(), Syntax::Literal, Ok(kind))
    }

    /// Adds a rule for a regular expression, like `#[regex]`.
    pub fn regex(self, pattern: impl AsRef<S>, kind: K) -> Self {
        self.rule("regex", pattern.as_ref(), Syntax::Regex, Ok(kind))
    }

    /// Adds a rule whose matches give no item.
    pub fn skip(self, pattern: impl AsRef<S>) -> Self {
        self.rule("skip", pattern.as_ref(), Syntax::Regex, Err(Gives::Nothing))
    }

    /// Adds a rule whose matches are error items.
    pub fn reject(self, pattern: impl AsRef<S>) -> Self {
        self.rule("reject", pattern.as_ref(), Syntax::Regex, Err(Gives::Error))
    }

    /// Names a pattern, which others use as `(?&name)`.
    pub fn subpattern(mut self, name: &str, pattern: impl AsRef<S>) -> Self {
        if self.grammar.subpatterns.iter().any(|it| it.name == name) {
            return self.fault(format!(
                "subpattern `{name}` is given twice\nhelp: remove or rename one"
            ));
        }
        let (name, text) = (name.to_owned(), pattern_text(pattern.as_ref().as_ref()));
        self.grammar.subpatterns.push(Subpattern { name, text });
        self
    }

    fn rule(mut self, method: &str, pattern: &S, syntax: Syntax, kind: Result<K, Gives>) -> Self {
        let text = pattern_text(pattern.as_ref());
        self.grammar.rules.push(Rule {
            name: match &text {
                PatternText::Text(text) => format!("{method} {text:?}"),
                PatternText::Bytes(bytes) => format!("{method} b\"{}\"", bytes.escape_ascii()),
            },
            pattern: Pattern {
                text,
                syntax,
                case: Case::Exact,
            },
            priority: None,
            modes: Vec::new(),
            after: None,
            action: ActionId::new(0),
        });
        self.effects.push(Effect {
            kind,
            mode_change: None,
            after: None,
        });
        self
    }
}

/// Options of the rule added last.
impl<K, S: ?Sized> Builder<K, S> {
    /// At equal length, the higher priority wins.
    pub fn priority(self, priority: usize) -> Self {
        self.option("priority", |rule, _| {
            rule.priority = Some(Priority(priority))
        })
    }

    /// Matches in any letter case, by Unicode's simple case folding.
    pub fn ignore_case(self) -> Self {
        self.option("ignore_case", |rule, _| rule.pattern.case = Case::Ignore)
    }

    /// Matches `a` to `z` in either case.
    pub fn ignore_ascii_case(self) -> Self {
        self.option("ignore_ascii_case", |rule, _| {
            rule.pattern.case = Case::IgnoreAscii
        })
    }

    /// Puts the rule in this mode, in place of the first. Call it again to add another.
    pub fn mode(mut self, name: &str) -> Self {
        let mode = self.find_mode(name);
        self.option("mode", |rule, _| rule.modes.push(mode))
    }

    /// Puts the rule in every mode that has been declared.
    pub fn in_every_mode(self) -> Self {
        let modes = (0..self.modes.len()).map(ModeId::new);
        self.option("in_every_mode", |rule, _| rule.modes.extend(modes))
    }

    /// The rule applies only if the last token is of one of these kinds.
    pub fn after(self, kinds: impl IntoIterator<Item = K>) -> Self {
        self.option("after", |_, effect| {
            effect.after = Some((Vec::from_iter(kinds), false))
        })
    }

    /// The rule applies only if the last token is of none of these kinds.
    pub fn not_after(self, kinds: impl IntoIterator<Item = K>) -> Self {
        self.option("not_after", |_, effect| {
            effect.after = Some((Vec::from_iter(kinds), true))
        })
    }

    /// A match remembers the current mode and enters this one.
    pub fn push(mut self, name: &str) -> Self {
        let mode = self.find_mode(name);
        self.option("push", |_, effect| {
            effect.mode_change = Some(ModeChange::Push(mode))
        })
    }

    /// A match returns to the mode remembered last.
    pub fn pop(self) -> Self {
        self.option("pop", |_, effect| {
            effect.mode_change = Some(ModeChange::Pop)
        })
    }

    /// A match replaces the current mode.
    pub fn switch(mut self, name: &str) -> Self {
        let mode = self.find_mode(name);
        self.option("switch", |_, effect| {
            effect.mode_change = Some(ModeChange::Switch(mode))
        })
    }

    fn option(mut self, name: &str, set: impl FnOnce(&mut Rule, &mut Effect<K>)) -> Self {
        let (Some(rule), Some(effect)) = (self.grammar.rules.last_mut(), self.effects.last_mut())
        else {
            return self.fault(format!(
                "`{name}` applies to the rule added last, but there is none\nhelp: call it after `token`, `regex` or `skip`"
            ));
        };
        set(rule, effect);
        self
    }

    fn find_mode(&mut self, name: &str) -> ModeId {
        let index = self.modes.iter().position(|known| known == name);
        if index.is_none() {
            let message =
                format!("there is no mode `{name}`\nhelp: declare it first, with `modes`");
            (self.faults).push(BuildFault::new(message, self.effects.len().checked_sub(1)));
        }
        ModeId::new(index.unwrap_or(0))
    }
}

/// Options of the whole lexer.
impl<K, S: ?Sized> Builder<K, S> {
    /// Declares modes, before the rules that name them. A scanner starts in the first.
    pub fn modes(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        for name in names.into_iter().map(Into::into) {
            if self.modes.contains(&name) {
                return self.fault(format!("mode `{name}` is declared twice\nhelp: remove one"));
            }
            self.modes.push(name);
            self.grammar.modes.resize(self.modes.len(), Mode::default());
        }
        self
    }

    /// Declares a mode that has all the rules of `parent` too, like `modes(parent, name: parent)`.
    pub fn mode_inheriting(mut self, name: &str, parent: &str) -> Self {
        let (parent, index) = (self.find_mode(parent), self.modes.len());
        self = self.modes([name]);
        if let Some(mode) = self
            .grammar
            .modes
            .get_mut(index)
            .filter(|_| parent.index() < index)
        {
            mode.parent = Some(parent);
        }
        self
    }

    /// Names the kinds that [`after`](Self::after) and [`not_after`](Self::not_after) pass over.
    pub fn trivia(mut self, kinds: impl IntoIterator<Item = K>) -> Self {
        self.trivia.extend(kinds);
        self
    }

    /// In this mode, or with `None` in the first, all the text up to the next match is one token of
    /// `kind`, like `#[unmatched(merge = true)]`.
    pub fn merge_unmatched(mut self, mode: Option<&str>, kind: K) -> Self {
        let mode = mode.map_or(ModeId::new(0), |name| self.find_mode(name));
        self.unmatched.push((mode, kind));
        self
    }

    /// Only LF ends a line, like `line_ends = lf`.
    pub fn lf_only(mut self) -> Self {
        self.grammar.line_ends = LineEnds::Lf;
        self
    }

    /// At equal length the rule added first wins, unless priorities say otherwise.
    pub fn in_order(mut self) -> Self {
        self.grammar.ranking = Ranking::InOrder;
        self
    }

    /// Changes how many states the automaton may have, like `limit(states = …)`.
    pub fn limit_states(self, limit: usize) -> Self {
        self.limit("states", limit, |limits| &mut limits.states)
    }

    /// Changes how large the patterns may be, like `limit(positions = …)`.
    pub fn limit_positions(self, limit: usize) -> Self {
        self.limit("positions", limit, |limits| &mut limits.positions)
    }

    /// Changes how deep a pattern may nest, like `limit(nesting = …)`.
    pub fn limit_nesting(self, limit: usize) -> Self {
        self.limit("nesting", limit, |limits| &mut limits.nesting)
    }

    fn limit(mut self, name: &str, limit: usize, field: fn(&mut Limits) -> &mut usize) -> Self {
        let ceiling = *field(&mut { Limits::CEILING });
        if !(1..=ceiling).contains(&limit) {
            return self.fault(format!("the limit on {name} must be from 1 to {ceiling}"));
        }
        *field(&mut self.grammar.limits) = limit;
        self
    }

    fn fault(mut self, message: String) -> Self {
        self.faults.push(BuildFault::new(message, None));
        self
    }

    fn of(source: SourceKind) -> Self {
        Self {
            grammar: Grammar::new(source),
            effects: Vec::new(),
            trivia: Vec::new(),
            unmatched: Vec::new(),
            modes: Vec::new(),
            faults: Vec::new(),
            source: PhantomData,
        }
    }
}

impl<K: Clone + PartialEq, S: ?Sized> Builder<K, S> {
    /// Builds the automaton. Rules of equal kind may match the same text.
    ///
    /// # Errors
    ///
    /// Wherever the derive gives a compile error: a bad pattern, a tie between two rules, an
    /// unknown or empty mode, or a limit that is passed.
    pub fn build(self) -> Result<BuiltLexer<K, S>, BuildError> {
        let Self {
            mut grammar,
            effects,
            trivia,
            unmatched,
            modes,
            mut faults,
            source,
        } = self;
        let mut kinds = Vec::new();
        let mut variant = |kind: K| VariantId::new(index_in(&mut kinds, kind));
        grammar.trivia = trivia.into_iter().map(&mut variant).collect();
        let mut action = |gives, mode_change: Option<_>| {
            let silent = gives == Gives::Nothing && mode_change.is_none();
            let action = Action {
                silent,
                mode_change,
                gives,
                ..Action::default()
            };
            ActionId::new(index_in(&mut grammar.actions, action))
        };
        for (rule, effect) in grammar.rules.iter_mut().zip(effects) {
            if rule.modes.is_empty() {
                rule.modes = vec![ModeId::new(0)];
            }
            let gives = effect
                .kind
                .map_or_else(|other| other, |it| Gives::Token(variant(it)));
            rule.action = action(gives, effect.mode_change);
            rule.after = effect.after.map(|(kinds, negated)| After {
                variants: kinds.into_iter().map(&mut variant).collect(),
                negated,
            });
        }
        for (mode, kind) in unmatched {
            let mode = &mut grammar.modes[mode.index()];
            (mode.unmatched, mode.merges_unmatched) =
                (Some(action(Gives::Token(variant(kind)), None)), true);
        }
        for index in 0..grammar.modes.len() {
            if let Mode {
                parent: Some(parent),
                unmatched: None,
                ..
            } = grammar.modes[index]
            {
                grammar.modes[index] = Mode {
                    parent: Some(parent),
                    ..grammar.modes[parent.index()]
                };
            }
        }

        if faults.is_empty() {
            faults.extend(grammar.without_rules(&modes).map(|name| {
                let help = "give it one, with `mode`, or remove it";
                BuildFault::new(format!("mode `{name}` has no rules\nhelp: {help}"), None)
            }));
        }
        // A rule with a faulty option could tie where the right one would not.
        if !faults.is_empty() {
            return Err(BuildError(faults));
        }
        let has_groups = |&rule: &RuleId| {
            let action = &grammar.actions[grammar.rules[rule.index()].action.index()];
            matches!(action.gives, Gives::Token(_)) && grammar.may_have_groups(rule)
        };
        let capturing: Vec<_> = (0..grammar.rules.len())
            .map(RuleId::new)
            .filter(has_groups)
            .collect();
        grammar.capture(&capturing);
        let convert = |faults: Vec<_>| faults.into_iter().map(BuildFault::of).collect();
        let compiled = compile(&grammar).map_err(|faults| BuildError(convert(faults)))?;
        let (kinds, replies) = (grammar.actions.iter())
            .map(|action| match action.gives {
                Gives::Token(variant) => (Some(kinds[variant.index()].clone()), Reply::Token),
                Gives::Nothing => (None, Reply::Skip),
                Gives::Error => (None, Reply::Reject),
            })
            .unzip();
        Ok(BuiltLexer {
            loaded: Loaded::new(compiled.tables),
            kinds,
            replies,
            modes,
            warnings: convert(compiled.shadowed),
            source,
        })
    }
}

impl<K, S: ?Sized> Debug for Builder<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules: Vec<_> = self.grammar.rules.iter().map(|rule| &rule.name).collect();
        (f.debug_struct("Builder").field("rules", &rules)).finish_non_exhaustive()
    }
}

/// Where `item` is in `list`, which gains it if it is new.
fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter()
        .position(|known| *known == item)
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}

fn pattern_text(bytes: &[u8]) -> PatternText {
    String::from_utf8(bytes.to_vec()).map_or_else(
        |error| PatternText::Bytes(error.into_bytes()),
        PatternText::Text,
    )
}
