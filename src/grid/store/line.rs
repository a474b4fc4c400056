//! The two kinds of line in a store: the header, and a record with its checksum.

use super::{Groups, Record};
use serde::Deserialize;
use std::io;

/// What the header of every version calls the format.
pub const FORMAT: &str = "emri-flux store";
/// That of the store of an inspiral, which is as little to be overwritten.
pub const RATES_FORMAT: &str = "emri-flux rates";

/// A version of the format. A store has the lowest that its records allow, so that older programs read all they can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Version {
    Schwarzschild = 1,
    /// Adds the keys `a` and `x`, which a reader of version 1 would pass over.
    Kerr = 2,
}

impl Version {
    pub const ALL: [Self; 2] = [Self::Schwarzschild, Self::Kerr];

    pub fn needed_for(groups: Groups) -> Self {
        if groups.kerr { Self::Kerr } else { Self::Schwarzschild }
    }

    /// The header, with its newline.
    pub fn header(self) -> String {
        format!("{{\"format\":\"{FORMAT}\",\"version\":{}}}\n", self as u64)
    }

    /// What stands between the bytes that a checksum covers and the checksum itself. It differs between versions so
    /// that an older reader rejects a newer record even when `grep` or an editor has parted it from its header.
    fn checksum_key(self) -> &'static str {
        match self {
            Self::Schwarzschild => ",\"crc32\":\"",
            Self::Kerr => ",\"crc32_v2\":\"",
        }
    }
}

/// What a line turned out to be.
pub enum Line {
    Blank,
    Header(Version),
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
    let key = Version::needed_for(record.quality().groups).checksum_key();
    Ok(format!("{text}{key}{checksum:08x}\"}}\n"))
}

/// Reads a line. A byte-order mark and white space round it, which editors add, do not count.
pub fn decode(bytes: &[u8]) -> Line {
    let Ok(text) = str::from_utf8(bytes) else { return Line::Damaged };
    let text = text.trim_start_matches('\u{feff}').trim();
    if text.is_empty() {
        return Line::Blank;
    }
    if let Some((covered, checksum)) = Version::ALL.iter().find_map(|version| text.rsplit_once(version.checksum_key()))
    {
        let intact = checksum == format!("{:08x}\"}}", crc32fast::hash(covered.as_bytes()));
        let record = serde_json::from_str::<Box<Record>>(text).ok().filter(|record| intact && record.is_sound());
        return record.map_or(Line::Damaged, Line::Record);
    }
    match serde_json::from_str::<Header>(text).ok().filter(|header| header.format == FORMAT) {
        Some(Header { version, .. }) => {
            let known = Version::ALL.into_iter().find(|&known| known as u64 == version);
            known.map_or(Line::OtherVersion(version), Line::Header)
        }
        None => Line::Damaged,
    }
}
