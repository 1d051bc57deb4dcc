//! Our own formats: round trips, the ways in which people type and save them, and faults.

use fastrand::Rng;
use lexgen_core::course::{
    Acceptance, Action, Diagram, Document, ErrorKind, Format, Machine, Notation, Place, Stack,
    decode,
};

use crate::judge::{all_words, random_automaton, random_pattern};
use crate::machines::random_machine;
use crate::{
    accepts, assert_equivalent, assert_refused, language, limits, machine, outputs, pattern, read,
    rust, write,
};

const FORMATS: [Format; 3] = [Format::Text, Format::Json, Format::Jflap];

/// Symbols that mean something in one of the formats or notations.
const AWKWARD: &str = "aeps0 \t\n\r\0#/,:|-=>→<&[]{}()^~\\'\"*+.!@ελ∅ØøSAé\u{301}\u{a0}\u{feff}😀";

fn awkward_word(rng: &mut Rng) -> String {
    let awkward: Vec<char> = AWKWARD.chars().collect();
    (0..rng.usize(..4))
        .map(|_| awkward[rng.usize(..awkward.len())])
        .collect()
}

/// `document` in `format`, unless JFLAP cannot express it.
fn try_write(document: &Document, format: Format) -> Option<String> {
    match document.write(format, &limits()) {
        Err(error) if format == Format::Jflap && error.kind() != ErrorKind::TooLarge => None,
        result => Some(result.unwrap()),
    }
}

#[test]
fn patterns_automata_and_grammars_keep_their_language_in_each_format() {
    for seed in 0..100 {
        let sample = random_pattern(&mut Rng::with_seed(seed), 6);
        let automaton = rust(&sample.rust);
        let grammar = Document::Grammar(automaton.to_grammar(&limits()).unwrap());
        for format in FORMATS {
            for document in [&Document::Automaton(automaton.clone()), &grammar] {
                assert_equivalent(
                    &language(&write(document, format)),
                    &automaton,
                    &sample.rust,
                );
            }
        }
        for (text, notation) in [
            (&sample.rust, Notation::Rust),
            (&sample.textbook, Notation::Textbook),
        ] {
            let document = Document::Pattern(pattern(text, notation));
            for format in [Format::Json, Format::Jflap] {
                assert_equivalent(&language(&write(&document, format)), &automaton, text);
            }
        }
    }
}

#[test]
fn awkward_symbols_stay_symbols_in_each_format_and_notation() {
    let awkward: Vec<char> = AWKWARD.chars().collect();
    let mut written_for_jflap = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let alphabet = rng.choose_multiple(awkward.iter().copied(), [2, 3, 12][seed as usize % 3]);
        let automaton =
            random_automaton(rng, &alphabet).restricted_to(&alphabet.into_iter().collect());
        let mut documents = vec![
            Document::Automaton(automaton.clone()),
            Document::Grammar(automaton.to_grammar(&limits()).unwrap()),
        ];
        for notation in [Notation::Rust, Notation::Textbook] {
            let pattern = automaton.to_pattern(notation, &limits()).unwrap();
            assert!(!pattern.to_string().contains(['\n', '\r']), "{pattern}");
            documents.push(Document::Pattern(pattern));
        }
        for (document, format) in documents
            .iter()
            .flat_map(|it| FORMATS.map(|format| (it, format)))
        {
            if matches!((document, format), (Document::Pattern(_), Format::Text)) {
                continue;
            }
            if let Some(text) = try_write(document, format) {
                assert_equivalent(&language(&text), &automaton, &text);
                written_for_jflap += usize::from(format == Format::Jflap);
            }
        }
    }
    assert!(written_for_jflap > 800, "{written_for_jflap}");
}

#[test]
fn a_grammar_with_awkward_words_keeps_its_language_as_text() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let mut word = || awkward_word(rng);
        let (one, other) = (word(), word());
        let step = match seed % 2 {
            0 => format!("S '{}'", one.escape_default()),
            _ => format!("'{}' S", one.escape_default()),
        };
        let original = format!("S -> {step} | '{}'", other.escape_default());
        let text = write(&read(&original), Format::Text);
        assert_equivalent(&language(&text), &language(&original), &text);
    }
}

#[test]
fn awkward_names_and_words_come_back_as_they_were() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let mut word = || awkward_word(rng);
        let mut diagram = Diagram::<Action>::new(word());
        let other = diagram.add_state(word());
        diagram.set_final(other, true);
        let action = Action {
            read: 'a'.into(),
            pop: word(),
            push: word(),
            output: word(),
        };
        diagram.add_move(diagram.start(), action, other);
        let stack = Stack {
            initial: word(),
            acceptance: Acceptance::FinalState,
        };
        let original = Machine::pushdown_transducer(&diagram, stack);
        for format in [Format::Text, Format::Json] {
            let text = write(&Document::Machine(original.clone()), format);
            assert_eq!(machine(&text), original, "{text}");
        }
    }
}

