//! Builds the benchmark again with `unsafe` forbidden, and runs that on the corpora.

use anyhow::{Context, Result};

use crate::{Bench, profile_folder, tool};

pub fn run(bench: &Bench) -> Result<()> {
    let folder = profile_folder()?;
    let profile = folder
        .file_name()
        .context("cannot tell the build's profile")?;
    let mut cargo = tool::cargo();
    cargo
        .args([
            "run",
            "--quiet",
            "--bin",
            "no-simd",
            "--no-default-features",
        ])
        .args(["--features", "forbid-unsafe", "--profile"])
        .arg(if profile == "debug" {
            "dev".as_ref()
        } else {
            profile
        })
        .arg("--manifest-path")
        .arg(bench.folder().join("Cargo.toml"))
        .args(["--", "corpora", "--logos-only", "--no-headings"])
        .arg(format!("--pairs={}", bench.options.pairs))
        .arg("--corpora-folder")
        .arg(bench.corpora_folder())
        .args(
            bench
                .options
                .corpus
                .iter()
                .map(|corpus| format!("--corpus={corpus}")),
        );
    eprintln!("Building both without `unsafe`; the first time takes minutes");
    tool::run(&mut cargo)
}
