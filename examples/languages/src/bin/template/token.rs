//! Text holds code, which holds quoted text, which holds code. The mode stack keeps track.

use lexgen_runtime::{LexError, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Document, Code, Quoted), error = LexError)]
#[lexer(skip(r"\s+", mode = Code))]
pub enum Token<'s> {
    #[regex(r"[^$\\]+|[$\\]", mode = Document)]
    #[regex(r"[^$\\`]+|[$\\]", mode = Quoted)]
    #[regex(r"\\[$\\`]", |scanner| &scanner.slice()[1..], mode = [Document, Quoted])]
    Text(&'s str),

    #[token("${", mode = [Document, Quoted], push = Code)]
    OpenHole,
    #[token("}", mode = Code, pop)]
    CloseHole,
    #[token("`", mode = Code, push = Quoted)]
    OpenQuote,
    #[token("`", mode = Quoted, pop)]
    CloseQuote,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = Code)]
    Name(&'s str),
    #[token("|", mode = Code)]
    Pipe,
    #[token("?", mode = Code)]
    Question,
    #[token(":", mode = Code)]
    Colon,

    #[eof]
    End,
}
