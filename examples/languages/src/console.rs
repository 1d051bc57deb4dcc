//! A program's input and output.

use std::cell::OnceCell;
use std::fmt::{self, Display};
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;

use lexgen_runtime::{ColumnUnit, LineIndex, read_source};

use crate::Fault;

/// Reads a file and hands its text to `work`.
///
/// The exit status is 1 if `work` reported a fault, and 2 if reading or writing failed.
pub fn run(file: &Path, work: impl FnOnce(&str, &mut Console) -> io::Result<()>) -> ExitCode {
    let text = match read_source(file) {
        Ok(text) => text,
        Err(error) => return give_up(error),
    };
    let mut console = Console {
        file,
        text: &text,
        lines: OnceCell::new(),
        output: BufWriter::new(io::stdout().lock()),
        has_faults: false,
    };
    match work(&text, &mut console).and_then(|()| console.output.flush()) {
        // A closed pipe means that the reader, such as `head`, has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            give_up(format_args!("cannot write: {error}"))
        }
        _ => ExitCode::from(u8::from(console.has_faults)),
    }
}

fn give_up(cause: impl Display) -> ExitCode {
    // If even this cannot be written, the exit status must do.
    let _ = writeln!(io::stderr(), "{cause}");
    ExitCode::from(2)
}

/// Where results and faults go. `write!` and `writeln!` print to standard output.
pub struct Console<'a> {
    file: &'a Path,
    text: &'a str,
    /// Built at the first fault.
    lines: OnceCell<LineIndex<&'a str>>,
    output: BufWriter<StdoutLock<'static>>,
    has_faults: bool,
}

impl Console<'_> {
    /// What `write!` calls.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> io::Result<()> {
        self.output.write_fmt(arguments)
    }

    /// Reports a fault as `file:line:column: message`.
    pub fn report(&mut self, fault: &Fault) -> io::Result<()> {
        let lines = self.lines.get_or_init(|| LineIndex::new(self.text));
        let position = lines.position(fault.span.start, ColumnUnit::Chars);
        self.report_text(&format!(
            "{}:{position}: {}\n",
            self.file.display(),
            fault.message
        ))
    }

    /// Reports a fault that has been put in words already.
    pub fn report_text(&mut self, report: &str) -> io::Result<()> {
        self.has_faults = true;
        // On a terminal, the fault should follow the results that came before it.
        self.output.flush()?;
        io::stderr().write_all(report.as_bytes())
    }
}
