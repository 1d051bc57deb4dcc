//! Feeds, and streams that must not wait.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use lexgen_runtime::{Feed, Lexer, Scanner, Stream, StreamError, StreamErrorKind};

fn number(scanner: &mut Scanner<Token>) -> Option<u32> {
    scanner.slice().parse().ok()
}

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[0-9]+", number)]                         Number(u32),
    #[regex("[a-zé]+")]                                Name,
    #[regex("\n+")]                                    LineEnds,
    #[regex("'[^']*'")]                                Text,
    #[token("<", |scanner| scanner.bump_past(">"))]    Tag,
}
use Token::*;

fn ready(feed: &mut Feed<Token>) -> Vec<Token> {
    feed.map(|item| item.unwrap().0.unwrap()).collect()
}

/// What `feed` gives after each of the `pieces`.
fn after_each<T, I, const N: usize>(mut feed: Feed<T>, pieces: [&str; N]) -> [Vec<I>; N]
where
    T: Lexer<'static, Source = str>,
    Feed<T>: Iterator<Item = Result<I, StreamError>>,
{
    pieces.map(|piece| {
        feed.push(piece);
        feed.by_ref().map(Result::unwrap).collect()
    })
}

/// Gives one piece for each read, blocks at an empty one, and must not be read after the last.
struct Typed(VecDeque<&'static str>);

impl Read for Typed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.pop_front().expect("the stream has waited for more") {
            "" => Err(ErrorKind::WouldBlock.into()),
            piece => piece.as_bytes().read(buffer),
        }
    }
}

#[test]
fn a_feed_gives_each_token_once_it_is_certain() {
    let mut feed = Feed::<Token>::new();
    assert_eq!(ready(&mut feed), []);
    feed.push(b"a 'b' \xC3");
    assert_eq!(ready(&mut feed), [Name, Text]);
    feed.push(b"\xA9");
    assert_eq!(ready(&mut feed), []);
    feed.end();
    assert_eq!(ready(&mut feed), [Name]);
    assert_eq!((feed.slice(), feed.end_position().column), ("", 8));
    assert_eq!(feed.position().to_string(), "1:8");
}

#[test]
fn a_token_is_given_as_soon_as_its_lookahead_is_settled() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "[ (;]")]
    enum Word {
        #[regex("[a-z]+")]                        Name,
        #[regex(r"[a-z]+(?= *\()", priority = 9)] Call,
    }
    let mut feed = Feed::<Word>::new();
    let given = "f  (g  ;".bytes().enumerate().filter_map(|(at, byte)| {
        feed.push([byte]);
        Some((at, feed.next()?.unwrap().0.unwrap()))
    });
    assert_eq!(Vec::from_iter(given), [(3, Word::Call), (7, Word::Name)]);
}

#[test]
fn the_token_limit_holds_among_tokens_that_are_read_ahead() {
    for (limit, long) in [(9, "a".repeat(10)), (2, "𝄞".to_owned())] {
        let mut feed = Feed::<Token>::new().with_token_limit(limit);
        feed.push("ab 12 ".repeat(250) + &long + &" ab".repeat(500));
        feed.end();
        assert_eq!(feed.by_ref().map_while(Result::ok).count(), 500);
        assert!(feed.next().is_none());
    }
}

#[test]
fn the_callback_of_unmatched_text_waits_for_its_reach() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Sign {
        #[token("a")]
        Letter,
        #[unmatched(|scanner| scanner.remainder().starts_with("aa"))]
        BeforeTwo,
    }
    let mut feed = Feed::<Sign>::new().with_reach(2);
    feed.push("?a");
    assert!(feed.next().is_none());
    feed.push("aa");
    assert_eq!(feed.next().unwrap().unwrap(), (Ok(Sign::BeforeTwo), 0..1));
}

#[test]
fn merged_text_is_given_as_soon_as_a_match_follows_it() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    enum Template {
        #[regex("<[a-z]+")]          Tag,
        #[unmatched(merge = true)]   Prose,
    }
    // Each of the two tokens is within the limit, though together they are not.
    let feed = Feed::<Template>::new().with_token_limit(8);
    let items = after_each(feed, ["some <", "a", "bcd", "efg", "."]);
    let (prose, tag) = ((Ok(Template::Prose), 0..5), (Ok(Template::Tag), 5..13));
    assert_eq!(items, [vec![], vec![prose], vec![], vec![], vec![tag]]);
}

