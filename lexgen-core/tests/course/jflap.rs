//! JFLAP's files, in the shapes that JFLAP 7 and its relatives save.

use std::collections::BTreeSet;

use lexgen_core::course::{Document, Format};

use crate::{
    accepts, assert_equivalent, assert_refused, language, limits, machine, outputs, read, rust,
    write,
};

fn file(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\
         <!--Created with JFLAP 7.1.--><structure>&#13;\n\t<type>{kind}</type>&#13;\n{body}</structure>"
    )
}

const STATES: &str = "<state id=\"7\" name=\"q7\"><x>60.0</x><y>80.0</y><initial/></state>\n\
    <state id=\"2\"><label>done</label><final/></state><note><text>hello</text></note>\n";

fn two_states(kind: &str, labels: &str) -> String {
    let transition = format!("<transition><from>7</from><to>2</to>{labels}</transition>");
    file(
        kind,
        &format!("<automaton>{STATES}{transition}</automaton>"),
    )
}

fn warnings(text: &str) -> Vec<String> {
    Document::read_with_warnings(text)
        .unwrap()
        .1
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn a_label_means_what_it_does_to_jflaps_simulator() {
    let cases = [
        ("<read>a</read>", "a"),
        ("<read/>", "()"),
        ("", "()"),
        ("<read> </read>", " "),
        ("<read>abc</read>", "abc"),
        ("<read>eps</read>", "eps"),
        ("<read>[0-9]</read>", "[0-9]"),
        ("<read>&lt;&#955;</read>", "<λ"),
        (
            "<controlx>5</controlx><controly>9</controly><read>0,1</read>",
            "0,1",
        ),
    ];
    for (labels, same) in cases {
        assert_equivalent(&language(&two_states("fa", labels)), &rust(same), labels);
    }
}

#[test]
fn what_a_student_probably_did_not_mean_gets_a_warning() {
    assert!(warnings(&two_states("fa", "<read>ab</read>")).is_empty());
    assert!(
        warnings(&two_states("fa", "<read>0,1</read>"))[0]
            .starts_with("line 5, column 37: as in JFLAP")
    );
    let lambda = two_states("fa", "<read>λ</read>");
    assert!(language(&lambda).accepts("") && warnings(&lambda)[0].contains("empty word"));
}

#[test]
fn the_older_form_has_no_automaton_element() {
    let text = file(
        "fa",
        &format!("{STATES}<transition><from>7</from><to>2</to><read>a</read></transition>"),
    );
    assert_equivalent(&language(&text), &rust("a"), &text);
}

#[test]
fn a_file_converted_to_another_encoding_keeps_its_old_declaration() {
    let text = two_states("fa", "<read>é</read>").replace("UTF-8", "UTF-16");
    assert!(language(&format!("\n{text}")).accepts("é"));
}

#[test]
fn the_stack_starts_as_z_and_the_first_pushed_symbol_is_on_top() {
    let machine = machine(&two_states(
        "pda",
        "<read>a</read><pop>Z</pop><push>ABZ</push>",
    ));
    let run = machine.run("a", &limits()).unwrap();
    assert!(run.is_accepted());
    assert_eq!(
        run.configurations()
            .map(|now| now.stack)
            .collect::<Vec<_>>(),
        ["Z", "ABZ"]
    );
}

#[test]
fn a_pushdown_automaton_without_final_states_accepts_by_empty_stack() {
    let with = |push| {
        machine(
            &two_states("pda", &format!("<read>a</read><pop>Z</pop>{push}"))
                .replace("<final/>", ""),
        )
    };
    assert!(accepts(&with("<push/>"), "a"));
    assert!(!accepts(&with("<push>Z</push>"), "a"));
}

#[test]
fn a_mealy_machine_gives_an_output_wherever_the_input_ends() {
    let text =
        two_states("mealy", "<read>ab</read><transout>xy</transout>").replace("<final/>", "");
    for machine in [machine(&text), machine(&write(&read(&text), Format::Jflap))] {
        assert_eq!(
            ["", "a", "ab"].map(|word| outputs(&machine, word)),
            [&[""][..], &[], &["xy"]]
        );
    }
}

#[test]
fn a_grammar_starts_with_its_first_production() {
    let productions = "<production><left>B</left><right>abA</right></production>\
        <production><left>A</left><right/></production>\
        <production><left>A</left><right>1B</right></production>";
    for kind in ["grammar", "edu/duke/cs/jflap/grammar"] {
        assert_equivalent(&language(&file(kind, productions)), &rust("ab(1ab)*"), kind);
    }
}

#[test]
fn an_expression_has_plus_for_union_and_a_bang_for_the_empty_word() {
    let text = file("re", "<expression>(a+!)b*.+ø</expression>");
    assert_equivalent(&language(&text), &rust(r"a?b*\."), &text);
    let written = write(&read(&text), Format::Jflap);
    assert!(
        written.contains("<expression>(!+a)b*.</expression>"),
        "{written}"
    );
}

#[test]
fn a_faulty_file_gets_its_line_column_and_cause() {
    let good = two_states("fa", "<read>a</read>");
    assert_refused(
        &good.replace("<to>2", "<to>3"),
        (5, 27),
        "no state has the id `3`",
    );
    assert_refused(
        &good.replace("<initial/>", ""),
        (3, 1),
        "no state is marked as initial",
    );
    assert_refused(
        &good.replace("id=\"2\"", "id=\"7\""),
        (4, 1),
        "two states have the id",
    );
    assert_refused(&good.replace("</read>", "</reed>"), (5, 44), "in the XML");
    assert_refused(&file("turing", ""), (2, 2), "type `turing`");
    assert_refused("<structure type=\"editor_panel\"/>", (1, 1), "JFLAP 8");
    assert_refused(
        &format!("<structure>{}", "<a>".repeat(100_000)),
        (1, 105),
        "nests",
    );
}

#[test]
fn written_states_stand_apart() {
    let automaton = rust("(a|b|c)*abb|c*");
    let text = write(&Document::Automaton(automaton.clone()), Format::Jflap);
    let values = |tag: &'static str| {
        text.split(tag)
            .skip(1)
            .map(|rest| rest.split('<').next().unwrap().parse::<f64>().unwrap() as i64)
    };
    let centres: BTreeSet<_> = values("<x>").zip(values("<y>")).collect();
    assert_eq!(centres.len(), automaton.states().len());
    for (one, other) in centres
        .iter()
        .flat_map(|one| centres.range(..one).map(move |other| (one, other)))
    {
        assert!(
            (one.0 - other.0).abs().max((one.1 - other.1).abs()) >= 100,
            "{one:?}, {other:?}"
        );
    }
}

#[test]
fn what_jflap_would_misread_is_refused() {
    let cases = [
        (Document::Automaton(rust(".")), "smaller alphabet"),
        (
            Document::Automaton(rust(r"\x01")),
            "cannot hold the character",
        ),
        (read("S -> 'A'"), "for a nonterminal"),
        (read("start: p\nfinal: q\np a -> q / x"), "no final states"),
        (
            read("start: p\nfinal: p\nstack: Z\np a Z -> p Z / x"),
            "no pushdown transducers",
        ),
        (
            Document::Grammar(rust("a{26}").to_grammar(&limits()).unwrap()),
            "26 nonterminals",
        ),
    ];
    for (document, cause) in cases {
        let error = document.write(Format::Jflap, &limits()).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
