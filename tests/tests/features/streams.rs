use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use fastrand::Rng;
use lexgen_runtime::{LexError, Lexer, Position, Scanner, Span, Stream, StreamErrorKind};

use crate::{indentation, jumble};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), error = LexError, extras = Vec<(Span, Position)>, skip r"[ \r\n]+")]
enum Token {
    #[regex("[a-zé]+", |scanner| {
        let place = (scanner.span(), scanner.position());
        scanner.extras.push(place);
    })]
    Name,
    #[regex(r"[a-zé]+(?= *\()", priority = 9)]
    Call,
    #[regex(r"[0-9]+(\.[0-9]+)?\b", |scanner| scanner.slice().to_owned())]
    Number(String),
    #[regex("(?m)^#[a-z]*$")]
    Directive,
    #[regex(r"\A@")]
    First,
    #[regex(r"[.(;😀]")]
    Mark,
    #[nested("/*", "*/")]
    Comment,
    #[token("<<", |scanner| scanner.bump_past(">>"))]
    Raw,
    #[regex("%+", |scanner| scanner.shrink(1))]
    Percent,
    #[token("!", is_doubled)]
    Bang(bool),
    #[token("`", push = Text)]
    Open,
    #[regex("[^`]+", mode = Text)]
    Chunk,
    #[token("`", mode = Text, pop)]
    Close,
    #[eof]
    End,
}

fn is_doubled(scanner: &mut Scanner<'_, Token>) -> bool {
    scanner.remainder().starts_with('!')
}

const PIECES: &[&str] = &[
    "a",
    "éb",
    " ",
    "\r\n",
    "\n",
    "\r",
    "(",
    "1",
    "2.5",
    ".",
    "#",
    "@",
    "😀",
    "😁",
    "/*/**/a*/",
    "/",
    "<<a>b>>",
    "%%",
    "!",
    "`a\n`",
    "\u{FEFF}",
    ";",
];

/// Gives each piece in one read, and then ends.
struct Script(VecDeque<io::Result<Vec<u8>>>);

impl Script {
    fn of<const N: usize>(pieces: [io::Result<&[u8]>; N]) -> Self {
        Self(
            pieces
                .into_iter()
                .map(|piece| piece.map(Vec::from))
                .collect(),
        )
    }

    /// Cuts `text` at random, with interruptions.
    fn cut(mut text: &[u8], random: &mut Rng) -> Self {
        let longest = [1, 3, 20, 8000][random.usize(..4)];
        let mut pieces = VecDeque::new();
        while !text.is_empty() {
            let piece = text.split_off(..random.usize(1..=longest.min(text.len())));
            pieces.push_back(Ok(piece.unwrap().to_vec()));
            pieces.extend((random.u8(..8) == 0).then(|| Err(ErrorKind::Interrupted.into())));
        }
        Self(pieces)
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = self.0.pop_front().unwrap_or(Ok(Vec::new()))?;
        buffer[..piece.len()].copy_from_slice(&piece);
        Ok(piece.len())
    }
}

struct ByteByByte<'t>(&'t [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// Mostly short texts, and a few that are long enough to be read ahead in batches.
fn texts(seed: u64, pieces: &[&str], mut check: impl FnMut(&str, Script)) {
    let mut random = Rng::with_seed(seed);
    for round in 0..1000 {
        let text = jumble(&mut random, pieces, if round < 12 { 20_000 } else { 25 });
        check(&text, Script::cut(text.as_bytes(), &mut random));
    }
}

#[test]
fn the_cuts_change_no_item_offset_position_or_callback() {
    texts(6, PIECES, |text, reader| {
        let mut whole = Token::lexer(text).spanned();
        let mut stream = Stream::<Token, _>::new(reader).with_reach(9);
        while let Some(item) = whole.next() {
            assert_eq!(stream.next().unwrap().unwrap(), item, "{text:?}");
            assert_eq!(
                (stream.slice(), stream.position()),
                (whole.slice(), whole.position()),
                "{text:?}"
            );
        }
        assert!(stream.next().is_none());
        assert_eq!(*stream.extras(), whole.extras);
    });
}

#[test]
fn the_cuts_change_no_indentation() {
    let pieces = [indentation::PIECES, &["\u{FEFF}", "/*"]].concat();
    texts(7, &pieces, |text, reader| {
        let items = Stream::<indentation::Token, _>::new(reader).map(Result::unwrap);
        assert_eq!(
            items.collect::<Vec<_>>(),
            indentation::Token::lexer(text)
                .spanned()
                .collect::<Vec<_>>(),
            "{text:?}"
        );
    });
}

#[test]
fn windows_lend_the_text_and_may_be_left_early() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum Borrowed<'s> {
        #[regex(b"(?-u)[a-z\xC3]+")]
        Word(&'s [u8]),
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
    }
    texts(8, PIECES, |text, reader| {
        let mut whole = Borrowed::lexer(text.as_bytes()).spanned();
        let mut stream = Stream::<Borrowed, _>::new(reader);
        while let Some(window) = stream.window::<Borrowed>().unwrap() {
            for item in window.take(1 + text.len() % 700) {
                assert_eq!(Some(item), whole.next(), "{text:?}");
            }
        }
        assert_eq!(whole.next(), None);
    });
}

