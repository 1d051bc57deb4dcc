use lexgen_runtime::{LexError, LexErrorKind, Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, skip "[ \n]", modes(Only), limit(modes = 1))]
enum Token {
    #[regex(r#""([^"\\\n]|\\[n"\\])*""#)]
    Text,
    #[token("=>")]
    #[token("=→")]
    Arrow,
    #[regex("[0-9]+", |scanner| scanner.slice().parse().ok())]
    Byte(u8),
    #[token("!", |scanner| Err::<(), _>(LexError::with_message(scanner, "too loud")))]
    Bang,
    #[nested("/*", "*/")]
    Comment,
    #[token("<<", |scanner| scanner.bump_past(">>"))]
    Raw,
    #[token("(", push = Only)]
    Open,
    #[regex(r"@\p{Greek}")]
    Greek,
    #[regex("x(?=y)")]
    BeforeY,
}

fn first_error(text: &str) -> LexError {
    Token::lexer(text).find_map(Result::err).unwrap()
}

#[test]
fn the_message_says_what_was_found_and_what_could_have_come() {
    use LexErrorKind::{NoMatch, Rejected, TooDeep, Unclosed};
    for (text, kind, message) in [
        ("1\n ?", NoMatch, "2:2: unexpected `?`"),
        ("\u{1b}", NoMatch, r"1:1: unexpected `\u{1b}`"),
        (
            "\"ab",
            NoMatch,
            "1:1: unexpected end of input after `\"ab`; expected `\"`",
        ),
        (
            "\"é\n",
            NoMatch,
            "1:1: unexpected `\\n` after `\"é`; expected `\"`",
        ),
        (
            r#""\q"#,
            NoMatch,
            r#"1:1: unexpected `q` after `"\`; expected `"`, `\` or `n`"#,
        ),
        (
            "=←",
            NoMatch,
            "1:1: unexpected `←` after `=`; expected `>` or `→`",
        ),
        ("@a", NoMatch, "1:1: unexpected `a` after `@`"),
        ("xz", NoMatch, "1:1: unexpected `z` after `x`"),
        ("256", Rejected, "1:1: invalid token `256`"),
        ("!", Rejected, "1:1: too loud"),
        (
            "/* /* */",
            Unclosed,
            "1:1: `/* /* */` is never closed; expected `*/`",
        ),
        ("<<a", Unclosed, "1:1: `<<a` is never closed"),
        ("((", TooDeep, "1:2: nested too deeply"),
    ] {
        let error = first_error(text);
        assert_eq!((error.kind(), error.to_string().as_str()), (kind, message));
    }
}

#[test]
fn a_refused_end_of_input_is_called_that() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError, modes(Code, Text))]
    enum Quoting {
        #[token("'", push = Text)]
        #[token("'", mode = Text, pop)]
        Quote,
        #[token("!", |_| false, mode = Text)]
        Refused,
        #[eof(|scanner| scanner.mode_depth() == 0)]
        End,
    }
    let errors = Quoting::lexer("'!").filter_map(Result::err);
    assert_eq!(
        errors.map(|error| error.to_string()).collect::<Vec<_>>(),
        ["1:2: invalid token `!`", "1:3: unexpected end of input"]
    );
}

#[test]
fn a_long_text_is_kept_whole_but_shown_short() {
    let text = format!(" \"{}", "a".repeat(1000));
    let error = first_error(&text);
    assert_eq!((error.span(), error.found()), (1..1002, &text[1..]));
    assert!(error.message().ends_with("aa…`; expected `\"`") && error.message().len() < 100);
}

#[test]
fn the_expected_characters_are_exactly_those_of_the_pattern() {
    let greek = regex_automata::meta::Regex::new(r"\p{Greek}").unwrap();
    let everything: String = ('\0'..'\u{20000}').collect();
    let expected: String = greek
        .find_iter(&everything)
        .map(|it| &everything[it.range()])
        .collect();
    assert_eq!(first_error("@a").expected().collect::<String>(), expected);
    assert_eq!(
        first_error("?").expected().collect::<String>(),
        "\n !\"(/0123456789<=@x"
    );
}

#[test]
fn a_lexer_of_bytes_speaks_of_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError)]
    enum Magic {
        #[token(b"P\x89")]
        Number,
    }
    let error = Magic::lexer(b"P\xFF").next().unwrap().unwrap_err();
    assert_eq!(
        error.message(),
        r"unexpected `\xFF` after `P`; expected `\x89`"
    );
}

#[test]
fn the_error_can_be_wrapped_and_boxed() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Wrapped(LexError);

    #[derive(Lexer, Debug)]
    #[lexer(error(Wrapped, |scanner: &mut Scanner<'_, Self>| Wrapped(LexError::new(scanner))))]
    enum Letter {
        #[token("a")]
        A,
    }
    let Wrapped(error) = Letter::lexer("b").next().unwrap().unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "1:1: unexpected `b`; expected `a`");
}
