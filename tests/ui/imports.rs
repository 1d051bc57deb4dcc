use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(" ", skip)]
    Blank,
}

fn main() {}
