//! The benchmark with `unsafe` forbidden in both lexgen and logos. It has a name of its own so that
//! building it does not replace the running benchmark.

fn main() -> std::process::ExitCode {
    bench_harness::main(&lexgen_bench::SETUP)
}
