//! Faults that users of other lexer generators reported, each cut down to its shape.
//!
//! Names, patterns and inputs are our own. The expected tokens are model-labelled, and agree with
//! an independent longest-match program.

use std::fmt::Debug;

use lexgen_runtime::Lexer;

/// Each item's variant, or `!` for an error, and its text.
#[track_caller]
fn check<'s, T>(input: &'s str, expected: &[(&str, &str)])
where
    T: Lexer<'s, Source = str, Extras = ()> + Debug,
{
    let name = |item: Result<T, _>| item.map_or("!".to_owned(), |token| format!("{token:?}"));
    let found: Vec<_> = T::lexer(input)
        .spanned()
        .map(|(item, span)| (name(item), &input[span]))
        .collect();
    let found: Vec<_> = found
        .iter()
        .map(|(name, text)| (name.as_str(), *text))
        .collect();
    assert_eq!(found, expected);
}

/// maciejhirsz/logos#160: A keyword came out as a plain name whenever a space followed it, because
/// a two-word keyword began the same way.
#[test]
fn keeps_a_keyword_that_begins_a_two_word_keyword() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[token("group")]
        Group,
        #[token("group by")]
        GroupBy,
        #[regex("[a-z]+")]
        Name,
    }
    check::<Token>(
        "group k group by m",
        &[
            ("Group", "group"),
            ("Name", "k"),
            ("GroupBy", "group by"),
            ("Name", "m"),
        ],
    );
    check::<Token>("group bar", &[("Group", "group"), ("Name", "bar")]);
    check::<Token>("groups group ", &[("Name", "groups"), ("Group", "group")]);
}

/// maciejhirsz/logos#200: After entering the run of spaces inside a longer rule, the lexer gave an
/// error and forgot the keyword it had already passed.
#[test]
fn falls_back_out_of_a_run_of_spaces() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[token("go")]
        Go,
        #[regex("go[ ]+to")]
        GoTo,
        #[token("top")]
        Top,
        #[token("tag")]
        Tag,
    }
    check::<Token>("go go", &[("Go", "go"), ("Go", "go")]);
    check::<Token>(
        "go   to top go  ",
        &[("GoTo", "go   to"), ("Top", "top"), ("Go", "go")],
    );
    check::<Token>("go  tag", &[("Go", "go"), ("Tag", "tag")]);
}

/// maciejhirsz/logos#315: A loop that never met its closing character turned a run of valid one-
/// character tokens into a single error.
#[test]
fn falls_back_from_a_loop_that_never_closes() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("^")]
        Up,
        #[token("v")]
        Down,
        #[regex("[v^]*;")]
        Route,
    }
    check::<Token>(
        "v^^v",
        &[("Down", "v"), ("Up", "^"), ("Up", "^"), ("Down", "v")],
    );
    check::<Token>(
        "^v;;v^",
        &[("Route", "^v;"), ("Route", ";"), ("Down", "v"), ("Up", "^")],
    );
}

/// maciejhirsz/logos#420: Digits next to letters gave an error because a third rule covered both
/// but needed a marker that never came.
#[test]
fn falls_back_when_a_required_marker_is_absent() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex("[A-Z]+")]
        Caps,
        #[regex("[0-9]+")]
        Digits,
        #[regex("[A-Z0-9]*_[A-Z0-9]*")]
        Joined,
    }
    check::<Token>(
        "80KM B7",
        &[
            ("Digits", "80"),
            ("Caps", "KM"),
            ("Caps", "B"),
            ("Digits", "7"),
        ],
    );
    check::<Token>(
        "B7_X2 Q9R",
        &[
            ("Joined", "B7_X2"),
            ("Caps", "Q"),
            ("Digits", "9"),
            ("Caps", "R"),
        ],
    );
}

