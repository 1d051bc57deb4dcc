//! Times cargo on a small program with one lexer, as a user would build it.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result};
use bench_common::derive::{Generator, token_enum};
use bench_common::grammar::Grammar;

use crate::corpus::Corpus;
use crate::table::Table;
use crate::{Bench, tool, work_folder};

/// What was measured, with its unit, and the figure.
type Figure = (&'static str, f64);

pub fn run(bench: &Bench) -> Result<()> {
    let grammars: Vec<_> = bench
        .chosen(Corpus::all())
        .into_iter()
        .map(Corpus::grammar)
        .collect();
    let ours = measure(&Project::create(bench, Generator::Lexgen)?, &grammars)?;
    let theirs = measure(&Project::create(bench, Generator::Logos)?, &grammars)?;
    let mut table = Table::new(&["Measure", "lexgen", "logos", "lexgen ÷ logos"]);
    for ((name, ours), (_, theirs)) in ours.into_iter().zip(theirs) {
        table.push_row([
            name.to_owned(),
            format!("{ours:.1}"),
            format!("{theirs:.1}"),
            format!("{:.2}", ours / theirs),
        ]);
    }
    table.print();
    Ok(())
}

fn measure(project: &Project, grammars: &[Grammar]) -> Result<Vec<Figure>> {
    eprintln!("Timing builds in {}", project.folder.display());
    let mut figures = Vec::new();
    if grammars.contains(&Grammar::Json) {
        let time = project.build(Grammar::Json, Profile::Debug)?;
        figures.push(("First debug build, json, with dependencies (s)", time));
    }
    for (grammar, name) in [
        (Grammar::Rust, "Debug rebuild, rust (s)"),
        (Grammar::Sql, "Debug rebuild, sql (s)"),
    ] {
        if grammars.contains(&grammar) {
            project.build(grammar, Profile::Debug)?;
            figures.push((name, project.build(grammar, Profile::Debug)?));
        }
    }
    if grammars.contains(&Grammar::Sql) {
        // Release builds are not incremental, so any lexer will do to build the dependencies.
        project.build(Grammar::Json, Profile::Release)?;
        let json_size = project.release_kilobytes()?;
        let time = project.build(Grammar::Sql, Profile::Release)?;
        figures.push(("Release rebuild with LTO, sql (s)", time));
        figures.push(("Stripped binary, json (KB)", json_size));
        figures.push(("Stripped binary, sql (KB)", project.release_kilobytes()?));
    }
    Ok(figures)
}

#[derive(Clone, Copy)]
enum Profile {
    Debug,
    Release,
}

struct Project {
    folder: PathBuf,
    generator: Generator,
}

impl Project {
    /// A project with its dependencies downloaded, and nothing built.
    fn create(bench: &Bench, generator: Generator) -> Result<Self> {
        let dependency = match generator {
            Generator::Lexgen => {
                let path = bench.folder().with_file_name("lexgen-runtime");
                format!("lexgen-runtime = {{ path = {path:?} }}")
            }
            Generator::Logos => r#"logos = "0.16""#.to_owned(),
        };
        let folder = work_folder(&format!("build-{generator:?}").to_lowercase())?;
        fs::remove_dir_all(&folder)?;
        fs::create_dir_all(folder.join("src"))?;
        let manifest = include_str!("build/manifest.toml.in").replace("@DEPENDENCY@", &dependency);
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), "")?;
        // The same versions as the other workloads use.
        fs::copy(bench.folder().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let project = Self { folder, generator };
        tool::run(&mut project.cargo("fetch"))?;
        Ok(project)
    }

    /// Saves the program anew, and gives the seconds that cargo then takes.
    fn build(&self, grammar: Grammar, profile: Profile) -> Result<f64> {
        let program = include_str!("build/main.rs.in")
            .replace("@TRAIT@", self.generator.trait_path())
            .replace("@TOKEN@", &token_enum(grammar, self.generator));
        fs::write(self.folder.join("src/main.rs"), program)?;
        let mut cargo = self.cargo("build");
        cargo.arg("--offline").arg(match profile {
            Profile::Debug => "--profile=dev",
            Profile::Release => "--profile=release",
        });
        let start = Instant::now();
        tool::run(&mut cargo).with_context(|| format!("building the {} lexer", grammar.name()))?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn release_kilobytes(&self) -> Result<f64> {
        let binary = format!("target/release/program{}", env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.folder.join(binary))?.len() as f64 / 1e3)
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = tool::cargo();
        cargo
            .args([subcommand, "--quiet"])
            .current_dir(&self.folder);
        // A shared target folder or a compiler cache would hide the work.
        cargo
            .env("CARGO_TARGET_DIR", "target")
            .env("RUSTC_WRAPPER", "");
        cargo
    }
}
