//! The machines that are only run.

use std::collections::{BTreeSet, VecDeque};

use fastrand::Rng;
use lexgen_core::course::{
    Acceptance, Action, Configuration, Diagram, Machine, Read, Stack, StateId,
};

use crate::judge::all_words;
use crate::{accepts, limits, machine, outputs};

pub fn random_machine(rng: &mut Rng, has_stack: bool, has_output: bool) -> Machine {
    let mut diagram = Diagram::<Action>::new("p");
    let states = [
        diagram.start(),
        diagram.add_state("q"),
        diagram.add_state("r"),
    ];
    let pick = |rng: &mut Rng, words: &[&str]| words[rng.usize(..words.len())].to_owned();
    for state in states {
        diagram.set_final(state, rng.bool());
    }
    for _ in 0..rng.usize(4..10) {
        let action = Action {
            read: [Read::Epsilon, 'a'.into(), 'b'.into()][rng.usize(..3)].clone(),
            pop: pick(rng, &["", "", "A", "A", "Z", "Z", "AZ"]),
            push: pick(rng, &["", "", "A", "Z", "AZ", "AA"]),
            output: pick(rng, &["", "", "x", "y", "yx"]),
        };
        diagram.add_move(states[rng.usize(..3)], action, states[rng.usize(..3)]);
    }
    let acceptance = if rng.bool() {
        Acceptance::FinalState
    } else {
        Acceptance::EmptyStack
    };
    let stack = Stack {
        initial: pick(rng, &["Z", "Z", "", "AZ"]),
        acceptance,
    };
    match (has_stack, has_output) {
        (false, _) => Machine::transducer(&diagram),
        (true, false) => Machine::pushdown(&diagram, stack),
        (true, true) => Machine::pushdown_transducer(&diagram, stack),
    }
}

/// State, unread input, stack and output.
type Moment<'a> = (StateId, &'a str, String, String);

fn moment(now: Configuration<'_>) -> Moment<'_> {
    (now.state, now.unread, now.stack, now.output)
}

fn successors<'a>(
    machine: &Machine,
    (state, unread, stack, output): &Moment<'a>,
) -> Vec<Moment<'a>> {
    let moves = machine
        .diagram()
        .moves_from(*state)
        .iter()
        .filter_map(|step| {
            let unread = match step.label.read.symbols() {
                Some(symbols) => unread.strip_prefix(|symbol| symbols.contains(symbol))?,
                None => unread,
            };
            let stack = step.label.push.clone() + stack.strip_prefix(&step.label.pop)?;
            Some((step.to, unread, stack, output.clone() + &step.label.output))
        });
    moves.collect()
}

fn is_accepting(machine: &Machine, (state, unread, stack, _): &Moment) -> bool {
    unread.is_empty()
        && match machine.stack().map(|stack| stack.acceptance) {
            Some(Acceptance::EmptyStack) => stack.is_empty(),
            _ => machine.diagram().is_final(*state),
        }
}

/// The moves and the output of each accepting configuration that a low stack and a short output
/// can reach, fewest moves first.
fn brute_force(machine: &Machine, word: &str, longest_output: usize) -> Vec<(usize, String)> {
    let stack = machine
        .stack()
        .map(|stack| stack.initial.clone())
        .unwrap_or_default();
    let mut pending =
        VecDeque::from([(0, (machine.diagram().start(), word, stack, String::new()))]);
    let mut seen = BTreeSet::new();
    let mut found = Vec::new();
    while let Some((moves, now)) = pending.pop_front() {
        if now.2.len() <= 10 && now.3.len() <= longest_output && seen.insert(now.clone()) {
            if is_accepting(machine, &now) {
                found.push((moves, now.3.clone()));
            }
            pending.extend(
                successors(machine, &now)
                    .into_iter()
                    .map(|next| (moves + 1, next)),
            );
        }
    }
    found
}

