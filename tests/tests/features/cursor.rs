use fastrand::Rng;
use lexgen_runtime::Lexer;

use crate::{indentation, jumble};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Text), extras = usize, skip " ")]
enum Token<'s> {
    #[regex("[a-z]+", |scanner| { scanner.extras += 1; scanner.slice() })]
    Name(&'s str),
    #[token("/")]
    Slash,
    #[token("<", push = Text)]
    Open,
    #[regex("[^>]+", mode = Text)]
    Chunk(&'s str),
    #[token(">", mode = Text, pop)]
    Close,
}

#[test]
fn peeking_takes_nothing_and_runs_each_callback_once() {
    let mut cursor = Token::lexer("a b/").cursor();
    cursor.next();
    assert_eq!(cursor.peek_nth(1), Some(&Ok(Token::Slash)));
    assert_eq!(cursor.peek_nth(usize::MAX), None);
    assert_eq!(
        (cursor.span(), cursor.slice(), cursor.peek_span()),
        (0..1, "a", 2..3)
    );
    assert_eq!(
        (cursor.position().column, cursor.peek_position().column),
        (1, 3)
    );
    assert_eq!(
        cursor.by_ref().collect::<Vec<_>>(),
        [Ok(Token::Name("b")), Ok(Token::Slash)]
    );
    assert_eq!((*cursor.extras(), cursor.peek_span()), (2, 4..4));
}

#[test]
fn eat_takes_a_token_of_the_kind_whatever_it_holds() {
    let mut cursor = Token::lexer("a b c/?").cursor();
    assert_eq!(cursor.eat(Token::Slash), None);
    assert_eq!(cursor.eat(Token::Chunk), None);
    assert_eq!(cursor.eat(Token::Name), Some(Token::Name("a")));
    assert_eq!(cursor.eat(Token::Name("")), Some(Token::Name("b")));
    assert_eq!(cursor.next_if(|token| *token == Token::Name("x")), None);
    let kind = &Token::Name("");
    assert_eq!(cursor.eat(kind), Some(Token::Name("c")));
    assert_eq!(cursor.eat(Token::Slash), Some(Token::Slash));
    assert_eq!(cursor.next_if(|_| true), None);
    assert_eq!(cursor.next(), Some(Err(())));
}

#[test]
fn rewinding_restores_the_mode_and_the_extras() {
    let mut cursor = Token::lexer("a<b>c<").cursor();
    cursor.nth(1);
    let inside = cursor.checkpoint();
    assert_eq!(cursor.nth(2), Some(Ok(Token::Name("c"))));
    assert_eq!((cursor.mode(), *cursor.extras()), (TokenMode::Code, 2));
    cursor.rewind(&inside);
    cursor.peek_nth(1);
    assert_eq!(
        (cursor.mode(), *cursor.extras(), cursor.slice()),
        (TokenMode::Text, 1, "<")
    );
    assert_eq!(cursor.next(), Some(Ok(Token::Chunk("b"))));
}

#[test]
fn a_parser_can_change_the_mode_of_what_it_has_peeked_at() {
    let mut cursor = Token::lexer("/a b>").cursor();
    cursor.next();
    assert_eq!(cursor.peek(), Some(&Ok(Token::Name("a"))));
    cursor.scanner().push_mode(TokenMode::Text);
    assert_eq!(cursor.next(), Some(Ok(Token::Chunk("a b"))));
}

#[test]
fn any_walk_of_peeks_and_rewinds_sees_the_items_of_a_plain_scan() {
    let mut random = Rng::with_seed(5);
    for round in 0..40 {
        let text = jumble(
            &mut random,
            indentation::PIECES,
            if round < 4 { 30_000 } else { 60 },
        );
        let mut plain = indentation::Token::lexer(&text).spanned();
        let items: Vec<_> = plain.by_ref().collect();
        let mut cursor = indentation::Token::lexer(&text).cursor();
        let (mut index, mut saved) = (0, vec![(0, cursor.checkpoint())]);
        while index < items.len() {
            match random.u8(..20) {
                0..3 => saved.push((index, cursor.checkpoint())),
                3 => {
                    let (at, checkpoint) =
                        &saved[random.usize(saved.len().saturating_sub(3)..saved.len())];
                    index = *at;
                    cursor.rewind(checkpoint);
                }
                4..8 => {
                    let n = random.usize(..4);
                    assert_eq!(cursor.peek_nth(n), items.get(index + n).map(|it| &it.0));
                }
                _ => {
                    assert_eq!((cursor.next().unwrap(), cursor.span()), items[index]);
                    index += 1;
                }
            }
        }
        assert_eq!((cursor.next(), *cursor.extras()), (None, plain.extras));
    }
}

#[test]
#[should_panic(expected = "another source")]
fn a_checkpoint_of_another_source_is_refused() {
    Token::lexer("a")
        .cursor()
        .rewind(&Token::lexer("bc").cursor().checkpoint());
}

#[test]
fn triples_have_the_form_that_lalrpop_reads() {
    let items: Vec<_> = Token::lexer("ab ?/").triples().collect();
    assert_eq!(
        items,
        [
            Ok((0, Token::Name("ab"), 2)),
            Err(()),
            Ok((4, Token::Slash, 5))
        ]
    );
}
