//! One pass over a store, which finds its records and its damage and keeps no result in memory.

use super::line::{self, Line, Version};
use super::{Groups, Index, Record, handle};
use crate::Error;
use serde::de::IgnoredAny;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

/// Far more than any record needs, so that a wrong file cannot fill the memory.
const LONGEST_LINE: u64 = 1 << 20;

/// Where a record starts.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// Which of the stores that are read together has it.
    pub store: usize,
    pub offset: u64,
}

/// What a store holds.
#[derive(Default)]
pub struct Scan {
    pub index: Index<Place>,
    /// Lines that are neither intact nor torn, counted from 1.
    pub damaged_lines: Vec<usize>,
    /// The size of the file without its torn last line, if it has one.
    pub intact_bytes: u64,
    /// The size of that line.
    pub torn_bytes: u64,
    /// Whether the last line that is not torn lacks its newline.
    pub lacks_newline: bool,
    /// The highest version that a header names; `None` if no header was ever written in full.
    pub version: Option<Version>,
    /// The groups that any record has.
    pub groups: Groups,
}

impl Scan {
    /// Scans the store at `path`; one that does not exist yet is empty.
    pub fn if_present(path: &Path) -> Result<Self, Error> {
        if path.exists() { Self::of(&handle::open_to_read(path)?, path) } else { Ok(Self::default()) }
    }

    pub fn of(file: &File, path: &Path) -> Result<Self, Error> {
        Self::adding_to(Index::default(), 0, file, path)
    }

    /// Scans one of several stores that share an index.
    pub fn adding_to(index: Index<Place>, store: usize, mut file: &File, path: &Path) -> Result<Self, Error> {
        file.rewind().map_err(|cause| Error::io(path, cause))?;
        let mut scan = Self { index, ..Self::default() };
        let mut reader = BufReader::new(file);
        let mut bytes = Vec::new();
        for number in 1.. {
            let (length, ended) = read_line(&mut reader, &mut bytes).map_err(|cause| Error::io(path, cause))?;
            match line::decode(&bytes) {
                _ if length == 0 => break,
                Line::Blank => {}
                // Stores joined by `cat` have a header each.
                Line::Header(version) => scan.version = scan.version.max(Some(version)),
                Line::OtherVersion(version) => {
                    let cause = format!("has store format {version}, and this emri-flux reads only formats 1 and 2");
                    return Err(Error::refused(format!("{} {cause}", path.display())));
                }
                Line::Damaged if !ended && is_torn(&bytes, scan.version.is_some()) => {
                    scan.torn_bytes = length;
                    break;
                }
                _ if scan.version.is_none() => return Err(not_a_store(path, &bytes)),
                Line::Record(record) => {
                    scan.groups = scan.groups.union(record.quality().groups);
                    scan.index.insert(record.named(), record.quality(), Place { store, offset: scan.intact_bytes });
                }
                Line::Damaged => scan.damaged_lines.push(number),
            }
            scan.intact_bytes += length;
            scan.lacks_newline = !ended;
            if !ended {
                break;
            }
        }
        Ok(scan)
    }
}

/// The record that a scan found at `offset`.
pub fn record_at(mut file: &File, path: &Path, offset: u64) -> Result<Record, Error> {
    let mut bytes = Vec::new();
    let read = file.seek(SeekFrom::Start(offset)).and_then(|_| read_line(&mut BufReader::new(file), &mut bytes));
    read.map_err(|cause| Error::io(path, cause))?;
    match line::decode(&bytes) {
        Line::Record(record) => Ok(*record),
        _ => Err(Error::io(path, "the store was rewritten while it was being read")),
    }
}

/// Reads a line, or the start of one that is too long. Returns its whole length and whether a newline ends it.
fn read_line(reader: &mut impl BufRead, bytes: &mut Vec<u8>) -> io::Result<(u64, bool)> {
    let mut read_piece = |piece: &mut Vec<u8>| {
        piece.clear();
        let length = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', piece)?;
        io::Result::Ok((length as u64, piece.ends_with(b"\n")))
    };
    let (mut length, mut ended) = read_piece(bytes)?;
    let mut last_piece = length;
    while last_piece == LONGEST_LINE && !ended {
        (last_piece, ended) = read_piece(&mut Vec::new())?;
        length += last_piece;
    }
    Ok((length, ended))
}

/// Whether a last line is a write that was cut short, perhaps with the zeros that a power cut leaves. Only such a line
/// may be removed: any other is someone's edit.
fn is_torn(bytes: &[u8], follows_header: bool) -> bool {
    if !follows_header {
        return Version::ALL.iter().any(|version| version.header().as_bytes().starts_with(bytes));
    }
    let written = &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    let is_unfinished = serde_json::from_slice::<IgnoredAny>(written).is_err_and(|error| error.is_eof());
    written.is_empty() || (written.starts_with(b"{") && is_unfinished && !written.contains(&b'}'))
}

fn not_a_store(path: &Path, first_line: &[u8]) -> Error {
    let cause = match first_line {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'{', 0, ..] | [0, b'{', ..] => {
            "it is in UTF-16 or UTF-32, and a store is in UTF-8".to_owned()
        }
        _ => format!("its first line is not a header such as {}", Version::Schwarzschild.header().trim_end()),
    };
    Error::refused(format!("{} is not an emri-flux store: {cause}", path.display()))
}