/// Scanning any of these again after every byte would take 10^10 steps.
#[test]
fn a_long_token_in_tiny_reads_takes_linear_time() {
    for (open, middle, close) in [
        ("", "a", ""),
        ("a", " ", "("),
        ("/*", "/**/", "*/"),
        ("<<", ">a", ">>"),
    ] {
        let text = [open, &middle.repeat(150_000 / middle.len()), close].concat();
        let items = Stream::<Token, _>::new(ByteByByte(text.as_bytes())).map(Result::unwrap);
        assert!(items.eq(Token::lexer(&text).spanned()));
    }
    let text = " ".repeat(150_000) + "a";
    let mut stream = Stream::<indentation::Token, _>::new(ByteByByte(text.as_bytes()));
    assert_eq!(
        stream.next().unwrap().unwrap(),
        (Ok(indentation::Token::Indent), 0..150_000)
    );
}

#[test]
fn a_complete_token_is_given_without_another_read() {
    for (text, count) in [("ab;", 2), ("a  (", 2), ("/*/**/*/", 1), ("12;`", 3)] {
        let with_more = format!("{text}unread");
        let mut stream = Stream::<Token, _>::new(ByteByByte(with_more.as_bytes()));
        assert_eq!(stream.nth(count - 1).unwrap().unwrap().1.end, text.len());
        assert_eq!(stream.into_reader().0, b"unread");
    }
}

#[test]
fn the_text_in_memory_does_not_grow_with_the_input() {
    let text = format!("{};", " ".repeat(999)).repeat(3000);
    let mut stream = Stream::<Token, _>::new(text.as_bytes());
    let mut count = 0;
    while let Some(window) = stream.window::<Token>().unwrap() {
        assert!(window.source().len() < 300_000);
        count += window.count();
    }
    assert_eq!(count, 3001);
}

/// The spans of the items, and the error that ends them.
fn until_error(mut stream: Stream<Token, impl Read>) -> (Vec<Span>, lexgen_runtime::StreamError) {
    let mut spans = Vec::new();
    loop {
        match stream.next().unwrap() {
            Ok((_, span)) => spans.push(span),
            Err(error) => {
                assert!(stream.next().is_none());
                return (spans, error);
            }
        }
    }
}

#[test]
fn a_failed_read_comes_after_the_items_before_it() {
    let reader = Script::of([
        Ok(b"a!\n<<>>;bc"),
        Err(io::Error::new(ErrorKind::TimedOut, "late")),
        Ok(b"d"),
    ]);
    let (spans, error) = until_error(Stream::new(reader));
    assert_eq!(spans, [0..1, 1..2, 3..7, 7..8]);
    assert_eq!(error.to_string(), "2:8: cannot read byte 10: late");
    assert_eq!(io::Error::from(error).kind(), ErrorKind::TimedOut);
}

#[test]
fn invalid_utf8_is_reported_at_its_first_byte() {
    for text in [
        &b"a; \xFFb"[..],
        b"a; \xC3b",
        b"a; \xF0\x9F\x98",
        b"a;\n\xED\xA0\x80",
    ] {
        for (spans, error) in [
            until_error(Stream::new(text)),
            until_error(Stream::new(ByteByByte(text))),
        ] {
            assert_eq!((spans, error.offset()), (vec![0..1, 1..2], 3));
            assert!(matches!(error.kind(), StreamErrorKind::InvalidUtf8));
        }
    }
    let (spans, error) = until_error(Stream::new(&b";;<<a\xFF>>"[..]));
    assert_eq!((spans, error.offset()), (vec![0..1, 1..2], 5));
}

#[test]
fn a_long_read_is_checked_alike_at_every_offset() {
    for before in (2_040..2_052).chain(4_090..4_100) {
        let text = ["\n".repeat(before).as_bytes(), "😀;".as_bytes(), b"\xFF"].concat();
        let (spans, error) = until_error(Stream::new(&text[..]));
        assert_eq!(spans, [before..before + 4, before + 4..before + 5]);
        assert_eq!(error.offset(), before + 5);
        assert!(error.to_string().starts_with(&format!("{}:3:", before + 1)));
    }
}

#[test]
fn a_token_past_the_limit_ends_the_stream_however_it_is_read() {
    for text in [
        &b"abcdef;abcdefg;"[..],
        b"/*ab*/;/*abc*/;",
        b"123456;1234567",
    ] {
        let readers: [Box<dyn Read>; 2] = [Box::new(text), Box::new(ByteByByte(text))];
        for reader in readers {
            let (spans, error) = until_error(Stream::new(reader).with_token_limit(6));
            assert_eq!((spans, error.offset()), (vec![0..6, 6..7], 7));
            assert!(error.to_string().contains("with_token_limit"));
        }
    }
    let (_, endless) = until_error(Stream::new(io::repeat(b'a')).with_token_limit(20_000));
    assert!(matches!(
        endless.kind(),
        StreamErrorKind::TokenTooLong { limit: 20_000, .. }
    ));
}

#[test]
fn a_delimiter_out_of_reach_is_an_error_that_names_the_setting() {
    let text = format!(";;<<{}>>", "a".repeat(100));
    let (spans, error) = until_error(Stream::new(ByteByByte(text.as_bytes())).with_reach(20));
    assert_eq!((spans, error.offset()), (vec![0..1, 1..2], 2));
    assert!(error.to_string().contains("with_reach"));
}
