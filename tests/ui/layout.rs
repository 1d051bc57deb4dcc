use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Incomplete {
    #[layout(indent)]
    Indent,
}

#[derive(Lexer)]
#[lexer(tab = 4)]
enum OnlyTab {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(tab = 0, limit(indents = 0))]
enum Misspelt<'s> {
    #[layout(new_line)]
    Newline,
    #[layout]
    Bare,
    #[layout(indent)]
    Indent(&'s str),
    #[layout(dedent)]
    #[layout(close)]
    Dedent,
    #[layout(dedent)]
    Outdent,
}

#[derive(Lexer)]
enum WithRules {
    #[layout(newline)]
    #[token("\n", |_| ())]
    Newline,
    #[layout(indent)]
    #[token("\t")]
    Indent,
    #[layout(dedent)]
    Dedent,
    #[layout(open)]
    #[token("(")]
    Open,
}

#[derive(Lexer)]
enum WithoutRule {
    #[layout(newline)]
    Newline,
    #[layout(indent)]
    Indent,
    #[layout(dedent)]
    Dedent,
    #[layout(comment)]
    Comment,
}

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum SkipsLineEnds {
    #[layout(newline)]
    Newline,
    #[layout(indent)]
    Indent,
    #[layout(dedent)]
    Dedent,
}

#[derive(Lexer)]
#[lexer(skip "#.*\n?")]
enum CommentTakesLineEnd {
    #[layout(newline)]
    Newline,
    #[layout(indent)]
    Indent,
    #[layout(dedent)]
    Dedent,
}

fn main() {}
