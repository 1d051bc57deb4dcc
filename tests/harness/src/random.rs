//! Random lexers and texts. The alphabet is small, so that rules overlap and texts match them.

use lexgen_core::grammar::{After, ModeChange, ModeId, Role, SourceKind, VariantId};

use crate::dice::Dice;
use crate::model::{Alternative, Effect, GROUPS, Lookahead, Model, ModelRule, Special};

const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "c", " ", " ", "\n", "\r", "\"", "é", "è", "€", "𝄞",
];
const LITERALS: &[&str] = &[
    "a", "a", "b", "b", "c", " ", r"\n", "\"", "é", "€", "𝄞", "ab",
];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^\"]",
    ".",
    "(?s:.)",
    r"[ \r\n]",
    "[aé€]",
    "[é-𝄞]",
    "(?i:A)",
];
const BYTE_CLASSES: &[&str] = &[
    r"(?-u:\xC3)",
    r"(?-u:[\x80-\xFF])",
    "(?-u:[^a])",
    r"(?-u:\xFF)",
];
const ANY_CHARACTER: &str = "(?s:.)";
const STARTS: &[&str] = &["^", "(?m:^)", "(?mR:^)", r"\b", r"(?-u:\b)", r"\b{start}"];
const ENDS: &[&str] = &["$", "(?m:$)", "(?mR:$)", r"\b", r"(?-u:\b)"];

/// Rules that read far before they fail, each with a line that makes it do so.
pub const UNCLOSED: [(&str, &str); 3] = [
    (" *a[^€]*€", " a\n"),
    ("a[^€]*€", "a\n"),
    (r"[ \n]*b[^€]*€", " b\n"),
];

/// The anchors that `fancy-regex` has too.
const COMMON_ANCHORS: &[&str] = &["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B"];

/// What a random lexer may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// Regular patterns and skips.
    Regular,
    /// Callbacks that move the cursor, too.
    Callbacks,
    /// Modes, too.
    Modes,
    /// Anchors and lookahead, at the ends of a pattern.
    Assertions,
    /// Anchors and lookarounds anywhere.
    Lookarounds,
    /// Lazy repetition, with anchors.
    Lazy,
    /// Lazy repetition, with lookarounds.
    LazyLookahead,
    /// A lexer of bytes, with raw bytes in its patterns and invalid UTF-8 in its texts.
    Bytes,
    /// Modes, indentation, nesting, callbacks, anchors and lookarounds together. Every new feature
    /// joins this one.
    Mixed,
}

impl Flavour {
    /// Every flavour.
    pub const ALL: [Self; 9] = [
        Self::Regular,
        Self::Callbacks,
        Self::Modes,
        Self::Assertions,
        Self::Lookarounds,
        Self::Lazy,
        Self::LazyLookahead,
        Self::Bytes,
        Self::Mixed,
    ];
}

/// A source of random lexers and texts.
pub struct Random {
    dice: Dice,
    flavour: Flavour,
    made_lazy: bool,
    /// Whether assertions may stand anywhere in a pattern.
    asserts_anywhere: bool,
}

impl Random {
    /// The same seed gives the same lexers and texts.
    pub fn new(seed: u64, flavour: Flavour) -> Self {
        Self::with_dice(Dice::seeded(seed), flavour)
    }

    /// Makes every choice with `dice`.
    pub fn with_dice(dice: Dice, flavour: Flavour) -> Self {
        Self {
            dice,
            flavour,
            made_lazy: false,
            asserts_anywhere: false,
        }
    }

