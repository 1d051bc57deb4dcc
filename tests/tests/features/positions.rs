use fastrand::Rng;
use lexgen_runtime::{ColumnUnit, Lexer, LineIndex, Position, Scanner};

use crate::jumble;

#[derive(Lexer, Clone)]
enum Character {
    #[regex("(?s).")]
    Any,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Byte {
    #[regex(b"(?s-u).")]
    Any,
}

const PIECES: &[&str] = &[
    "a",
    "bcdefghijklmnop",
    "é",
    "€",
    "😀",
    "\n",
    "\r",
    "\r\n",
    "\u{FEFF}",
];

/// The position of `offset`, counted from the start of the text.
fn counted(text: &[u8], offset: usize, width: fn(char) -> usize) -> Position {
    let is_line_end =
        |&at: &usize| text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n'));
    let ends: Vec<_> = (0..offset).filter(is_line_end).collect();
    let first = if text.starts_with(b"\xEF\xBB\xBF") {
        offset.min(3)
    } else {
        0
    };
    let line = String::from_utf8_lossy(&text[ends.last().map_or(first, |end| end + 1)..offset]);
    Position {
        line: ends.len() + 1,
        column: 1 + line.chars().map(width).sum::<usize>(),
    }
}

#[test]
fn each_kind_of_line_end_ends_one_line() {
    let mut scanner = Character::lexer("\u{FEFF}é\r\nb\rc\n😀d");
    let mut positions = Vec::new();
    while scanner.next().is_some() {
        positions.push(scanner.position().to_string());
    }
    assert_eq!(
        positions.join(" "),
        "1:1 1:1 1:2 1:3 2:1 2:2 3:1 3:2 4:1 4:2"
    );
    assert_eq!(scanner.position().to_string(), "4:3");
}

#[test]
fn a_position_can_be_had_through_any_kind_of_reference() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Word {
        #[token("a", |scanner| scanner.position().column)]
        #[token("b", shared)]
        At(usize),
    }
    fn shared(scanner: &Scanner<'_, Word>) -> usize {
        scanner.position().column
    }
    let items = &mut Word::lexer("ab").spanned();
    assert_eq!(items.next().unwrap().0, Ok(Word::At(1)));
    assert_eq!(items.next().unwrap().0, Ok(Word::At(2)));
    assert_eq!(items.position().column, 2);
}

#[test]
fn positions_are_right_in_any_order_of_asking() {
    let mut random = Rng::with_seed(1);
    for _ in 0..200 {
        let text = jumble(&mut random, PIECES, 80);
        let mut cursor = Character::lexer(&text).cursor();
        let mut checkpoints = vec![cursor.checkpoint()];
        while cursor.next().is_some() {
            checkpoints.push(cursor.checkpoint());
        }
        let mut index = 0;
        for _ in 0..60 {
            index = (index + checkpoints.len() * 9 + random.usize(..17) - 8) % checkpoints.len();
            cursor.rewind(&checkpoints[index]);
            assert_eq!(
                cursor.position(),
                counted(text.as_bytes(), cursor.span().start, |_| 1),
                "{text:?}"
            );
        }
    }
}

#[test]
fn bytes_count_as_they_would_be_decoded() {
    let mut random = Rng::with_seed(2);
    let alphabet = b"a\r\n\xC3\xA9\xE2\x82\xF0\x9F\x98\x80\xFF";
    for _ in 0..300 {
        let text: Vec<_> = (0..40)
            .map(|_| alphabet[random.usize(..alphabet.len())])
            .collect();
        let mut scanner = Byte::lexer(&text);
        while scanner.nth(random.usize(..4)).is_some() {
            assert_eq!(
                scanner.position(),
                counted(&text, scanner.span().start, |_| 1),
                "{text:?}"
            );
        }
    }
}

/// Counting from the start of the line each time would read 10^11 bytes.
#[test]
fn one_long_line_is_counted_once() {
    let text = "é".repeat(300_000);
    let mut scanner = Character::lexer(&text);
    for column in 1..=300_000 {
        scanner.next();
        assert_eq!(scanner.clone().position().column, column);
        assert_eq!(scanner.position().column, column);
    }
}

#[test]
fn a_scanner_can_be_shared_between_threads() {
    let text = "ab\n".repeat(1000);
    let mut scanner = Character::lexer(&text);
    scanner.nth(2998);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                (0..200).for_each(|_| assert_eq!(scanner.position().to_string(), "1000:2"))
            });
        }
    });
}

#[test]
fn the_index_maps_every_offset_and_back_in_every_unit() {
    let mut random = Rng::with_seed(3);
    for round in 0..60 {
        let text = jumble(
            &mut random,
            if round % 2 == 0 { PIECES } else { &PIECES[..5] },
            90,
        );
        let index = LineIndex::new(&text);
        let first = if text.starts_with('\u{FEFF}') { 3 } else { 0 };
        for (unit, width) in [
            (ColumnUnit::Chars, (|_| 1) as fn(char) -> usize),
            (ColumnUnit::Bytes, char::len_utf8),
            (ColumnUnit::Utf16, char::len_utf16),
        ] {
            for offset in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
                let position = index.position(offset, unit);
                assert_eq!(
                    position,
                    counted(text.as_bytes(), offset, width),
                    "{text:?}"
                );
                assert_eq!(
                    index.offset(position, unit),
                    Some(offset.max(first)),
                    "{text:?}"
                );
            }
        }
    }
}

#[test]
fn the_index_refuses_or_rounds_places_that_are_not_there() {
    let index = LineIndex::new(String::from("a😀\r\nb\n"));
    assert_eq!(index.line_count(), 3);
    let spans = [0, 1, 2, 3, 4].map(|line| index.line_span(line));
    assert_eq!(spans, [None, Some(0..5), Some(7..8), Some(9..9), None]);
    for (line, column, nearest) in [
        (1, 3, 1),
        (1, 9, 5),
        (1, usize::MAX, 5),
        (2, 0, 7),
        (0, 1, 0),
        (7, 1, 9),
    ] {
        let position = Position { line, column };
        assert_eq!(index.offset(position, ColumnUnit::Utf16), None);
        assert_eq!(index.nearest_offset(position, ColumnUnit::Utf16), nearest);
    }
    assert_eq!(index.position(3, ColumnUnit::Chars).to_string(), "1:2");
    assert_eq!(index.position(99, ColumnUnit::Chars).to_string(), "3:1");
}