#[test]
fn what_cannot_be_scanned_is_reported_once_after_the_items_before_it() {
    let outcome = |pieces: &[&[u8]], late: &[u8]| {
        let mut feed = Feed::<Token>::new().with_token_limit(9);
        pieces.iter().for_each(|piece| feed.push(piece));
        feed.end();
        feed.push(late);
        let shown = feed
            .map(|item| item.map_or_else(|error| error.to_string(), |it| format!("{:?}", it.1)));
        shown.collect::<Vec<_>>()
    };
    assert_eq!(
        outcome(&[b"a \xFF", b"b"], b""),
        ["0..1", "1:3: the input is not UTF-8 at byte 2"]
    );
    assert_eq!(
        outcome(&[b"a \xC3"], b""),
        ["0..1", "1:3: the input is not UTF-8 at byte 2"]
    );
    assert_eq!(
        outcome(&[b"a"], b"b"),
        [
            "0..1",
            "1:2: more was pushed after the input had ended at byte 1"
        ]
    );
    assert!(outcome(&[b"a abcdefghijk"], b"")[1].contains("more than 9 bytes"));
}

#[test]
fn a_stream_goes_on_after_a_read_that_would_block() {
    let mut stream = Stream::<Token, _>::new(Typed(["a", "", "", "b "].into()));
    for _ in 0..2 {
        let error = stream.next().unwrap().unwrap_err();
        assert!(
            matches!(error.kind(), StreamErrorKind::Io(it) if it.kind() == ErrorKind::WouldBlock)
        );
    }
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Name), 0..2));
}

#[test]
fn an_interactive_stream_gives_a_line_without_reading_the_next() {
    let tokens = |pieces: &[&'static str], count| -> Vec<_> {
        let stream = Stream::<Token, _>::interactive(Typed(pieces.iter().copied().collect()));
        stream
            .take(count)
            .map(|item| item.unwrap().0.unwrap())
            .collect()
    };
    assert_eq!(tokens(&["1 a\n"], 3), [Number(1), Name, LineEnds]);
    assert_eq!(
        tokens(&["1", "2 ", "3", "\n"], 3),
        [Number(12), Number(3), LineEnds]
    );
    assert_eq!(
        tokens(&["'a\n", "b' <\n", "\n", "> 4\n"], 4),
        [Text, Tag, Number(4), LineEnds]
    );
}

#[test]
fn a_callback_that_bumps_to_the_edge_of_the_text_is_out_of_reach() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Greedy {
        #[token("#", |scanner| scanner.bump(scanner.remainder().len()))]
        Rest,
    }
    for mut feed in [Feed::<Greedy>::new(), Feed::new().line_by_line()].map(|it| it.with_reach(2)) {
        feed.push("#abc");
        let error = feed.next().unwrap().unwrap_err();
        assert!(matches!(error.kind(), StreamErrorKind::OutOfReach { .. }));
    }
}

#[test]
fn a_callback_may_take_the_rest_of_its_line_at_a_prompt() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Remark {
        #[token("#", |scanner| scanner.bump(scanner.remainder().len()))]
        ToTheEnd,
        #[token("\n", |scanner| scanner.remainder().is_empty())]
        LastLineEnd,
    }
    let mut feed = Feed::<Remark>::new().line_by_line();
    let items = ["\n", "#a", "b\n"].map(|piece| {
        feed.push(piece);
        feed.next().map(Result::unwrap)
    });
    let (end, remark) = (
        (Ok(Remark::LastLineEnd), 0..1),
        (Ok(Remark::ToTheEnd), 1..5),
    );
    assert_eq!(items, [Some(end), None, Some(remark)]);
}

