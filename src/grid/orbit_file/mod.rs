//! Files of p and e, read as people and their programs save them.

mod encoding;
mod fields;
mod header;
mod layout;
mod lines;
mod numbers;

use super::orbit::{MOST_ORBITS, Orbit};
use crate::Error;
use layout::Layout;
use lines::{Line, at_line};
use numbers::DecimalMarks;
use std::collections::hash_map::{Entry, HashMap};
use std::io::Read;
use std::sync::Arc;

/// Room for the most orbits that a run takes, and a limit to what a wrong file can cost.
const MOST_BYTES: u64 = 256 << 20;

/// The contents of an orbit file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OrbitFile {
    /// The orbits in the file's order, each with its line.
    pub orbits: Vec<Orbit>,
    /// One error for each line that should hold an orbit and cannot be read, naming the line and the cause.
    pub bad_lines: Vec<Error>,
}

impl OrbitFile {
    /// Reads a table of p and e in any of the forms that `docs/grids.md` lists.
    ///
    /// It is an error if the file as a whole is ambiguous or holds no orbit.
    pub fn read(source: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        source.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|cause| Error::refused(cause.to_string()))?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(Error::refused(format!("an orbit file has at most {} MB", MOST_BYTES >> 20)));
        }
        let text = lines::tidy(&encoding::decode(&bytes)?)?;
        let lines = lines::split(&text)?;
        let rows = rows(&lines, Layout::detect(&lines)?);
        let marks = DecimalMarks::seen_in(rows.iter().flat_map(|(_, cells)| cells.iter().flatten().copied()));

        let mut file = Self { orbits: Vec::new(), bad_lines: Vec::new() };
        let mut known = HashMap::new();
        let mut read = |name, cell| match known.entry(cell) {
            Entry::Occupied(number) => Ok(Arc::clone(number.get())),
            Entry::Vacant(place) => marks.read(name, cell).map(|number| Arc::clone(place.insert(Arc::new(number)))),
        };
        for (line, cells) in rows {
            match cells.and_then(|[p, e]| Ok(Orbit { p: read("p", p)?, e: read("e", e)?, line: Some(line) })) {
                Ok(orbit) => file.orbits.push(orbit),
                Err(cause) => file.bad_lines.push(at_line(line, cause)),
            }
        }
        match (file.orbits.len(), file.bad_lines.first()) {
            (0, Some(first)) => Err(Error::refused(format!("no orbit could be read; {first}"))),
            (0, None) => Err(Error::refused("no orbits found; give one orbit a line, as p and e")),
            (count, _) if count > MOST_ORBITS => Err(Error::refused(format!("more than {MOST_ORBITS} orbits"))),
            _ => Ok(file),
        }
    }
}

/// The texts of p and e, or what is wrong, for each line that is not a title, a header or a comment.
fn rows<'a>(lines: &[Line<'a>], mut layout: Layout) -> Vec<(usize, Result<[&'a str; 2], Error>)> {
    let mut rows = Vec::new();
    for line in lines {
        if layout.follow_header(line) || line.is_comment || (rows.is_empty() && layout.is_title(line)) {
            continue;
        }
        rows.push((line.number, layout.cells(line)));
    }
    rows
}