/// maciejhirsz/logos#500: A loop followed by a character that the loop also accepts was compiled
/// so that the final character could never be matched.
#[test]
fn matches_a_tail_that_its_loop_also_reads() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex("[a-z]([a-z-]*[a-z])?")]
        Slug,
        #[token("-")]
        Dash,
    }
    check::<Token>(
        "k kk kkk",
        &[("Slug", "k"), ("Slug", "kk"), ("Slug", "kkk")],
    );
    check::<Token>(
        "up--to--",
        &[("Slug", "up--to"), ("Dash", "-"), ("Dash", "-")],
    );
}

/// maciejhirsz/logos#509: An unclosed comment fell back to the right one-character token, but that
/// token's span covered everything read so far.
#[test]
fn shortens_the_span_when_it_falls_back() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[token("(")]
        Paren,
        #[token("#")]
        Hash,
        #[token("!")]
        Bang,
        #[regex("[a-z]+")]
        Name,
        #[regex(r"\(#([^#!][^#]*)?#+([^#)][^#]*#+)*\)")]
        Note,
        #[regex(r"\(#![^#]*#+([^#)][^#]*#+)*\)")]
        Doc,
    }
    check::<Token>(
        "(#! ab #",
        &[
            ("Paren", "("),
            ("Hash", "#"),
            ("Bang", "!"),
            ("Name", "ab"),
            ("Hash", "#"),
        ],
    );
    check::<Token>(
        "(#! a #)(# b ##)(# ",
        &[
            ("Doc", "(#! a #)"),
            ("Note", "(# b ##)"),
            ("Paren", "("),
            ("Hash", "#"),
        ],
    );
}

/// maciejhirsz/logos#565: A guard against greedy repetition refused an ordinary comment that runs
/// to the end of the line (#520 is the same with a negated class).
#[test]
fn accepts_a_pattern_for_the_rest_of_the_line() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \r\n]+")]
    enum Token {
        #[regex("--.*")]
        Remark,
        #[regex(r"%[^\r\n]*")]
        Pragma,
        #[token("-")]
        Minus,
        #[regex("[a-z]+")]
        Name,
    }
    check::<Token>(
        "p -- one -- two\n-q --",
        &[
            ("Name", "p"),
            ("Remark", "-- one -- two"),
            ("Minus", "-"),
            ("Name", "q"),
            ("Remark", "--"),
        ],
    );
    check::<Token>("% set\r\nr", &[("Pragma", "% set"), ("Name", "r")]);
}

/// maciejhirsz/logos#375: A dot consumed only the first byte of a multi-byte character and
/// produced a slice that was not valid UTF-8.
#[test]
fn a_dot_takes_a_whole_character() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\n+")]
    enum Token {
        #[regex(".")]
        Glyph,
    }
    check::<Token>(
        "ñ€\n𝄞z",
        &[
            ("Glyph", "ñ"),
            ("Glyph", "€"),
            ("Glyph", "𝄞"),
            ("Glyph", "z"),
        ],
    );
}

/// maciejhirsz/logos#138: The error for an unknown multi-byte character covered only its first
/// byte.
#[test]
fn an_error_covers_a_whole_character() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+")]
        Count,
        #[token("+")]
        Plus,
    }
    check::<Token>("1🌲2", &[("Count", "1"), ("!", "🌲"), ("Count", "2")]);
    check::<Token>(
        "+é+語",
        &[("Plus", "+"), ("!", "é"), ("Plus", "+"), ("!", "語")],
    );
}

/// maciejhirsz/logos#580: Named fragments pasted into a negated class brought their flag-group
/// wrapper along and so excluded extra characters; the fragments appear here as nested classes.
#[test]
fn a_nested_class_gains_no_stray_members() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex("[^[ 0-9][&/]][^[ ][&/]]*")]
        Atom,
        #[regex("[0-9]+")]
        Count,
        #[token("/")]
        Slash,
    }
    check::<Token>(
        "u menu2/7 ?:(u)",
        &[
            ("Atom", "u"),
            ("Atom", "menu2"),
            ("Slash", "/"),
            ("Count", "7"),
            ("Atom", "?:(u)"),
        ],
    );
}

