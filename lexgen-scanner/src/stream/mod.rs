//! Input that is not all in memory: a [`Feed`] is pushed to, and a [`Stream`] is a loop round one.

mod buffer;
mod error;
mod feed;
mod reader;
mod search;
mod text;
mod window;

pub use buffer::Streamable;
pub use error::{StreamError, StreamErrorKind};
pub use feed::Feed;
pub use reader::Stream;
pub use window::Window;
