//! Reading a source file.

use core::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::string::String;
use std::{fs, io};

use super::decode::{DecodeError, decode_source};

/// Reads a source file in UTF-8 or UTF-16, as [`decode_source`] describes.
///
/// ```no_run
/// let text = lexgen_runtime::read_source("main.calc")?;
/// # Ok::<(), lexgen_runtime::ReadError>(())
/// ```
///
/// # Errors
///
/// If the file cannot be read or decoded. The message names the file, the place and the cause.
pub fn read_source(path: impl AsRef<Path>) -> Result<String, ReadError> {
    let path = path.as_ref();
    let bytes = fs::read(path).map_err(|error| ReadError::Io {
        path: path.into(),
        error,
    })?;
    decode_source(bytes).map_err(|error| ReadError::Decode {
        path: path.into(),
        error,
    })
}

/// Why [`read_source`] failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The file could not be read.
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// The file is in neither UTF-8 nor UTF-16.
    #[non_exhaustive]
    Decode {
        /// The file.
        path: PathBuf,
        /// What is wrong, and where.
        error: DecodeError,
    },
}

impl Display for ReadError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io { path, error } => write!(f, "{}: {error}", path.display()),
            Self::Decode { path, error } => write!(f, "{}:{error}", path.display()),
        }
    }
}

impl core::error::Error for ReadError {}
