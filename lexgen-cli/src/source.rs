//! The one place where files and standard input are read and decoded.

use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use lexgen_core::course;

use crate::progress;
use crate::trouble::Trouble;

static STANDARD_INPUT_IS_USED: AtomicBool = AtomicBool::new(false);

/// The text of a file, of standard input or of an argument.
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// Without a byte-order mark, and with its own line ends.
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input if `path` is `-`.
    pub fn read(path: &Path) -> Result<Self, Trouble> {
        let (name, bytes) = read_bytes(path)?;
        match course::decode(&bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => Err(Trouble::within(&name, "", &error)),
        }
    }

    /// The text without the line end that an editor or `echo` puts after it.
    pub fn line(&self) -> &str {
        let text = self.text.strip_suffix('\n').unwrap_or(&self.text);
        text.strip_suffix('\r').unwrap_or(text)
    }

    /// What the library found in this text.
    pub fn trouble(&self, error: &course::Error) -> Trouble {
        Trouble::within(&self.name, &self.text, error)
    }
}

/// What messages call `path`, and its bytes. `-` is standard input.
pub fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), Trouble> {
    let (name, bytes) = if path == Path::new("-") {
        if STANDARD_INPUT_IS_USED.swap(true, Ordering::Relaxed) {
            return Err(Trouble::new(
                "standard input can be read only once; give `-` just once",
            ));
        }
        progress::clear();
        let mut bytes = Vec::new();
        (
            "standard input".to_owned(),
            io::stdin().read_to_end(&mut bytes).map(|_| bytes),
        )
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    match bytes {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) => Err(Trouble::new(format!("cannot read {name}: {error}"))),
    }
}