/// Genivia/RE-flex#92: A faulty follow-set optimisation let an optional sign count as a whole
/// number with no digit after it.
#[test]
fn an_optional_prefix_is_no_match_alone() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"\+?[0-7]+")]
        Offset,
        #[regex("[+*]")]
        Mark,
    }
    check::<Token>(
        "+ 17 +3 ++5 +",
        &[
            ("Mark", "+"),
            ("Offset", "17"),
            ("Offset", "+3"),
            ("Mark", "+"),
            ("Offset", "+5"),
            ("Mark", "+"),
        ],
    );
}

/// maciejhirsz/logos#532: A lazy repeat in a block comment acted greedily and read on past the
/// first closing delimiter.
#[test]
fn a_lazy_comment_ends_at_the_first_closer() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex(r"\{-(.|\n)*?-\}")]
        Note,
        #[token("{")]
        Open,
        #[token("}")]
        Close,
        #[token("-")]
        Minus,
        #[regex("[a-z]+")]
        Name,
    }
    check::<Token>(
        "{- a\nb -} k {- c --}",
        &[("Note", "{- a\nb -}"), ("Name", "k"), ("Note", "{- c --}")],
    );
    check::<Token>(
        "{--}-}",
        &[("Note", "{--}"), ("Minus", "-"), ("Close", "}")],
    );
    check::<Token>("{- k", &[("Open", "{"), ("Minus", "-"), ("Name", "k")]);
}

/// maciejhirsz/logos#415: A number that ends in a point must give way when another point or a name
/// follows, which could only be done in a callback.
#[test]
fn a_trailing_point_gives_way_by_lookahead() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"[0-9]+\.(?![.a-z])")]
        Real,
        #[regex("[0-9]+")]
        Whole,
        #[token("..")]
        Span,
        #[token(".")]
        Point,
        #[regex("[a-z]+")]
        Name,
    }
    check::<Token>(
        "3..8 5.abs",
        &[
            ("Whole", "3"),
            ("Span", ".."),
            ("Whole", "8"),
            ("Whole", "5"),
            ("Point", "."),
            ("Name", "abs"),
        ],
    );
    check::<Token>("6. 27.", &[("Real", "6."), ("Real", "27.")]);
}

/// skvadrik/re2c#121: Two rules with trailing context shared one end marker, so the longer rule's
/// failed attempt moved the end of the shorter rule's token.
#[test]
fn a_failed_lookahead_leaves_the_shorter_token_whole() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<--(?=>)")]
        Shaft,
        #[regex("<(?=-)")]
        Head,
        #[token("-")]
        Dash,
        #[token(">")]
        Tip,
        #[token("|")]
        Bar,
    }
    check::<Token>(
        "<--|",
        &[("Head", "<"), ("Dash", "-"), ("Dash", "-"), ("Bar", "|")],
    );
    check::<Token>(
        "<--><--",
        &[
            ("Shaft", "<--"),
            ("Tip", ">"),
            ("Head", "<"),
            ("Dash", "-"),
            ("Dash", "-"),
        ],
    );
}

/// maciejhirsz/logos#125: Word boundaries were refused, so a keyword also matched at the front of
/// a longer word.
#[test]
fn a_keyword_can_ask_for_a_word_boundary() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"on\b")]
        On,
        #[regex("[a-z0-9_;]")]
        Other,
    }
    check::<Token>(
        "on one on;",
        &[
            ("On", "on"),
            ("Other", "o"),
            ("Other", "n"),
            ("Other", "e"),
            ("On", "on"),
            ("Other", ";"),
        ],
    );
    check::<Token>(
        "on_ on",
        &[("Other", "o"), ("Other", "n"), ("Other", "_"), ("On", "on")],
    );
}