    /// A lexer that has no faults.
    pub fn model(&mut self) -> Model {
        let mode_count = match self.flavour {
            Flavour::Modes => self.dice.usize(2..4),
            Flavour::Mixed => self.dice.usize(1..4),
            _ => 1,
        };
        self.asserts_anywhere = match self.flavour {
            Flavour::Lookarounds => true,
            Flavour::Lazy | Flavour::LazyLookahead | Flavour::Bytes | Flavour::Mixed => {
                self.dice.u8(..3) == 0
            }
            _ => false,
        };
        let count = self.dice.usize(1..7) * mode_count;
        let mut rules: Vec<_> = (0..count)
            .map(|nth| self.rule(nth % mode_count, mode_count))
            .collect();
        // Without these, errors would keep most texts off the quick paths. Nor can the judge tell
        // where an error ends among assertions that stand anywhere.
        if self.dice.bool() || self.asserts_anywhere {
            let any = match self.flavour {
                Flavour::Bytes if self.asserts_anywhere => "(?s-u:.)",
                _ => ANY_CHARACTER,
            };
            let catch_all = |mode| ModelRule {
                mode,
                ..ModelRule::plain(any, Effect::None)
            };
            rules.extend((0..mode_count).map(catch_all));
        }
        // So many states need wider cells.
        if self.dice.u8(..6) == 0 {
            rules.push(ModelRule::plain("c{300}", Effect::None));
        }
        let source = if self.flavour == Flavour::Bytes {
            SourceKind::Bytes
        } else {
            SourceKind::Text
        };
        let mut model = Model {
            rules,
            mode_count,
            source,
            ..Model::plain(&[])
        };
        if self.flavour == Flavour::Mixed {
            self.mix(&mut model);
        }
        model
    }

    /// Adds small limits, tokens without rules, and the shapes of rule that real languages have.
    fn mix(&mut self, model: &mut Model) {
        model.mode_limit = self.dice.usize(1..5);
        let specials = [Special::SoftNewline, Special::Unmatched, Special::Eof];
        model.specials = specials.into_iter().filter(|_| self.dice.bool()).collect();
        // An indented language need have no rule for the blanks that open a line.
        if !self.asserts_anywhere && self.dice.u8(..3) == 0 {
            let may_take_blanks = |rule: &ModelRule| rule.pattern().contains([' ', '.', '^']);
            (model.rules).retain(|rule| rule.mode > 0 || !may_take_blanks(rule));
            model.rules.push(ModelRule::plain("[ab]", Effect::None));
        }
        let mut add = |random: &mut Self, pattern: &str, effect, role| {
            let mode = random
                .dice
                .usize(..2 * model.mode_count)
                .saturating_sub(model.mode_count);
            let rule = ModelRule {
                mode,
                role,
                ..ModelRule::plain(pattern, effect)
            };
            model.rules.insert(0, rule);
        };
        if self.dice.u8(..4) == 0 {
            add(self, "ab", Effect::Nested("ab", "c"), Role::Code);
        }
        if self.dice.bool() {
            let (unclosed, _) = UNCLOSED[self.dice.usize(..UNCLOSED.len())];
            add(self, unclosed, Effect::None, Role::Code);
        }
        if self.dice.u8(..3) > 0 {
            if self.dice.bool() {
                add(self, r"c(\r\n?|\n)", Effect::Skip, Role::Trivia);
            }
            for _ in 0..2 {
                add(self, r"\r\n?|\n", Effect::None, Role::LineEnd);
            }
            model.indent_limit = self.dice.usize(1..5);
        }
        if model.mode_count > 1 && self.dice.u8(..3) == 0 {
            // One mode only looks at how a line starts, and another takes the line.
            let [first, second] = [0, 1].map(|mode| ModeChange::Switch(ModeId::new(mode)));
            let look = ModelRule::plain("[a-c]", Effect::GiveBack(second));
            let take = ModelRule {
                mode: 1,
                ..ModelRule::plain(r"[^\n]{0,9}\n", Effect::Change(first))
            };
            model.rules.splice(..0, [look, take]);
        }
        self.add_context(model);
    }

