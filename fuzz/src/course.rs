//! Checks on the automata of the course.

use lexgen_core::course::{Automaton, Limits};

/// Low enough to keep every run quick.
pub fn limits() -> Limits {
    Limits::new(300)
}

/// Panics if a word is found that only one of the two accepts.
#[track_caller]
pub fn assert_same_language(first: &Automaton, second: &Automaton) {
    if let Ok(Some(difference)) = first.distinguish(second, &limits()) {
        panic!("{difference:?}");
    }
}
