use crate::{Outcome, run};

fn calculate(text: &str) -> Outcome {
    run(env!("CARGO_BIN_EXE_calculator"), text, &[])
}

#[test]
fn operators_bind_as_in_mathematics() {
    let text =
        "1 + 2 * 3\n(1 + 2) * 3\n8 - 4 - 2\n8 / 4 / 2\n2 ^ 3 ^ 2\n-2 ^ 2\n2 ^ -1 * 4\n1 - -.5e1";
    assert_eq!(calculate(text).success(), "7\n9\n2\n1\n512\n-4\n2\n6\n");
}

#[test]
fn variables_keep_their_latest_values() {
    assert_eq!(
        calculate("größe = 2 # two\r\n\r\ngröße = größe * 5\rgröße + 1").success(),
        "11\n"
    );
}

#[test]
fn a_fault_costs_only_its_own_line() {
    let outcome = calculate("1 +\nx\n1 / (2 - 2)\n(1\n2 3\n1e999\n(-1) ^ .5\n3 = 4\n6 * 7");
    assert_eq!(outcome.output, "42\n");
    assert_eq!(
        outcome.failure().lines().collect::<Vec<_>>(),
        [
            "1:4: expected a number, a name or `(`, found the end of the line",
            "2:1: `x` has no value",
            "3:3: division by zero",
            "4:3: expected `)`, found the end of the line",
            "5:3: expected an operator, found `3`",
            "6:1: the value is too large",
            "7:6: the result is not a real number",
            "8:3: expected an operator, found `=`",
        ]
    );
    assert!(
        calculate("1 $ 2")
            .failure()
            .starts_with("1:3: unexpected `$`")
    );
}

#[test]
fn long_lines_do_not_overflow_the_stack() {
    for nesting in ["(", "-", "1^"] {
        assert!(
            calculate(&nesting.repeat(100_000))
                .failure()
                .ends_with("nested more than 256 deep")
        );
    }
    assert_eq!(calculate(&("1+".repeat(50_000) + "1")).success(), "50001\n");
}
