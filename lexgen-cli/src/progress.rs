//! A line on the terminal that shows that long work is going on.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use lexgen_core::course::{Limits, Progress};

/// Work that is over sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);

const ERASE_LINE: &str = "\r\x1b[K";

static IS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Makes `limits` show progress, if standard error is a terminal.
pub fn watch(limits: Limits) -> Limits {
    if !stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return limits;
    }
    let started = Instant::now();
    limits.with_progress(
        move |Progress {
                  task,
                  percent_of_limit,
                  ..
              }| {
            if started.elapsed() > PATIENCE {
                IS_SHOWN.store(true, Ordering::Relaxed);
                let line = format!("{ERASE_LINE}{task}: {percent_of_limit}% of the limit");
                _ = stderr().write_all(line.as_bytes());
            }
        },
    )
}

/// Removes the line. Call it before anything else is printed.
pub fn clear() {
    if IS_SHOWN.swap(false, Ordering::Relaxed) {
        _ = stderr().write_all(ERASE_LINE.as_bytes());
    }
}
