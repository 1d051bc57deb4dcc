//! A report for the terminal. It has no pictures; the tables say the same.

use unicode_width::UnicodeWidthStr;

use super::{Block, Report, Text};
use crate::output::{HEADING, Output};

const LINE_WIDTH: usize = 80;
/// Stands for a space at which no line may end. A report holds no control characters.
const FIXED_SPACE: &str = "\0";

pub fn print(report: &Report, output: &mut Output) {
    let title = output.paint(HEADING, report.title.plain());
    writeln!(output, "{title}");
    for (number, section) in &report.sections {
        let heading = output.paint(HEADING, format!("{number}. {}", section.heading));
        writeln!(output, "\n{heading}");
        for block in &section.blocks {
            match block {
                Block::Paragraph(text) => writeln!(output, "\n{}", wrap(text)),
                Block::Table(table) => {
                    writeln!(output);
                    output.table(&table.lines());
                }
                Block::Figure(_) => {}
            }
        }
    }
}

fn wrap(text: &Text) -> String {
    let text = text.render(str::to_owned, |code| code.replace(' ', FIXED_SPACE));
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < LINE_WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n").replace(FIXED_SPACE, " ")
}