#[test]
fn machines_keep_their_behaviour_in_each_format() {
    for seed in 0..150 {
        let original = random_machine(&mut Rng::with_seed(seed), seed % 3 != 0, seed % 3 != 1);
        for format in FORMATS {
            let Some(text) = try_write(&Document::Machine(original.clone()), format) else {
                assert!(original.has_output());
                continue;
            };
            let again = machine(&text);
            for word in all_words("ab", 2) {
                assert_eq!(
                    accepts(&again, &word),
                    accepts(&original, &word),
                    "{word}, {text}"
                );
                assert_eq!(
                    outputs(&again, &word),
                    outputs(&original, &word),
                    "{word}, {text}"
                );
            }
        }
    }
}

#[test]
fn large_classes_are_written_by_name() {
    let automaton = rust(r"[\w--a][^\d][\p{XID_Start}_].")
        .minimise(&limits())
        .unwrap();
    let text = write(&Document::Automaton(automaton.clone()), Format::Text);
    assert!(text.len() < 200, "{text}");
    assert_equivalent(&language(&text), &automaton, &text);
    let json = write(&Document::Automaton(automaton.clone()), Format::Json);
    assert_equivalent(&language(&json), &automaton, "JSON");
}

#[test]
fn each_way_to_type_a_move_has_its_meaning() {
    let cases = [
        ("p a q", "a"),
        ("p\ta\t->\tq  # a comment", "a"),
        ("p, a → q // a comment", "a"),
        ("p -a-> q", "a"),
        ("p --a,b--> q", "[ab]"),
        ("p-a→q", "a"),
        ("p - -> q", "-"),
        ("p a b => q", "[ab]"),
        ("p a -> p, q", "a+"),
        ("p if -> q", "if"),
        ("p '<=' -> q", "<="),
        ("δ(p, a) = {p, q}\nδ(p, b) = ∅", "a+"),
        ("delta(p,))=q", r"\)"),
        ("(p, a) -> q\np ∅ -> q", "a"),
        ("p a e\u{301}\ne\u{301} b q", "ab"),
        ("p [^a-y] q", "[^a-y]"),
        ("p '#', ',', ' ', \"'\", '\\n', 'ε' -> q", "[#, '\nε]"),
        ("p [ -> q\np ] -> q", r"[\[\]]"),
    ];
    let spellings = ["ε", "ϵ", "λ", "Λ", "eps", "Epsilon", "lambda", r"\e", "''"];
    let epsilons = spellings.map(|spelling| (format!("p {spelling} -> q"), "()"));
    for (moves, same) in cases
        .map(|(moves, same)| (moves.to_owned(), same))
        .into_iter()
        .chain(epsilons)
    {
        assert_equivalent(
            &language(&format!("Start: p\n\n{moves}\nfinal : {{q}}")),
            &rust(same),
            &moves,
        );
    }
}

#[test]
fn an_output_may_stand_before_the_arrow_or_at_the_end() {
    for step in ["p a/xy -> q", "p a -> q / xy", "p a/xy q", "p -a/xy-> q"] {
        assert_eq!(
            outputs(&machine(&format!("start: p\nfinal: q\n{step}")), "a"),
            ["xy"],
            "{step}"
        );
    }
}

#[test]
fn a_pushdown_move_may_be_written_as_a_function() {
    let with = |step| machine(&format!("start: p\nfinal: q\nstack: Z\n{step}"));
    for step in [
        "δ(p, a, Z) = (q, AZ)",
        "δ(p,a,Z) = {(q, AZ)}",
        "p, a, Z -> q, AZ",
    ] {
        assert_eq!(with(step), with("p a Z -> q AZ"), "{step}");
    }
}

#[test]
fn a_likely_slip_in_a_file_gets_a_warning() {
    let cases = [
        (
            "start: p\nfinal: q1\np a q",
            "line 2, column 8: the final state `q1`",
        ),
        ("S -> aS | e", "line 1, column 11: `e` is a terminal"),
        ("S -> aS | b ;", "line 1, column 13: this `;`"),
    ];
    for (text, warning) in cases {
        let (document, warnings) = Document::read_with_warnings(text).unwrap();
        assert!(warnings[0].to_string().starts_with(warning), "{warnings:?}");
        let written = write(&document, Format::Text);
        assert_eq!(
            Document::read_with_warnings(&written).unwrap().1,
            [],
            "{written}"
        );
    }
}

