//! Draws a fault under its line of source, with ariadne.

use std::io::{self, IsTerminal};

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use lexgen_examples::Fault;

/// The report for standard error, in colour if that is a terminal.
pub fn draw(fault: &Fault, file: &str, text: &str) -> io::Result<String> {
    // Spans count bytes, and ariadne counts characters unless told otherwise.
    let config = Config::new()
        .with_index_type(IndexType::Byte)
        .with_color(io::stderr().is_terminal());
    let place = (file, fault.span.clone());
    let mut drawing = Vec::new();
    Report::build(ReportKind::Error, place.clone())
        .with_config(config)
        .with_message(&fault.message)
        .with_label(
            Label::new(place)
                .with_message("here")
                .with_color(Color::Red),
        )
        .finish()
        .write((file, Source::from(text)), &mut drawing)?;
    String::from_utf8(drawing).map_err(io::Error::other)
}
