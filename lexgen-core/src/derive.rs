//! The derive from end to end.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{DeriveInput, LitStr};

use crate::diagnostics::Diagnostics;
use crate::pipeline::Compiled;
use crate::rules::Definition;
use crate::{codegen, export, rules};

/// Expands `#[derive(Lexer)]` for the enum in `input`.
///
/// Faults become compile errors and warnings in the output. An impl comes with them all the same,
/// so that the code that uses the lexer raises no errors of its own.
pub fn derive(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let definition = rules::read(&input, &mut diagnostics);
    let compiled = diagnostics.compile(&definition);
    if let (Some(compiled), Some(target)) = (&compiled, &definition.export_dir) {
        export_diagrams(target, &definition, compiled, &mut diagnostics);
    }
    codegen::generate(&definition, compiled.as_ref(), &diagnostics)
}

/// Writes the automaton as DOT and as Mermaid, or as the one that `target`'s extension names.
fn export_diagrams(
    target: &LitStr,
    definition: &Definition,
    compiled: &Compiled,
    diagnostics: &mut Diagnostics,
) {
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let path = package.unwrap_or_default().join(target.value());
    let stem = definition.name.unraw().to_string().to_lowercase();
    let files = match path.extension() {
        Some(extension) if extension == "dot" || extension == "mmd" => vec![path],
        _ => vec![
            path.join(format!("{stem}.dot")),
            path.join(format!("{stem}.mmd")),
        ],
    };
    for file in files {
        let diagram = if file.extension().is_some_and(|extension| extension == "dot") {
            export::dot(&definition.grammar, compiled)
        } else {
            export::mermaid(&definition.grammar, compiled)
        };
        // Only a warning: a published crate is often built where it cannot write.
        if let Err(error) = write_if_changed(&file, &diagram) {
            let message = format!(
                "cannot write the automaton to `{}`: {error}",
                target.value()
            );
            return diagnostics.warn(target.span(), message);
        }
    }
}

/// Leaves an unchanged file alone, so that tools which watch the package do not build it again.
fn write_if_changed(file: &Path, text: &str) -> io::Result<()> {
    if fs::read(file).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    if let Some(folder) = file.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(file, text)
}