/// Genivia/RE-flex#59: A line-start anchor made a match count as longer, so it won a tie that
/// another rule should have won.
#[test]
fn an_anchor_adds_no_length() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex("(?m:^)=+")]
        Heading,
        #[token("==")]
        Same,
        #[regex("[a-z]+")]
        Name,
    }
    check::<Token>(
        "== k\n=== m\n= n",
        &[
            ("Same", "=="),
            ("Name", "k"),
            ("Heading", "==="),
            ("Name", "m"),
            ("Heading", "="),
            ("Name", "n"),
        ],
    );
    check::<Token>(
        "====\n ====",
        &[("Heading", "===="), ("Same", "=="), ("Same", "==")],
    );
}

/// maciejhirsz/logos#190: Every character of a quoted string took a stack frame in debug builds,
/// so a long string crashed the lexer (#384 is the same).
#[test]
fn a_long_string_takes_no_stack() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"`([^`^]|\^.)*`")]
        Raw,
    }
    let input = ["`", &"k".repeat(2_000_000), "`"].concat();
    check::<Token>(&input, &[("Raw", &input)]);
    let input = ["`", &"é^`".repeat(500_000), "`"].concat();
    check::<Token>(&input, &[("Raw", &input)]);
}

/// maciejhirsz/logos#185: A block comment written as two overlapping nested loops overflowed the
/// compiler's stack inside the derive (#400 is the same).
#[test]
fn builds_overlapping_loops() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex("<#([^#]*#+[^#>])*([^#]*#+|[^#])*#>")]
        Note,
        #[regex("[a-z]+")]
        Name,
    }
    check::<Token>(
        "k <# a # b ##> m",
        &[("Name", "k"), ("Note", "<# a # b ##>"), ("Name", "m")],
    );
}

/// maciejhirsz/logos#259: Repeating a group made of a starred class and an optional escape made
/// the build hang.
#[test]
fn builds_a_nullable_group_under_a_star() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"\|(?:[^|%]*(?:%.)?)*\|")]
        Quoted,
    }
    check::<Token>(
        "|a%|b| || |%%|",
        &[("Quoted", "|a%|b|"), ("Quoted", "||"), ("Quoted", "|%%|")],
    );
}

/// maciejhirsz/logos#313: A grammar with starred optional digits in two number rules, Unicode
/// names and case-insensitive keywords overflowed the compiler's stack.
#[test]
fn builds_starred_optionals() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"[0-9]([0-9,]?)*(\.[0-9]([0-9,]?)*)?")]
        Amount,
        #[regex("([0-9]?)*[0-9,]@([A-F]?)[0-9A-F]*@")]
        Radix,
        #[regex(r"[\p{Lu}\p{Ll}][\p{Lu}\p{Ll}\p{Nd}]*")]
        Name,
        #[token("repeat", ignore(case))]
        Repeat,
        #[token("rep", ignore(case))]
        Rep,
    }
    check::<Token>(
        "REPEAT 1,200.5 12@A0@ Rep répéter",
        &[
            ("Repeat", "REPEAT"),
            ("Amount", "1,200.5"),
            ("Radix", "12@A0@"),
            ("Rep", "Rep"),
            ("Name", "répéter"),
        ],
    );
}

/// maciejhirsz/logos#457: One identifier rule built from Unicode properties added many seconds to
/// every build.
#[test]
fn builds_unicode_identifiers() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
        Name,
        #[token("=")]
        Assign,
    }
    check::<Token>(
        "größe2 = _変数 λ",
        &[
            ("Name", "größe2"),
            ("Assign", "="),
            ("Name", "_変数"),
            ("Name", "λ"),
        ],
    );
}

/// maciejhirsz/logos#126: A counted repeat of a large Unicode class expanded to hundreds of
/// thousands of lines of generated code.
#[test]
fn builds_a_counted_unicode_class() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ]+")]
    enum Token {
        #[regex(r"\p{L}{1,12}")]
        Chunk,
        #[regex("[0-9]+")]
        Count,
    }
    check::<Token>(
        "достопримечательность 3 né",
        &[
            ("Chunk", "достопримеча"),
            ("Chunk", "тельность"),
            ("Count", "3"),
            ("Chunk", "né"),
        ],
    );
}
