//! Telling a store from other files, even one that this version cannot read.

use super::line::{self, FORMAT, Line, RATES_FORMAT};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Room for a header and the first records, however many digits they have.
const BYTES_READ: u64 = 1 << 16;

/// Whether the plain file at `path` starts with a header of any version or, if that was lost, holds an intact record.
pub fn is_store(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(BYTES_READ).read_to_end(&mut start)?;
    // A store is ASCII, so this undoes an editor's byte-order mark, UTF-16 or UTF-32.
    start.retain(|byte| byte.is_ascii() && *byte != 0);
    let first = serde_json::Deserializer::from_slice(&start).into_iter::<serde_json::Value>().next();
    let has_header = first
        .is_some_and(|value| value.is_ok_and(|header| header["format"] == FORMAT || header["format"] == RATES_FORMAT));
    Ok(has_header || start.split(|&byte| byte == b'\n').any(|bytes| matches!(line::decode(bytes), Line::Record(_))))
}
