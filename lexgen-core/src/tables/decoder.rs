//! The trie that takes the bytes of a character to its class.

use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::grammar::SourceKind;
use crate::support::interner::Interner;
use crate::support::sorting::make_set;
use crate::syntax::charset::CharSet;

/// What is known of a character after some of its bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// It is invalid, or in no class.
    Nowhere,
    Class(ClassId),
    /// An index into [`Decoder::nodes`].
    More(usize),
}

impl Step {
    fn code(self) -> u32 {
        match self {
            Self::Nowhere => 0,
            Self::Class(class) => 1 + 2 * class.index() as u32,
            Self::More(node) => 2 + 2 * node as u32,
        }
    }
}

/// The trie, and the groups of bytes that it never tells apart.
pub(super) struct Decoder {
    pub(super) group_of: [usize; 256],
    /// By group of bytes: the step that it makes at the start of a character.
    pub(super) first_steps: Vec<Step>,
    /// The groups of continuation bytes, each with the low six bits of one member.
    pub(super) continuations: Vec<(usize, usize)>,
    pub(super) nodes: Vec<TrieNode>,
    distinct_nodes: Interner,
    shapes: Interner,
    /// The classes of all that is not ASCII, or `None` if some of it is in no class.
    pub(super) high_classes: Option<Vec<ClassId>>,
    /// Whether the automata were built over bytes to begin with.
    pub(super) is_raw: bool,
    /// Whether the input is known to be UTF-8. Sequences that cannot occur then go where their
    /// neighbours do, which saves the table the columns that would tell them apart.
    is_valid: bool,
}

pub(super) struct TrieNode {
    pub(super) steps: Vec<Step>,
    /// The classes that the node can lead to.
    pub(super) classes: Vec<ClassId>,
    /// A number shared by the nodes that lead to some class on the same bytes.
    pub(super) shape: usize,
}

impl Decoder {
    pub(super) fn new(alphabet: &Alphabet, source: SourceKind) -> Self {
        let is_raw = alphabet.classes().iter().any(CharSet::has_raw_bytes);
        let is_valid = source == SourceKind::Text && !is_raw;
        let high = match is_raw {
            true => CharSet::from_bytes([(0x80, 0xFF)]),
            false => CharSet::from_chars([('\u{80}', char::MAX)]),
        };
        let covered = CharSet::union_of(alphabet.classes());
        let mut decoder = Self {
            group_of: [0; 256],
            first_steps: Vec::new(),
            continuations: Vec::new(),
            nodes: Vec::new(),
            distinct_nodes: Interner::new(),
            shapes: Interner::new(),
            high_classes: None,
            is_raw,
            is_valid,
        };
        if high.without(&covered).is_empty() {
            let classes = alphabet.classes().iter().enumerate();
            let touched = classes.filter(|(_, class)| class.without(&high) != **class);
            decoder.high_classes = Some(touched.map(|(class, _)| ClassId::new(class)).collect());
        }
        let first_step = |byte: u32| match byte {
            0..0x80 => decoder.step(alphabet, byte, 0, 0),
            _ if is_raw => decoder.step(alphabet, CharSet::RAW_BYTES + byte, 0, 0),
            0xC2..0xE0 => decoder.step(alphabet, (byte & 0x1F) << 6, 1, 0x80),
            0xE0..0xF0 => decoder.step(alphabet, (byte & 0x0F) << 12, 2, 0x800),
            0xF0..0xF5 => decoder.step(alphabet, (byte & 0x07) << 18, 3, 0x1_0000),
            _ => Step::Nowhere,
        };
        let possible = |byte| match byte {
            0xC0..0xC2 if is_valid => 0xC2,
            0xF5.. if is_valid => 0xF4,
            _ => byte,
        };
        let first_steps: Vec<_> = (0..256).map(possible).map(first_step).collect();

        let mut groups = Interner::new();
        for (byte, step) in first_steps.into_iter().enumerate() {
            let is_continuation = byte & 0xC0 == 0x80;
            let mut behaviour = vec![step.code()];
            if is_continuation {
                behaviour.extend(
                    decoder
                        .nodes
                        .iter()
                        .map(|node| node.steps[byte & 0x3F].code()),
                );
            }
            let group = groups.intern(&behaviour);
            decoder.group_of[byte] = group;
            if group == decoder.first_steps.len() {
                decoder.first_steps.push(step);
                decoder
                    .continuations
                    .extend(is_continuation.then_some((group, byte & 0x3F)));
            }
        }
        decoder
    }

    /// The classes that have a member of more than one byte.
    pub(super) fn wide_classes(&self) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for node in &self.nodes {
            classes.extend_from_slice(&node.classes);
        }
        make_set(&mut classes, ClassId::index);
        classes
    }

    /// The step for the characters from `first` that have `missing` bytes still to come. Those
    /// below `shortest` have a shorter encoding.
    fn step(&mut self, alphabet: &Alphabet, first: u32, missing: u32, shortest: u32) -> Step {
        let last = first + (1 << (6 * missing)) - 1;
        let (class, stretch_end) = alphabet.stretch_at(first);
        let is_uniform = first >= shortest && last <= stretch_end;
        let is_valid = self.is_valid;
        let possible = |first| match first {
            0xD800..0xE000 if is_valid => 0xD7C0,
            0x11_0000.. if is_valid => 0x10_F000,
            _ if is_valid => shortest.max(first),
            _ => first,
        };
        let steps = match class {
            _ if last < shortest => return Step::Nowhere,
            None if is_uniform => return Step::Nowhere,
            Some(class) if missing == 0 => return Step::Class(class),
            _ if is_uniform => vec![self.step(alphabet, first, missing - 1, shortest); 64],
            _ => (0..64)
                .map(|bits| possible(first + (bits << (6 * (missing - 1)))))
                .map(|first| self.step(alphabet, first, missing - 1, shortest))
                .collect(),
        };
        let node = self
            .distinct_nodes
            .intern(&steps.iter().map(|s| s.code()).collect::<Vec<_>>());
        if node == self.nodes.len() {
            let mut classes = Vec::new();
            for same in steps.chunk_by(|left, right| left == right) {
                match same[0] {
                    Step::Nowhere => {}
                    Step::Class(class) => classes.push(class),
                    Step::More(child) => classes.extend_from_slice(&self.nodes[child].classes),
                }
            }
            make_set(&mut classes, ClassId::index);
            let shape_of = |step: &Step| match *step {
                Step::Nowhere => 0,
                Step::Class(_) => 1,
                Step::More(child) => 2 + self.nodes[child].shape as u32,
            };
            let shape = self
                .shapes
                .intern(&steps.iter().map(shape_of).collect::<Vec<_>>());
            self.nodes.push(TrieNode {
                steps,
                classes,
                shape,
            });
        }
        Step::More(node)
    }
}
