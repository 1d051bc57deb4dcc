use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum States {
    #[token("c")]
    Innocent,
    #[regex("[ab]*a[ab]{30}")]
    Runaway,
}

#[derive(Lexer)]
enum Positions {
    #[regex("((a{900}){900}){900}")]
    Runaway,
}

#[derive(Lexer)]
#[lexer(limit(nesting = 3))]
enum Nesting {
    #[regex("(((((a)))))")]
    Runaway,
}

fn main() {}