#[test]
fn pushdown_acceptance_agrees_with_brute_force_and_shows_a_shortest_run() {
    let mut verdicts = [0, 0];
    for seed in 0..300 {
        let machine = random_machine(&mut Rng::with_seed(seed), true, false);
        for word in all_words("ab", 3) {
            let run = machine.run(&word, &limits()).unwrap();
            let moments: Vec<_> = run.configurations().map(moment).collect();
            for pair in moments.windows(2) {
                assert!(
                    successors(&machine, &pair[0]).contains(&pair[1]),
                    "seed {seed}, {word}"
                );
            }
            assert_eq!(
                is_accepting(&machine, moments.last().unwrap()),
                run.is_accepted()
            );
            let fewest_moves = brute_force(&machine, &word, 0).first().map(|found| found.0);
            assert_eq!(
                run.is_accepted().then(|| moments.len() - 1),
                fewest_moves,
                "seed {seed}, {word}"
            );
            verdicts[usize::from(run.is_accepted())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 400), "{verdicts:?}");
}

#[test]
fn outputs_agree_with_brute_force_and_come_shortest_first() {
    let mut cut_lists = 0;
    for seed in 0..300 {
        let machine = random_machine(&mut Rng::with_seed(seed), seed % 2 == 0, true);
        for word in all_words("ab", 2) {
            let listed = machine
                .run(&word, &limits())
                .unwrap()
                .outputs(5, &limits())
                .unwrap();
            let found = brute_force(&machine, &word, 3).into_iter();
            let expected: BTreeSet<_> = found.map(|(_, output)| (output.len(), output)).collect();
            let short = listed.words.iter().take_while(|output| output.len() <= 3);
            assert!(
                short.eq(expected.iter().take(5).map(|it| &it.1)),
                "seed {seed}, {word}"
            );
            assert!(listed.is_cut || expected.len() <= 5, "seed {seed}, {word}");
            cut_lists += usize::from(listed.is_cut);
        }
    }
    assert!(cut_lists > 100, "{cut_lists}");
}

#[test]
fn a_list_of_outputs_is_cut_only_if_there_are_more() {
    let machine = machine("start: p\nfinal: p\np a -> p / x\np a -> p / xx");
    let run = machine.run("aa", &limits()).unwrap();
    let first = |count| {
        run.outputs(count, &limits())
            .map(|it| (it.words.join(" "), it.is_cut))
            .unwrap()
    };
    assert_eq!(first(3), ("xx xxx xxxx".to_owned(), false));
    assert_eq!(first(2), ("xx xxx".to_owned(), true));
}

#[test]
fn an_epsilon_loop_that_grows_the_stack_gets_exact_answers() {
    let machine = machine(
        "start: p\nfinal: f\nstack: Z\np ε ε -> p A / <\np ε ε -> q ε\nq aa A -> q ε / >\nq ε Z -> f Z",
    );
    assert!(!accepts(&machine, &"a".repeat(41)));
    assert_eq!(outputs(&machine, "aaaa"), ["<<>>"]);
}

#[test]
fn a_run_of_exponential_length_is_found_without_walking_it() {
    let mut text = "start: q\nstack: A\naccept: empty stack\nq ε z -> q ε\n".to_owned();
    let letters: Vec<char> = ('A'..='Z').chain('a'..='z').collect();
    for pair in letters.windows(2) {
        text += &format!("q ε {0} -> q {1}{1}\n", pair[0], pair[1]);
    }
    let machine = machine(&text);
    let run = machine.run("", &limits()).unwrap();
    assert!(run.is_accepted());
    assert_eq!(run.configurations().nth(3).unwrap().stack, "DDCB");
}

#[test]
fn a_rejected_word_shows_a_run_that_reads_as_far_as_any() {
    let machine = machine("start: p\nfinal: f\nstack: Z\np a ε -> p A\np b A -> q ε\nq ε Z -> f Z");
    let last = machine
        .run("aabb", &limits())
        .unwrap()
        .configurations()
        .last()
        .unwrap();
    assert_eq!(
        (
            machine.diagram().name(last.state),
            last.unread,
            &*last.stack
        ),
        ("q", "b", "AZ")
    );
}

#[test]
fn a_word_of_several_symbols_is_not_accepted_halfway_by_an_empty_stack() {
    for (stack, pop) in [("Z", "Z"), ("ε", "ε")] {
        let machine = machine(&format!(
            "start: p\nstack: {stack}\naccept: empty stack\np abc {pop} -> q ε"
        ));
        assert_eq!(
            ["a", "ab", "abc"].map(|word| accepts(&machine, word)),
            [false, false, true]
        );
    }
}

#[test]
fn determinism_counts_symbol_moves_and_epsilon_moves_together() {
    let is_deterministic =
        |moves| machine(&format!("start: p\nfinal: p\nstack: Z\n{moves}")).is_deterministic();
    assert!(is_deterministic(
        "p a Z -> p AZ\np b Z -> p Z\np ε A -> p ε"
    ));
    assert!(!is_deterministic("p a Z -> p AZ\np ε Z -> p ε"));
    assert!(!is_deterministic("p a Z -> p AZ\np [a-z] Z -> q Z"));
    assert!(!is_deterministic("p a Z -> p AZ\np a ε -> p A"));
}
