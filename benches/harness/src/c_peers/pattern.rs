//! Writes a rule's pattern over UTF-8 bytes, in the syntax that re2c and flex share.

use anyhow::{Result, bail};
use bench_common::grammar::{Rule, RuleKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

pub fn in_bytes(rule: Rule) -> Result<String> {
    let regex = match rule.kind {
        RuleKind::Token => regex_syntax::escape(rule.pattern),
        RuleKind::AnyCaseToken => format!("(?i){}", regex_syntax::escape(rule.pattern)),
        RuleKind::Regex | RuleKind::Skip => rule.pattern.to_owned(),
    };
    write(&regex_syntax::parse(&regex)?, Place::Once)
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Once,
    /// Under `*` or `+`.
    InLoop,
}

fn write(hir: &Hir, place: Place) -> Result<String> {
    let write_all = |parts: &[Hir]| {
        parts
            .iter()
            .map(|part| write(part, place))
            .collect::<Result<Vec<_>>>()
    };
    Ok(match hir.kind() {
        HirKind::Literal(literal) => literal
            .0
            .iter()
            .map(|byte| format!("[\\x{byte:02x}]"))
            .collect(),
        HirKind::Class(Class::Unicode(class)) => write_class(class, place),
        HirKind::Capture(capture) => write(&capture.sub, place)?,
        HirKind::Concat(parts) => write_all(parts)?.concat(),
        HirKind::Alternation(parts) => format!("({})", write_all(parts)?.join("|")),
        HirKind::Repetition(repetition) if repetition.greedy => {
            let operator = match (repetition.min, repetition.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            let place = repetition.max.map_or(Place::InLoop, |_| place);
            format!("({}){operator}", write(&repetition.sub, place)?)
        }
        _ => bail!("`{hir}` cannot be written for re2c and flex"),
    })
}

/// Leaves out NUL. It marks the end of the text, which spares re2c all bounds checks.
fn write_class(class: &ClassUnicode, place: Place) -> String {
    let mut class = class.clone();
    class.difference(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\0')]));
    // Someone writing C would take the body of a string or a comment a byte at a time, not decode
    // it. That is faster, and on valid UTF-8 the items are the same.
    let is_all_non_ascii =
        |range: &ClassUnicodeRange| range.start() <= '\u{80}' && range.end() == char::MAX;
    if place == Place::InLoop && class.iter().any(is_all_non_ascii) {
        let byte = |character| u8::try_from(character).unwrap_or(u8::MAX);
        let spans = class.iter().map(|range| {
            span(Utf8Range {
                start: byte(range.start()),
                end: byte(range.end()),
            })
        });
        return format!("[{}]", spans.collect::<String>());
    }
    let ranges = class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let sequences: Vec<Utf8Sequence> = ranges.collect();
    write_sequences(
        &sequences
            .iter()
            .map(Utf8Sequence::as_slice)
            .collect::<Vec<_>>(),
    )
}

/// Writes sorted sequences with common prefixes factored out: flex cannot take a long flat list.
fn write_sequences(sequences: &[&[Utf8Range]]) -> String {
    let mut last_bytes = String::new();
    let mut choices = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        if let [[only]] = group {
            last_bytes += &span(*only);
        } else {
            let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            choices.push(format!(
                "[{}]{}",
                span(group[0][0]),
                write_sequences(&tails)
            ));
        }
    }
    if !last_bytes.is_empty() {
        choices.push(format!("[{last_bytes}]"));
    }
    format!("({})", choices.join("|"))
}

fn span(range: Utf8Range) -> String {
    format!("\\x{:02x}-\\x{:02x}", range.start, range.end)
}
