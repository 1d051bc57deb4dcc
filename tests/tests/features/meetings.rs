//! Cases in which two features meet.

use std::io::{self, Read};

use lexgen_runtime::{LexError, LexErrorKind, Lexer, Scanner, Source, Stream};

/// Gives one line for each read.
struct ByLine<'a>(&'a [u8]);

impl Read for ByLine<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let end = self.0.iter().position(|&byte| byte == b'\n');
        let length = end.map_or(self.0.len(), |end| end + 1).min(buffer.len());
        Read::read(&mut self.0, &mut buffer[..length])
    }
}

#[test]
fn empty_tokens_are_not_counted_together_when_a_stream_moves_its_window() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(First, Rest))]
    enum Token {
        #[regex("[a-z]", |scanner| scanner.shrink(0), switch = Rest)]
        Before,
        #[regex("[a-z]+", mode = Rest)]
        Text,
        #[token("\n", mode = Rest, switch = First)]
        LineEnd,
    }
    let text = "abcdefgh\n".repeat(1_000);
    let stream = Stream::<Token, _>::new(ByLine(text.as_bytes()));
    let items: Vec<_> = stream.map(|item| item.unwrap().0).collect();
    assert_eq!(
        items,
        [Token::Before, Token::Text, Token::LineEnd]
            .map(Ok)
            .repeat(1_000)
    );
}

#[test]
fn a_source_is_text_or_bytes_whatever_it_is_called() {
    type Blob = [u8];
    type Prose = str;

    /// Bytes that do not say what they are.
    struct Packet(Vec<u8>);

    impl Source for Packet {
        type Slice<'a> = &'a [u8];

        fn raw_bytes(&self) -> &[u8] {
            &self.0
        }

        fn slice(&self, range: std::ops::Range<usize>) -> Option<&[u8]> {
            self.0.get(range)
        }

        fn is_boundary(&self, index: usize) -> bool {
            index <= self.0.len()
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = Blob)]
    enum OfBlob {
        #[regex(r"\p{L}+")]
        Word,
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = Packet)]
    enum OfPacket {
        #[regex(r"\p{L}+")]
        Word,
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = Prose)]
    enum OfProse {
        #[token(b"a")]
        A,
    }

    // `C0 AA` is an overlong form, which is no character.
    assert!(OfBlob::lexer(b"\xC0\xAA").all(|item| item.is_err()));
    assert!(OfPacket::lexer(&Packet(b"\xC0\xAA".into())).all(|item| item.is_err()));
    let items: Vec<_> = OfProse::lexer("éa").spanned().collect();
    assert_eq!(items, [(Err(()), 0..2), (Ok(OfProse::A), 2..3)]);
}

#[test]
fn a_callback_of_ones_own_that_is_called_skip_makes_its_line_count() {
    fn skip(scanner: &mut Scanner<Token>) -> usize {
        scanner.slice().len()
    }

    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[layout(newline)]     Newline,
        #[layout(indent)]      Indent,
        #[layout(dedent)]      Dedent,
        #[regex("[a-z]+")]     Name,
        #[regex("!+", skip)]   Bangs(usize),
    }
    use Token::*;
    let tokens: Result<Vec<_>, _> = Token::lexer("a\n  !!\nb").collect();
    assert_eq!(
        tokens.unwrap(),
        [
            Name,
            Newline,
            Indent,
            Bangs(2),
            Newline,
            Dedent,
            Name,
            Newline
        ]
    );
}

/// The expected tokens are those of `tokenize` in Python 3.12.
#[test]
fn a_backslash_in_the_first_column_leaves_the_indentation_to_the_next_line() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"[ \t\f]+", skip r"\\(\r\n?|\n)")]
    enum Token {
        #[layout(newline)]     Newline,
        #[layout(indent)]      Indent,
        #[layout(dedent)]      Dedent,
        #[regex("[a-z]+")]     Name,
    }
    use Token::*;
    let tokens = |text| Token::lexer(text).map(Result::unwrap).collect::<Vec<_>>();
    let in_block = [Name, Newline, Indent, Name, Newline, Name, Newline, Dedent];
    assert_eq!(tokens("a\n  b\n\\\n  c\n"), in_block);
    assert_eq!(tokens("a\n  b\n\\\n\\\n  c\n"), in_block);
    // Blanks before the backslash are the indentation, whatever follows it.
    assert_eq!(tokens("a\n  b\n  \\\nc\n"), in_block);
    assert_eq!(
        tokens("a\n  b\n\\\nc\n"),
        [Name, Newline, Indent, Name, Newline, Dedent, Name, Newline]
    );
}

/// The text and its tokens are those of the test above.
#[test]
fn a_skip_joins_lines_also_when_the_line_end_is_in_its_run() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", skip r"\\\n*")]
    enum Token {
        #[layout(newline)]     Newline,
        #[layout(indent)]      Indent,
        #[layout(dedent)]      Dedent,
        #[regex("[a-z]+")]     Name,
    }
    use Token::*;
    let tokens: Result<Vec<_>, _> = Token::lexer("a\n  b\n\\\n  c\n").collect();
    let in_block = [Name, Newline, Indent, Name, Newline, Name, Newline, Dedent];
    assert_eq!(tokens.unwrap(), in_block);
}

#[test]
fn an_error_made_for_a_good_token_does_not_take_an_earlier_cause() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError, skip " ")]
    enum Token {
        #[token("let")]
        Let,
        #[nested("(*", "*)")]
        Comment,
    }
    for padding in [0, 300] {
        let text = "let ".repeat(padding) + "? let (**) " + &"let ".repeat(padding);
        let mut scanner = Token::lexer(&text);
        assert_eq!(
            scanner.find_map(Result::err).unwrap().kind(),
            LexErrorKind::NoMatch
        );
        while scanner.next().is_some() {
            assert_eq!(LexError::new(&scanner).kind(), LexErrorKind::Rejected);
        }
    }
}
