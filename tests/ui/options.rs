use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skpi " +")]
#[lexer(colour = "red")]
#[lexer(skip = " +")]
#[lexer(" +")]
#[lexer = "x"]
#[lexer(extras = u8, extras = u16)]
#[lexer(error = 3)]
#[lexer(error(u8, priority = 1))]
#[lexer(utf8 = "no")]
#[lexer(subpattern digit)]
#[lexer(subpattern a = "a", subpattern a = "b")]
#[lexer(limit(state = 9, nesting = 1_000_000, modes = 0, positions = many, 7))]
#[lexer(allow(shadow))]
#[lexer(crate = "lexgen_runtime")]
#[lexer(export_dir = target)]
#[lexer(lifetime = a, type T, modes(), in_order = true)]
enum OnTheEnum {}

#[derive(Lexer)]
#[lexer(utf8 = true, source = [u8])]
enum Undecided {}

#[derive(Lexer)]
enum OnARule {
    #[token]
    #[token('a')]
    #[regex(NAME)]
    #[token("b", "c")]
    // The misspelt priority would have settled a tie, so none is reported.
    #[regex("[d-e]", priorty = 3)]
    #[token("f", priority = -1)]
    #[token("g", priority = 1, priority = 2)]
    #[token("h", ignore(cse))]
    #[token("i", ignore(case, ascii_case))]
    #[token("j", ignore = case)]
    #[token("k", |a, b| true)]
    #[token("n", allow(), allow_greedy = 1)]
    #[token("l", || true)]
    #[token("m", |_| true, callback = |_| false)]
    A,
    #[regex("d")]
    B,
}

fn main() {}