#[test]
fn a_faulty_automaton_gets_its_line_column_and_cause() {
    let cases = [
        ("p a", (3, 1), "expected a move"),
        ("p # -> q", (3, 1), "in quotes"),
        ("p a -> q -> p", (3, 10), "unexpected `->`"),
        ("p a Z -> q AZ", (3, 1), "stack: Z"),
        ("p [z-a] -> q", (3, 3), "range"),
        ("p\u{200b} a q", (3, 2), "unexpected '\\u{200b}'"),
        (r"p '\q' -> q", (3, 4), "unknown escape"),
        ("p / -> q", (3, 3), "output word"),
        ("states: p q\né a -> q", (4, 1), "not in the list of states"),
        ("alphabet: a b\np c -> q", (4, 3), "not in the alphabet"),
        ("stack: Z\np a Z -> q", (4, 1), "pushed"),
        ("type: dfa\np a -> q / x", (4, 12), "no output"),
        ("p a|b -> q", (3, 3), "a,b"),
        ("p a-z -> q", (3, 3), "[a-z]"),
        ("p a -> q#comment", (3, 8), "goes in quotes"),
        ("{p} a -> {q}", (3, 1), "goes in quotes"),
        ("finl: q", (3, 1), "unknown setting `finl`"),
        ("final: p", (3, 1), "set twice"),
        ("version: 2", (3, 10), "version 2"),
    ];
    for line_end in ["\n", "\r\n", "\r"] {
        for (rest, place, cause) in cases {
            assert_refused(
                &format!("start: p\nfinal: q\n{rest}").replace('\n', line_end),
                place,
                cause,
            );
        }
    }
    assert_refused("final: q\np a q", (1, 1), "no start state");
    assert_refused("start: p\np a q", (1, 1), "no final states");
    assert_refused("# nothing\n", (1, 1), "empty");
}

#[test]
fn faulty_json_gets_its_line_column_and_cause() {
    let with_move = |step: &str| {
        format!("{{\"states\": [\"é\"], \"start\": \"é\", \"final\": [],\n\"moves\": [{step}]}}")
    };
    assert_refused(
        &with_move(r#"{"from": "é", "read": "a", "to": "q"}"#),
        (2, 11),
        "`q` is not in",
    );
    assert_refused(
        &with_move(r#"{"from": "é", "reed": "a"}"#),
        (2, 30),
        "unknown field `reed`",
    );
    assert_refused(
        &with_move(r#"{"from": "é", "read": "", "to": "é", "pop": "A"}"#),
        (2, 11),
        "no \"pop\"",
    );
    assert_refused("{\"version\": 2, \"type\": \"new\"}", (1, 13), "version 2");
    assert_refused("{\"states\": [\n", (2, 1), "EOF");
}

#[test]
fn every_usual_encoding_gives_the_same_text() {
    let text = "S → aS | ε\r\n# 😀\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        for bytes in [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into_bytes(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), text);
        }
    }
    let declared = decode(b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9</a>").unwrap();
    assert!(declared.ends_with("<a>é</a>"));
}

#[test]
fn an_undeclared_code_page_is_refused_at_its_byte() {
    let error = decode(b"S -> aS\r\nS -> \xe9").unwrap_err();
    assert_eq!(error.place(), Some(Place { line: 2, column: 6 }));
    assert_eq!(
        error.message(),
        "byte 0xE9 is not valid UTF-8; save the file as UTF-8"
    );
}

#[test]
fn a_damaged_file_is_read_or_refused_with_a_place() {
    let awkward: Vec<char> = AWKWARD.chars().collect();
    let rng = &mut Rng::with_seed(1);
    let documents = [
        Document::Machine(random_machine(rng, true, false)),
        read("S -> aS | [b-z]T | ε\nT -> 'c d'"),
        read("start: p\nfinal: q\nalphabet: [a-z]\np [a-h] q"),
    ];
    for (document, format) in documents
        .iter()
        .flat_map(|it| FORMATS.map(|format| (it, format)))
    {
        let whole: Vec<char> = write(document, format).chars().collect();
        for _ in 0..150 {
            let mut damaged = whole.clone();
            let at = rng.usize(..whole.len());
            let end = whole.len().min(at + rng.usize(..4));
            damaged.splice(
                at..end,
                (0..rng.usize(..3)).map(|_| awkward[rng.usize(..awkward.len())]),
            );
            let text: String = damaged.into_iter().collect();
            assert!(
                Document::read(&text)
                    .err()
                    .is_none_or(|error| error.place().is_some()),
                "{text}"
            );
        }
    }
}
