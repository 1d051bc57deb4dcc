//! The workloads that race over the corpora.

use std::fs;

use anyhow::{Context, Result};
use bench_common::grammar::Grammar;
use bench_common::job::{Contestant, Job};

use super::memory::heap_use;
use crate::c_peers::CPeer;
use crate::corpus::Corpus;
use crate::race::{Run, race};
use crate::table::Standings;
use crate::{Bench, chart};

pub fn corpora(bench: &Bench) -> Result<()> {
    let texts = bench.texts(Corpus::all())?;
    let c_peers = if bench.options.logos_only {
        Vec::new()
    } else {
        CPeer::installed()
    };
    let mut standings = against_logos(bench, &texts, whole, plain_lexer)?;
    for peer in c_peers {
        standings.peers.push(peer.name());
        for ((corpus, text), (_, outcomes)) in texts.iter().zip(&mut standings.rows) {
            let job = plain_lexer(bench.setup.lexgen, *corpus);
            let mut scanner = peer.scanner(corpus.grammar(), text)?;
            let outcome = race(
                Run {
                    job,
                    texts: &[text],
                },
                &mut scanner,
                bench.options.pairs,
            );
            outcomes
                .push(outcome.with_context(|| format!("on {corpus}, against {}", peer.name()))?);
        }
    }
    standings.table().print();
    if let Some(file) = &bench.options.chart {
        fs::write(file, chart::svg(&standings))
            .with_context(|| format!("cannot write {}", file.display()))?;
    }
    Ok(())
}

pub fn lines(bench: &Bench) -> Result<()> {
    let texts = bench.texts(Corpus::all())?;
    let mut table = against_logos(bench, &texts, by_line, plain_lexer)?.table();
    let line_counts = texts
        .iter()
        .map(|(_, text)| by_line(text).len().to_string());
    table.push_column("Lines", line_counts);
    let allocations = texts.iter().map(|(corpus, text)| {
        let job = plain_lexer(bench.setup.lexgen, *corpus);
        heap_use(job, &by_line(text)).count_total.to_string()
    });
    table.push_column("lexgen's allocations", allocations);
    table.print();
    Ok(())
}

pub fn parser(bench: &Bench) -> Result<()> {
    print_race(bench, Corpus::JSON, |contestant, _| contestant.json_parser)
}

pub fn callbacks(bench: &Bench) -> Result<()> {
    // json_geo has next to no strings, so it would call nothing.
    let corpora = [Corpus::JsonApi, Corpus::JsonCountries, Corpus::C];
    print_race(bench, &corpora, |contestant, corpus| {
        contestant.lexer(match corpus {
            Corpus::C => Grammar::CCallbacks,
            _ => Grammar::JsonCallbacks,
        })
    })
}

pub fn modes(bench: &Bench) -> Result<()> {
    let corpora = [Corpus::JsonApi, Corpus::JsonCountries];
    print_race(bench, &corpora, |contestant, _| contestant.json_modes)
}

type ChooseJob = fn(&Contestant, Corpus) -> Job;

fn plain_lexer(contestant: &Contestant, corpus: Corpus) -> Job {
    contestant.lexer(corpus.grammar())
}

fn whole(text: &str) -> Vec<&str> {
    vec![text]
}

fn by_line(text: &str) -> Vec<&str> {
    text.lines().collect()
}

fn print_race(bench: &Bench, corpora: &[Corpus], job: ChooseJob) -> Result<()> {
    against_logos(bench, &bench.texts(corpora)?, whole, job)?
        .table()
        .print();
    Ok(())
}

fn against_logos(
    bench: &Bench,
    texts: &[(Corpus, String)],
    cut: fn(&str) -> Vec<&str>,
    job: ChooseJob,
) -> Result<Standings> {
    let mut rows = Vec::new();
    for (corpus, text) in texts {
        let texts = &cut(text);
        let run = |contestant| Run {
            job: job(contestant, *corpus),
            texts,
        };
        let outcome = race(
            run(bench.setup.lexgen),
            &mut run(bench.setup.logos),
            bench.options.pairs,
        )
        .with_context(|| format!("on {corpus}, against logos"))?;
        rows.push((*corpus, vec![outcome]));
    }
    Ok(Standings {
        peers: vec!["logos"],
        rows,
    })
}
