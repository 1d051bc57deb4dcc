//! Compares lexgen with logos, re2c and flex.

fn main() -> std::process::ExitCode {
    bench_harness::main(&lexgen_bench::SETUP)
}