#[test]
fn a_callback_that_runs_off_line_after_line_is_given_up_at_the_reach() {
    let mut feed = Feed::<Token>::new().line_by_line().with_reach(8);
    feed.push("'a longer text' <\n");
    assert_eq!(ready(&mut feed), [Text]);
    feed.push("bcd\n");
    assert_eq!(ready(&mut feed), []);
    feed.push("efg\n");
    let error = feed.next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), StreamErrorKind::OutOfReach { .. }));
    assert_eq!(error.offset(), 16);
}

#[test]
fn a_line_does_not_settle_a_lookahead_that_passes_its_end() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"[\n(]")]
    enum Word {
        #[token("f")]                             Name,
        #[regex(r"f(?=\n*\()", priority = 9)]     Call,
    }
    let mut feed = Feed::<Word>::new().line_by_line();
    feed.push("f\n");
    assert!(feed.next().is_none());
    feed.push("(\n");
    assert_eq!(feed.next().unwrap().unwrap(), (Ok(Word::Call), 0..1));
}

#[test]
fn a_rejected_line_waits_only_if_the_next_could_mend_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("'[^']*", ()), reject("!\n+", ()))]
    enum Quoted {
        #[regex("'[^']*'")]
        Text,
    }
    let feed = Feed::<Quoted>::new().line_by_line();
    let items = after_each(feed, ["'a\n", "b\n", "'!\n"]);
    assert_eq!(
        items,
        [
            vec![],
            vec![],
            vec![(Ok(Quoted::Text), 0..6), (Err(()), 6..8)]
        ]
    );
}

#[test]
fn a_token_that_is_open_at_the_end_of_a_line_is_not_recorded_as_a_failure() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"x|x*y|\s")]
    enum Spaced {
        #[regex(r"<\s*\b")]   Opening,
        #[token("<")]         Less,
        #[token("a")]         Letter,
    }
    // So many attempts fail in the run of `x` that the scanner starts a record of them.
    let line = "x".repeat(400) + "<" + &" ".repeat(1_000) + "\n";
    let mut feed = Feed::<Spaced>::new().line_by_line();
    feed.push(&line);
    assert!(feed.next().is_none());
    feed.push("a");
    let items: Vec<_> = feed.map(Result::unwrap).collect();
    let end = line.len();
    assert_eq!(
        items,
        [
            (Ok(Spaced::Opening), 400..end),
            (Ok(Spaced::Letter), end..end + 1)
        ]
    );
}

#[test]
fn merged_text_ends_with_its_line_unless_a_match_may_have_begun() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    enum Template {
        #[regex("<[^>]*>")]          Tag,
        #[unmatched(merge = true)]   Prose,
    }
    let feed = Feed::<Template>::new().line_by_line();
    let items = after_each(feed, ["ab\n", "c<\n", ">\n"]);
    let prose = |span| (Ok(Template::Prose), span);
    let last = vec![prose(3..4), (Ok(Template::Tag), 4..7), prose(7..8)];
    assert_eq!(items, [vec![prose(0..3)], vec![], last]);
}

#[test]
fn a_line_waits_if_its_groups_depend_on_the_next() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Line {
        #[regex(r"(?<alone>[a-zé]+\n$)|[a-zé]+\n +b\n")]
        Entry { alone: Option<String> },
    }
    let feed = Feed::<Line>::new().line_by_line();
    let items = after_each(feed, ["é\n", " b\n"]);
    let entry = Line::Entry { alone: None };
    assert_eq!(items, [vec![], vec![(Ok(entry), 0..6)]]);
}

#[test]
fn a_token_waits_for_the_text_that_settles_its_groups_up_to_the_limit() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "[ !]")]
    enum Word {
        #[regex("(?<loud>a)(?= *!)|a")]
        A { loud: Option<String> },
    }
    let mut feed = Feed::<Word>::new().with_token_limit(4);
    for piece in ["a", " ", "  "] {
        feed.push(piece);
        assert!(feed.next().is_none());
    }
    feed.push("!a     ");
    let loud = Some("a".into());
    assert_eq!(feed.next().unwrap().unwrap(), (Ok(Word::A { loud }), 0..1));
    let error = feed.next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), StreamErrorKind::TokenTooLong { .. }));
    assert_eq!(error.offset(), 5);
}
