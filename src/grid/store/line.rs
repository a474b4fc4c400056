//! The two kinds of line in a store: the header, and a record with its checksum.

use super::Record;
use serde::Deserialize;
use std::io;

/// The first line of every store that this version writes.
pub const HEADER: &str = "{\"format\":\"emri-flux store\",\"version\":1}\n";
/// What the header of every version calls the format.
pub const FORMAT: &str = "emri-flux store";
/// What stands between the bytes that a checksum covers and the checksum itself.
const CHECKSUM_KEY: &str = ",\"crc32\":\"";

/// What a line turned out to be.
pub enum Line {
    Blank,
    Header,
    /// The header of a format version that this program does not know.
    OtherVersion(u64),
    Record(Box<Record>),
    Damaged,
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

/// A record as one line, with its newline.
pub fn encode(record: &Record) -> io::Result<String> {
    let mut text = serde_json::to_string(record)?;
    text.pop();
    let checksum = crc32fast::hash(text.as_bytes());
    Ok(format!("{text}{CHECKSUM_KEY}{checksum:08x}\"}}\n"))
}

/// Reads a line. A byte-order mark and white space round it, which editors add, do not count.
pub fn decode(bytes: &[u8]) -> Line {
    let Ok(text) = str::from_utf8(bytes) else { return Line::Damaged };
    let text = text.trim_start_matches('\u{feff}').trim();
    if text.is_empty() {
        return Line::Blank;
    }
    if let Some((covered, checksum)) = text.rsplit_once(CHECKSUM_KEY) {
        let intact = checksum == format!("{:08x}\"}}", crc32fast::hash(covered.as_bytes()));
        return serde_json::from_str(text).ok().filter(|_| intact).map_or(Line::Damaged, Line::Record);
    }
    match serde_json::from_str::<Header>(text).ok().filter(|header| header.format == FORMAT) {
        Some(Header { version: 1, .. }) => Line::Header,
        Some(Header { version, .. }) => Line::OtherVersion(version),
        None => Line::Damaged,
    }
}
