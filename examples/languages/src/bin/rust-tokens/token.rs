//! The tokens of Rust, cut as the compiler's own lexer cuts them: keywords are identifiers, and
//! each punctuation mark stands alone.

use lexgen_runtime::{LexError, Lexer, Scanner};
use unicode_ident::{is_xid_continue, is_xid_start};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[lexer(in_order, error = LexError)]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9_]*")]
#[lexer(skip r"\p{Pattern_White_Space}+")]
pub enum Token {
    /// Only at the very start, and `#![` begins an attribute.
    #[regex(r"\A#![ \t]*[^\[\s][^\r\n]*")]
    Shebang,
    #[regex(r"//[^\r\n]*")]
    LineComment,
    #[nested("/*", "*/")]
    BlockComment,

    /// Since the 2021 edition these are set aside for new kinds of literal.
    #[regex(r#"(?&name)(?=[#"'])|'(?&name)(?=#)|#[#"]"#)]
    ReservedPrefix,
    #[regex("(r#)?(?&name)")]
    Identifier,
    /// `'a'` is longer than `'a`, so the longest match tells a character from a lifetime.
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    /// `1.` is a number, but not in `1..2` or `1.max(2)`. Any literal may have a suffix.
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    Float,
    /// The `xFF` of `0xFF` has the form of a suffix.
    #[regex("(?&digits)(?&name)?")]
    Integer,
    #[regex(r"b?'([^'\\\r\n]|\\[^u]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]*\})'(?&name)?")]
    Character,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#)]
    String,
    #[regex(r#"[bc]?r#*""#, finish_raw_string)]
    RawString,

    #[regex(r"[;,.(){}\[\]@#~?:$=!<>\-&|+*/^%]")]
    Punctuation,
}

/// A raw string ends at a quote with as many `#` as it began with. No regular pattern can count.
fn finish_raw_string(scanner: &mut Scanner<'_, Token>) -> Result<(), LexError> {
    let hashes = scanner.slice().trim_matches(|character| character != '#');
    if !scanner.bump_past(format!("\"{hashes}")) {
        return Err(LexError::with_message(
            scanner,
            "this raw string is never closed",
        ));
    }
    // Its suffix, if it has one.
    let rest = scanner.remainder();
    if rest.starts_with(|first| first == '_' || is_xid_start(first)) {
        scanner.bump(rest.len() - rest.trim_start_matches(is_xid_continue).len());
    }
    Ok(())
}
