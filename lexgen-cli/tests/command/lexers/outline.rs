//! A lexer with indentation.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \t]+", skip "%.*", tab = 4, limit(indents = 3))]
pub enum Token {
    #[layout(newline)]
    Newline,
    #[layout(soft_newline)]
    Blank,
    #[layout(indent)]
    Indent,
    #[layout(dedent)]
    Dedent,
    #[layout(comment)]
    #[regex("#.*")]
    Comment,
    #[nested("/*", "*/", lexgen_runtime::skip)]
    Ignored,
    #[layout(open)]
    #[token("(")]
    Open,
    #[layout(close)]
    #[token(")")]
    Close,
    #[regex("[a-z]+")]
    Name,
    #[eof]
    End,
}
