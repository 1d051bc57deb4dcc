#![cfg_attr(feature = "course", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "course"), doc = "The generator behind lexgen's derive.")]
#![forbid(unsafe_code)]

#[cfg(feature = "course")]
pub mod course;

// The stages, for lexgen's own crates. They are not a stable interface.
#[doc(hidden)]
pub mod alphabet;
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod charset;
#[doc(hidden)]
pub mod conditions;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod diagnostics;
#[doc(hidden)]
pub mod direct;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod fault;
#[doc(hidden)]
pub mod followpos;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod minimise;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod rivalry;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod tree;

mod codegen;
mod derive;
mod id;
mod interner;
mod limit;
mod line_ends;
mod look;
mod sorting;
mod suggest;

#[doc(hidden)]
pub use derive::derive;
