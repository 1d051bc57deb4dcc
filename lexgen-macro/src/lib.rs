//! The `#[derive(Lexer)]` macro. Depend on `lexgen-runtime`, which re-exports it.
