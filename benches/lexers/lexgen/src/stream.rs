//! JSON from a reader.

use std::io::{self, Read};

use bench_common::job::{Checksum, Item};
use lexgen_runtime::Stream;

use crate::shared::JsonToken;

pub fn stream_json(reader: &mut dyn Read) -> io::Result<Checksum> {
    let mut checksum = Checksum::default();
    for item in Stream::<JsonToken, _>::new(reader) {
        let (token, span) = item?;
        checksum.add(Item::new(token, span));
    }
    Ok(checksum)
}
