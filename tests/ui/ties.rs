use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex(r"\n")]
    Newline,
    #[token("==")]
    Same,
    #[token("==")]
    Equal,
}

fn main() {}
