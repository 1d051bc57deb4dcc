//! Pipes 2 GB of JSON to a second process, which reports its checksum and its peak memory.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use bench_common::grammar::Grammar;
use bench_common::job::{Checksum, Item};
use clap::ValueEnum;

use crate::Bench;
use crate::corpus::Corpus;
use crate::race::{Run, Runner, median, megabytes_per_second, seconds};
use crate::table::Table;

const STREAM_BYTES: usize = 2_000_000_000;

/// What the second process does with its input.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Receiver {
    Scan,
    /// Shows what the pipe itself can carry.
    Discard,
}

struct Receipt {
    seconds: f64,
    checksum: Checksum,
    peak_kibibytes: Option<f64>,
}

pub fn run(bench: &Bench) -> Result<()> {
    let mut table = Table::new(&[
        "Corpus",
        "In memory (MB/s)",
        "Streamed from memory",
        "Streamed from the pipe",
        "The bare pipe",
        "Peak RSS (MB)",
    ]);
    for (corpus, text) in bench.texts(Corpus::JSON)? {
        let text = text + "\n";
        let copies = STREAM_BYTES.div_ceil(text.len());
        let mut in_memory = Run {
            job: bench.setup.lexgen.lexer(Grammar::Json),
            texts: &[&text],
        };
        let scanned = pipe(&text, copies, Receiver::Scan)?;
        ensure!(
            scanned.checksum == checksum_of_copies(&in_memory.items(), text.len(), copies),
            "on {corpus}, the stream's items are not those of the scan in memory"
        );
        let discarded = pipe(&text, copies, Receiver::Discard)?;
        let timings = 0..bench.options.pairs.get();
        let one_scan = median(timings.clone().map(|_| seconds(|| in_memory.checksum())));
        let one_stream =
            median(timings.map(|_| seconds(|| (bench.setup.stream_json)(&mut text.as_bytes()))));
        let speed =
            |copies, seconds| format!("{:.0}", megabytes_per_second(text.len() * copies, seconds));
        table.push_row([
            corpus.to_string(),
            speed(1, one_scan),
            speed(1, one_stream),
            speed(copies, scanned.seconds),
            speed(copies, discarded.seconds),
            scanned.peak_kibibytes.map_or("unknown".into(), |peak| {
                format!("{:.1}", peak * 1024.0 / 1e6)
            }),
        ]);
    }
    table.print();
    Ok(())
}

fn checksum_of_copies(items: &[Item], length: usize, copies: usize) -> Checksum {
    let mut checksum = Checksum::default();
    for offset in (0..copies).map(|copy| (copy * length) as u64) {
        for &Item { kind, start, end } in items {
            checksum.add(Item {
                kind,
                start: start + offset,
                end: end + offset,
            });
        }
    }
    checksum
}

fn pipe(text: &str, copies: usize, receiver: Receiver) -> Result<Receipt> {
    let start = Instant::now();
    let mut child = Command::new(env::current_exe()?)
        .arg(format!("--receive={receiver:?}").to_lowercase())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .context("cannot start the receiving process")?;
    let mut input = child
        .stdin
        .take()
        .context("the receiving process has no input")?;
    let sent = (0..copies).try_for_each(|_| input.write_all(text.as_bytes()));
    drop(input);
    let ended = child.wait_with_output()?;
    ensure!(
        ended.status.success(),
        "the receiving process failed ({})",
        ended.status
    );
    sent?;
    let report = String::from_utf8(ended.stdout)?;
    let (checksum, peak) = report
        .split_once(' ')
        .context("the receiving process gave no report")?;
    Ok(Receipt {
        seconds: start.elapsed().as_secs_f64(),
        checksum: Checksum(checksum.parse()?),
        peak_kibibytes: peak.parse().ok(),
    })
}

/// The second process.
pub fn receive(bench: &Bench, receiver: Receiver) -> Result<()> {
    let mut input = io::stdin().lock();
    let checksum = match receiver {
        Receiver::Scan => (bench.setup.stream_json)(&mut input)?,
        Receiver::Discard => {
            let mut buffer = vec![0; 1 << 16];
            while input.read(&mut buffer)? > 0 {}
            Checksum::default()
        }
    };
    // Only Linux has this file.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    print!("{} {}", checksum.0, peak.unwrap_or_default());
    Ok(())
}
