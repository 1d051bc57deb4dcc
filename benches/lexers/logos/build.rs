use bench_common::derive::{Generator, write_token_modules};

fn main() -> std::io::Result<()> {
    write_token_modules(Generator::Logos)
}
