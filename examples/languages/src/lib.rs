//! What the examples share: reading a file, printing, and reporting faults.

mod console;
mod fault;
pub mod listing;

pub use console::{Console, run};
pub use fault::{Depth, Fault};
