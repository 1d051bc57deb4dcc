//! The Rust code blocks of the manual, as doctests.

#[doc = include_str!("../../docs/course-library.md")]
mod course_library {}
