//! Texts made to defeat a scanner. Ten times the text takes 10 times as long if it runs in linear
//! time, and 100 times if in quadratic.

use anyhow::{Context, Result};
use bench_common::grammar::Grammar;
use bench_common::job::Job;

use super::memory::heap_use;
use crate::Bench;
use crate::race::{Run, Runner, check_agreement, median, megabytes_per_second, seconds};
use crate::table::Table;

/// The values of n to try. Each scanner gets the largest that it can bear.
const SIZES: [usize; 4] = [2_000, 20_000, 200_000, 2_000_000];
/// A size is not tried if one scan of it promises to take more seconds than this.
const PATIENCE: f64 = 1.0;
const TIMINGS: usize = 5;
/// Long enough to be scanned in batches, and short enough to take quadratic time over.
const CHECKED_SIZE: usize = 40_000;

struct Case {
    name: &'static str,
    grammar: Grammar,
    /// The text is this, over and over.
    unit: String,
}

fn cases() -> [Case; 5] {
    let case = |name, grammar, unit| Case {
        name,
        grammar,
        unit,
    };
    // Read from inside a string, this is just as valid, so a wrong guess is never found out.
    let quotes = (1..=13)
        .map(|length| ",".repeat(length) + "\"")
        .collect::<String>();
    let words = "some words \"in quotes\" ".repeat(40);
    [
        case("`a` against `a*b`", Grammar::Backtrack, "a".into()),
        case("unclosed `/*`", Grammar::C, "/* ".into()),
        case("quotes that read both ways", Grammar::Json, quotes),
        case(
            "callbacks that step over a quote",
            Grammar::Jumps,
            "@1:\" a \"b\" c ".into(),
        ),
        case(
            "callbacks that jump 70 KB",
            Grammar::Jumps,
            format!("{words}@70000:{}", "x ".repeat(35_000)),
        ),
    ]
}

impl Case {
    fn text(&self, size: usize) -> String {
        let mut text = self.unit.repeat(size.div_ceil(self.unit.len()));
        text.truncate(size);
        text
    }
}

pub fn run(bench: &Bench) -> Result<()> {
    let mut table = Table::new(&[
        "Text",
        "Scanner",
        "n",
        "ms at n",
        "ms at 10n",
        "Growth",
        "MB/s at 10n",
        "Peak heap at 10n",
    ]);
    for case in cases() {
        let lexgen = bench.setup.lexgen.lexer(case.grammar);
        let logos = bench.setup.logos.lexer(case.grammar);
        let texts = &[&*case.text(CHECKED_SIZE)];
        check_agreement(
            &mut Run { job: lexgen, texts },
            &mut Run { job: logos, texts },
        )
        .with_context(|| format!("on {}, against logos", case.name))?;
        table.push_row(measure(&case, "lexgen", lexgen));
        table.push_row(measure(&case, "logos", logos));
    }
    table.print();
    Ok(())
}

fn measure(case: &Case, scanner: &str, job: Job) -> Vec<String> {
    let time = |size| {
        let texts = &[&*case.text(size)];
        median((0..TIMINGS).map(|_| seconds(|| Run { job, texts }.checksum())))
    };
    let (mut size, mut short, mut long) = (0, 0.0, time(SIZES[0]));
    for next in SIZES {
        (size, short, long) = (next, long, time(10 * next));
        if long * (long / short) > PATIENCE {
            break;
        }
    }
    vec![
        case.name.to_owned(),
        scanner.to_owned(),
        size.to_string(),
        format!("{:.3}", short * 1e3),
        format!("{:.3}", long * 1e3),
        format!("{:.1}", long / short),
        format!("{:.1}", megabytes_per_second(10 * size, long)),
        heap_use(job, &[&case.text(10 * size)])
            .bytes_max
            .to_string(),
    ]
}
