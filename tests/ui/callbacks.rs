use lexgen_runtime::{Lexer, Scanner};

fn length(scanner: &mut Scanner<Token>) -> usize {
    scanner.slice().len()
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| true))]
#[lexer(error(u8, |_| "unknown"))]
enum Token {
    #[token("a", length)]
    Text(String),
    #[token("b", |scanner| scanner.slice().len())]
    Unit,
    #[regex("[0-9]+", |scanner| scanner.slice().parse::<i64>())]
    UnconvertedError(i64),
    #[token("c")]
    NoCallback(i64),
    // A fault in a pattern does not hide those in the callbacks.
    #[regex("(")]
    Open,
}

fn main() {}
