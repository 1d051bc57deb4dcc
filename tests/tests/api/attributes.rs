use lexgen_runtime::Lexer;
use quote::quote;

use crate::{items, pieces};

#[test]
fn a_variant_takes_several_attributes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", skip(r"\t",),)]
    #[lexer(skip r"\n")]
    enum Token {
        #[token("yes", |_| true)]
        #[token("no", callback = |_| false)]
        #[regex("[01]", priority = 3, callback = |scanner| scanner.slice() == "1")]
        Flag(bool),
    }
    let flags = [true, false, true, false].map(|flag| Ok(Token::Flag(flag)));
    assert_eq!(items::<Token>("yes no\t1\n0"), flags);
}

#[test]
fn rules_that_act_alike_may_tie() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "[ \t]", skip "[ \n]")]
    enum Token {
        #[regex("[a-m]", |scanner| scanner.span().start)]
        #[regex("[h-z]", |scanner| scanner.span().start)]
        Letter(usize),
        #[regex("[ ,]", lexgen_runtime::skip)]
        Comma,
    }
    assert_eq!(
        items::<Token>("i, z"),
        [Ok(Token::Letter(0)), Ok(Token::Letter(3))]
    );
}

#[test]
fn a_written_priority_settles_a_tie() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("[x ]", priority = 9))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[regex("[0-9a-f]", priority = 3)]
        Hex,
    }
    assert_eq!(items::<Token>("a x z"), [Ok(Token::Hex), Ok(Token::Letter)]);
}

#[test]
fn in_order_lets_the_first_rule_win() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(in_order, skip " ")]
    enum Token {
        #[regex("[a-f]+")]
        Hex,
        #[regex("[a-z]{3}")]
        Word,
    }
    assert_eq!(items::<Token>("bad bag"), [Ok(Token::Hex), Ok(Token::Word)]);
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(" |x", ignore(case)))]
    enum Token {
        #[token("été", ignore(case))]
        Summer,
        // logos accepts this without a comma.
        #[regex("né", ignore(ascii_case) priority = 7)]
        Born,
    }
    let expected = [(Some(Token::Summer), "ÉTÉ"), (Some(Token::Born), "Né")];
    assert_eq!(pieces("ÉTÉ XNé"), expected);
    assert!(items::<Token>("NÉ").iter().all(Result::is_err));
}

#[test]
fn a_subpattern_is_spliced_as_a_tree() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern sign = r"\+|-", subpattern number = "(?&sign)?[0-9]+", skip " ")]
    enum Token {
        #[regex("(?&number)%")]
        Percent,
        #[regex("#.*", allow_greedy = true)]
        Comment,
    }
    let expected = [
        (Some(Token::Percent), "+1%"),
        (Some(Token::Percent), "20%"),
        (Some(Token::Comment), "# x"),
    ];
    assert_eq!(pieces("+1% 20% # x"), expected);
}

#[test]
fn a_set_of_characters_can_be_spliced_into_a_class() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern digit = "[0-9]")]
    enum Token {
        #[regex("[^(?&digit)]+")]
        Other,
    }
    assert_eq!(
        pieces("(?&digit)1"),
        [(Some(Token::Other), "(?&digit)"), (None, "1")]
    );
}

#[test]
fn bytes_are_chosen_in_three_ways() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum New<'s> {
        #[regex("é+")]
        Run(&'s [u8]),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = [u8])]
    enum Old {
        #[regex(r"(?-u:\xFF)")]
        High,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Implied {
        #[token(b"\xCA\xFE")]
        Magic,
    }
    assert_eq!(
        items::<New>(b"\xC3\xA9\xFF"),
        [Ok(New::Run(b"\xC3\xA9")), Err(())]
    );
    assert_eq!(items::<Old>(b"\xFF"), [Ok(Old::High)]);
    assert_eq!(items::<Implied>(b"\xCA\xFE"), [Ok(Implied::Magic)]);
}

#[test]
fn byte_strings_can_match_in_a_str() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = true)]
    enum Said {
        #[token(b"a")]
        A,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Shown<'s> {
        #[regex(b"a+")]
        Run(&'s str),
    }
    assert_eq!(items::<Said>("a"), [Ok(Said::A)]);
    assert_eq!(items::<Shown>("aa"), [Ok(Shown::Run("aa"))]);
}

#[test]
fn a_source_may_be_anything_that_dereferences_to_one() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = std::rc::Rc<String>)]
    enum Token<'s> {
        #[regex("é+")]
        Run(&'s str),
    }
    let text = std::rc::Rc::new(String::from("ééß"));
    assert_eq!(items::<Token>(&text), [Ok(Token::Run("éé")), Err(())]);
}

#[test]
fn variants_without_rules_may_have_any_shape() {
    #[derive(Lexer, Debug, PartialEq)]
    #[repr(u8)]
    enum Token {
        #[cfg(any())]
        #[token("a")]
        Absent,
        #[cfg_attr(test, token("a"))]
        A = 1 << 4,
        #[token("b", |_| Token::Pair { left: 1, right: 2 })]
        B,
        Pair {
            left: u8,
            right: u8,
        },
    }
    assert_eq!(
        items::<Token>("ab"),
        [Ok(Token::A), Ok(Token::Pair { left: 1, right: 2 })]
    );
}

#[test]
fn a_lexer_without_rules_gives_only_errors() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {}
    assert_eq!(items::<Token>("aé"), [Err(()), Err(())]);
}

#[test]
fn a_shadowed_rule_can_be_allowed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]", priority = 9)]
        Letter,
        #[token("a", allow(shadowed))]
        A,
        #[allow(deprecated)]
        #[token("b")]
        B,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(allow(shadowed), skip("a", priority = 9))]
    enum Whole {
        #[token("a")]
        A,
    }
    assert_eq!(items::<Token>("ab"), [Ok(Token::Letter), Ok(Token::Letter)]);
    assert_eq!(items::<Whole>("a"), []);
}

#[test]
fn export_dir_writes_both_diagrams() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("export_dir");
    _ = std::fs::remove_dir_all(&folder);
    let path = folder.to_str().unwrap();
    _ = lexgen_core::derive(quote! {
        #[lexer(export_dir = #path)]
        enum MyToken { #[token("a")] Alpha }
    });
    for file in ["mytoken.dot", "mytoken.mmd"] {
        assert!(
            std::fs::read_to_string(folder.join(file))
                .unwrap()
                .contains("Alpha")
        );
    }
}

#[test]
fn the_same_enum_always_generates_the_same_code() {
    let expand = || {
        let input = quote! {
            #[lexer(modes(A, B), skip(" +", mode = [A, B]))]
            enum Token<'s> {
                #[token("if", push = B)] If,
                #[regex(r"\w+", mode = [B, A])] Name(&'s str),
                #[nested("(*", "*)", skip)] Comment,
            }
        };
        lexgen_core::derive(input).to_string()
    };
    let first = expand();
    assert!(!first.contains("compile_error") && !first.contains("unsafe"));
    assert!((0..3).all(|_| expand() == first));
}