    /// Makes rules depend on the last token, and gives the modes more to differ in.
    pub fn add_context(&mut self, model: &mut Model) {
        let count = model.mode_count;
        let mut some_mode = || Some(self.dice.usize(..2 * count)).filter(|&mode| mode < count);
        (model.heir, model.merging, model.unfinished) =
            (some_mode().filter(|&it| it > 0), some_mode(), some_mode());
        (model.strict_tabs, model.lf_only) = (self.dice.bool(), self.dice.u8(..4) == 0);
        let actions = model.rules.len() + Special::Eof as usize;
        model.trivia = (0..actions).filter(|_| self.dice.u8(..8) == 0).collect();
        for _ in 0..self.dice.usize(..4) {
            let variants = (0..actions)
                .filter(|_| self.dice.u8(..3) == 0)
                .map(VariantId::new)
                .collect();
            let (negated, rule) = (self.dice.bool(), self.dice.usize(..model.rules.len()));
            let catches_all = model.rules[rule].alternatives[0].body == ANY_CHARACTER;
            if !(catches_all && self.asserts_anywhere) {
                model.rules[rule].after = Some(After { variants, negated });
            }
        }
    }

    /// A few characters, to be repeated. Such a text makes the same thing happen very often.
    pub fn unit(&mut self) -> String {
        let body: String = (0..self.dice.usize(1..4))
            .map(|_| self.pick(CHARACTERS))
            .collect();
        match self.dice.u8(..3) {
            0 => body,
            1 => format!("{body}\n"),
            _ => format!(" {body}\n"),
        }
    }

    /// At least `length` bytes, with runs of all lengths.
    pub fn text(&mut self, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        if self.dice.u8(..10) == 0 {
            text.extend_from_slice("\u{FEFF}".as_bytes());
        }
        while text.len() < length {
            let piece = match self.dice.u8(..12) {
                0 if self.flavour == Flavour::Bytes => self.not_utf8()[self.dice.usize(..4)],
                0 | 1 if self.flavour == Flavour::Mixed => self
                    .pick(&["\n ", "\n  ", "\n\t", "\r\n   ", "\nc\n ", "\n \x0C"])
                    .as_bytes(),
                _ => self.pick(CHARACTERS).as_bytes(),
            };
            let times = match self.dice.u16(..400) {
                0 => self.dice.usize(..400),
                1..20 => self.dice.usize(..40),
                _ => 1,
            };
            text.extend(piece.repeat(times.min(length)));
        }
        text
    }

    /// A pattern that cannot match the empty string, with some of the [`GROUPS`].
    pub fn pattern_with_groups(&mut self) -> String {
        let (count, mut pattern) = (self.dice.usize(1..5), String::new());
        let depth = if self.flavour == Flavour::LazyLookahead {
            1
        } else {
            2
        };
        let solid = self.dice.usize(..count);
        for nth in 0..count {
            let part = if nth == solid {
                self.solid(depth)
            } else {
                self.any(depth)
            };
            pattern += &format!("({part})");
        }
        let mut names = GROUPS.iter();
        for (at, _) in pattern.clone().rmatch_indices('(') {
            if !pattern[at..].starts_with("(?")
                && self.dice.bool()
                && let Some(name) = names.next()
            {
                pattern.insert_str(at + 1, &format!("?<{name}>"));
            }
        }
        pattern
    }

    /// Pieces of text that are not UTF-8, and that the judge reads rightly with the last model.
    pub fn not_utf8(&self) -> [&'static [u8]; 4] {
        // Looking back from a `\b`, the judge's crate takes a stray continuation byte for the
        // character before it.
        let stray: &[u8] = match self.asserts_anywhere {
            true => b"\xFF\x80",
            false => b"\x80",
        };
        [b"\xC3", b"\xFF", stray, b"\xE2"]
    }

    /// Lets the patterns that are made from now on have assertions anywhere.
    pub fn asserting_anywhere(self) -> Self {
        Self {
            asserts_anywhere: true,
            ..self
        }
    }

