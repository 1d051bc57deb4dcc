//! `#[unmatched]` and `#[eof]`.

use lexgen_runtime::{Lexer, Scanner};

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token<'s> {
    #[token("abc")]
    Word,
    #[token("no", |_| false)]
    Refused,
    #[unmatched]
    Junk(&'s str),
    #[eof]
    End,
}

#[test]
fn unmatched_replaces_only_the_error_for_no_match() {
    let expected = [
        Ok(Token::Junk("ab")),
        Ok(Token::Junk("é")),
        Err(()),
        Ok(Token::Word),
        Ok(Token::End),
    ];
    assert_eq!(items::<Token>("abé no abc"), expected);
}

#[test]
fn eof_comes_once_with_an_empty_span() {
    let mut scanner = Token::lexer("abc ").spanned();
    assert_eq!(scanner.nth(1), Some((Ok(Token::End), 4..4)));
    assert_eq!((scanner.next(), scanner.next()), (None, None));
    assert_eq!(items::<Token>(""), [Ok(Token::End)]);
}

#[test]
fn a_prefix_has_no_eof() {
    assert_eq!(
        Scanner::<Token>::new_partial("abc ").collect::<Vec<_>>(),
        [Ok(Token::Word)]
    );
}

#[test]
fn both_take_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Only), skip(r"\(", push = Only))]
    enum Checked {
        #[unmatched(|scanner| scanner.slice().chars().next())]
        Stray(char),
        #[eof(callback = |scanner| scanner.mode_depth() == 0)]
        End,
    }
    assert_eq!(
        items::<Checked>("é"),
        [Ok(Checked::Stray('é')), Ok(Checked::End)]
    );
    assert_eq!(items::<Checked>("("), [Err(())]);
}
