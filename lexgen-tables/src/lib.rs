#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod action;
mod capture;
mod record;
mod state;
mod tables;

#[doc(hidden)]
pub use {
    action::{Action, Delimiters, ModeChange, NO_ACTION, Role, SAME_CONTEXT},
    capture::{Capture, CaptureCell, Group, Move, Place},
    record::{Bytes, Record},
    state::{Accepted, First, Neighbour, Question, Run, Start, Test},
    tables::Tables,
};