    fn pick(&mut self, list: &[&'static str]) -> &'static str {
        list[self.dice.usize(..list.len())]
    }

    fn rule(&mut self, mode: usize, mode_count: usize) -> ModelRule {
        self.made_lazy = false;
        let alternatives = (0..1 + self.dice.usize(..4) / 3)
            .map(|_| self.alternative())
            .collect();
        let other = self.dice.usize(..mode_count);
        if self.flavour == Flavour::Mixed {
            return self.mixed_rule(alternatives, mode, other);
        }
        let effect = match (self.dice.u8(..10), self.flavour) {
            (0..3, _) => Effect::Skip,
            (3, Flavour::Callbacks | Flavour::Modes) => Effect::Bump(1 << self.dice.usize(..12)),
            (4, Flavour::Callbacks) => Effect::Bump(self.dice.usize(..4)),
            (5, Flavour::Callbacks) => Effect::Shrink,
            (4, Flavour::Modes) => Effect::Change(ModeChange::Push(ModeId::new(other))),
            (5, Flavour::Modes) => Effect::Change(ModeChange::Pop),
            (6, Flavour::Modes) => Effect::Change(ModeChange::Switch(ModeId::new(other))),
            (7, Flavour::Modes) => Effect::Surprise(other),
            _ => Effect::None,
        };
        ModelRule {
            alternatives,
            lazy: self.made_lazy,
            mode,
            ..ModelRule::plain("", effect)
        }
    }

    fn mixed_rule(
        &mut self,
        mut alternatives: Vec<Alternative>,
        mode: usize,
        other: usize,
    ) -> ModelRule {
        let changes = [
            ModeChange::Push,
            ModeChange::Switch,
            ModeChange::Switch,
            |_| ModeChange::Pop,
        ];
        let change = changes[self.dice.usize(..4)](ModeId::new(other));
        let effect = match self.dice.u8(..14) {
            0 | 1 => Effect::Skip,
            2..5 => Effect::Change(change),
            5 | 6 => Effect::GiveBack(change),
            7 => Effect::SkipBack(change),
            8 => [Effect::Shrink, Effect::Bump(2), Effect::Surprise(other)][self.dice.usize(..3)],
            9 => Effect::Reject,
            10 => Effect::Groups,
            _ => Effect::None,
        };
        if effect == Effect::Groups {
            let anywhere = std::mem::take(&mut self.asserts_anywhere);
            let body = self.pattern_with_groups();
            let after = self.dice.bool().then(|| Lookahead::Look(self.pick(ENDS)));
            alternatives = vec![Alternative {
                body,
                after,
                ..Alternative::default()
            }];
            self.asserts_anywhere = anywhere;
        }
        // Giving a long match back again and again is quadratic, as the manual says.
        if matches!(
            effect,
            Effect::GiveBack(_) | Effect::SkipBack(_) | Effect::Shrink
        ) {
            for alternative in &mut alternatives {
                alternative.body = self.solid(0);
            }
        }
        let role = match self.dice.u8(..12) {
            _ if effect.skips() => Role::Trivia,
            0 => Role::Open,
            1 | 2 => Role::Close,
            3 => Role::Trivia,
            _ => Role::Code,
        };
        ModelRule {
            alternatives,
            lazy: false,
            mode,
            effect,
            after: None,
            role,
        }
    }

    fn alternative(&mut self) -> Alternative {
        // Loops in loops would take a backtracking judge exponential time.
        let backtracks = self.asserts_anywhere && self.flavour == Flavour::LazyLookahead;
        let mut alternative = Alternative {
            body: self.solid(if backtracks { 2 } else { 3 }),
            ..Alternative::default()
        };
        let made_lazy = self.made_lazy;
        let anchors = matches!(
            self.flavour,
            Flavour::Assertions | Flavour::Lazy | Flavour::Mixed
        );
        let lookahead = matches!(
            self.flavour,
            Flavour::Assertions | Flavour::LazyLookahead | Flavour::Mixed
        );
        if anchors && self.dice.u8(..4) == 0 {
            alternative.before = self.pick(STARTS);
        }
        let odds = if self.flavour == Flavour::Mixed {
            20
        } else {
            6
        };
        let anywhere = std::mem::take(&mut self.asserts_anywhere);
        alternative.after = match self.dice.u8(..odds) {
            0 | 1 if anchors => Some(Lookahead::Look(self.pick(ENDS))),
            2 if lookahead => Some(Lookahead::Negative(self.solid(1))),
            3 if lookahead => Some(Lookahead::Positive(self.solid(2))),
            4 if lookahead && anchors => Some(Lookahead::Positive(format!(
                "{}|b*{}",
                self.solid(1),
                self.pick(ENDS)
            ))),
            _ => None,
        };
        (self.made_lazy, self.asserts_anywhere) = (made_lazy, anywhere);
        alternative
    }

    /// A pattern that cannot match the empty string.
    fn solid(&mut self, depth: usize) -> String {
        let core = self.solid_core(depth);
        match self.asserts_anywhere.then(|| self.dice.u8(..10)) {
            Some(0) => self.assertion(2) + &core,
            Some(1) => core + &self.assertion(2),
            _ => core,
        }
    }

    /// An anchor, or a lookaround of bounded length with others nested in it up to `depth`.
    fn assertion(&mut self, depth: usize) -> String {
        let is_for_fancy = self.flavour == Flavour::LazyLookahead;
        if depth == 0 || self.flavour == Flavour::Lazy || self.dice.u8(..3) == 0 {
            let others = if is_for_fancy {
                [COMMON_ANCHORS; 2]
            } else {
                [STARTS, ENDS]
            };
            let list = [COMMON_ANCHORS, others[0], others[1]][self.dice.usize(..3)];
            return self.pick(list).to_owned();
        }
        let mut pattern = self.solid_core(0);
        for _ in 0..self.dice.usize(..3) {
            pattern = match self.dice.u8(..6) {
                0 => pattern + &self.assertion(depth - 1),
                1 => self.assertion(depth - 1) + &pattern,
                // `fancy-regex` wants a lookbehind of one length.
                2 if !is_for_fancy => format!("(?:{pattern}|{})", self.solid_core(0)),
                3 if !is_for_fancy => format!("{}(?:{pattern}){{0,2}}", self.solid_core(0)),
                _ => pattern + &self.solid_core(0),
            };
        }
        format!("{}{pattern})", self.pick(&["(?=", "(?!", "(?<=", "(?<!"]))
    }

    fn solid_core(&mut self, depth: usize) -> String {
        let deeper = depth.saturating_sub(1);
        match self.dice.u8(..if depth == 0 { 3 } else { 10 }) {
            0 | 1 => self.pick(LITERALS).to_owned(),
            2 if self.flavour == Flavour::Bytes && self.dice.u8(..4) == 0 => {
                self.pick(BYTE_CLASSES).to_owned()
            }
            2 => self.pick(CLASSES).to_owned(),
            3 | 4 => self.solid(deeper) + &self.any(deeper),
            5 => self.any(deeper) + &self.solid(deeper),
            6 => format!("(?:{}|{})", self.solid(deeper), self.solid(deeper)),
            _ => {
                let operator = self.pick(&["+", "+", "+", "{1,3}", "{2,}"]);
                format!("({}){operator}{}", self.solid(deeper), self.greed())
            }
        }
    }

    fn any(&mut self, depth: usize) -> String {
        let deeper = depth.saturating_sub(1);
        // Backtracking matchers disagree among themselves about loops that can be empty.
        let may_be_empty = depth > 0 && self.flavour != Flavour::LazyLookahead;
        let inner = if may_be_empty && self.dice.u8(..3) == 0 {
            self.any(deeper)
        } else {
            self.solid(deeper)
        };
        match self.dice.u8(..8) {
            0..2 => inner,
            2 => format!("(?:|{inner})"),
            _ => format!(
                "({inner}){}{}",
                self.pick(&["*", "*", "?", "{0,2}"]),
                self.greed()
            ),
        }
    }

    fn greed(&mut self) -> &'static str {
        let lazy =
            matches!(self.flavour, Flavour::Lazy | Flavour::LazyLookahead) && self.dice.bool();
        self.made_lazy |= lazy;
        if lazy { "?" } else { "" }
    }
}

/// How many random lexers a test tries. `LEXGEN_SEEDS=5000` makes a longer search.
pub fn seeds() -> u64 {
    let usual = if cfg!(target_family = "wasm") { 20 } else { 60 };
    std::env::var("LEXGEN_SEEDS").map_or(usual, |count| count.parse().unwrap())
}
