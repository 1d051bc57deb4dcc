//! The Rust code blocks of the manual, as doctests.

#[doc = include_str!("../../docs/course-library.md")]
mod course_library {}

#[doc = include_str!("../../docs/attributes.md")]
mod attributes {}

#[doc = include_str!("../../docs/callbacks.md")]
mod callbacks {}

#[doc = include_str!("../../docs/from-logos.md")]
mod from_logos {}

#[doc = include_str!("../../docs/modes.md")]
mod modes {}

#[doc = include_str!("../../docs/walk.md")]
mod walk {}

#[doc = include_str!("../../docs/positions.md")]
mod positions {}

#[doc = include_str!("../../docs/indentation.md")]
mod indentation {}

#[doc = include_str!("../../docs/parsers.md")]
mod parsers {}

#[doc = include_str!("../../docs/streams.md")]
mod streams {}

#[doc = include_str!("../../docs/patterns.md")]
mod patterns {}

#[doc = include_str!("../../docs/limits.md")]
mod limits {}

#[doc = include_str!("../../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../../README.md")]
mod readme {}
