//! What comes next in a scan, before any of the user's code has run.

use crate::engine::Step;

/// What stands at the engine's span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// What the engine found. A newline, indent or dedent is a match too.
    Step(Step),
    /// An error item that no rule has a part in.
    Fault(Cause),
}

/// Why there is an error item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cause {
    /// A callback refused the match.
    #[default]
    Rejected,
    /// No rule matches.
    NoMatch,
    /// A closing delimiter never came.
    Unclosed,
    /// A line is indented less than the last, and as no open level is.
    NoSuchLevel,
    /// What a line's indentation means depends on the width of a tab.
    MixedTabs,
    /// There is no room for another level of indentation.
    TooManyLevels,
    /// There is no room for another mode.
    TooManyModes,
}
