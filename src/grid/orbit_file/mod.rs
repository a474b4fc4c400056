//! Tables of orbits, read as people and their programs save them.

mod encoding;
mod fields;
mod header;
mod layout;
mod lines;
mod numbers;

use super::axes::{Axes, Partial};
use super::orbit::Orbit;
use crate::Error;
use layout::{Cells, Layout};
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
    /// Reads a table of orbits in any of the forms that `docs/grids.md` lists.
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
        let marks =
            DecimalMarks::seen_in(rows.iter().flat_map(|(_, cells)| cells.iter().flat_map(|cells| cells.0).flatten()));

        let (mut partials, mut bad_lines) = (Vec::new(), Vec::new());
        let mut known = HashMap::new();
        let mut read = |name, cell| match known.entry(cell) {
            Entry::Occupied(number) => Ok(Arc::clone(number.get())),
            Entry::Vacant(place) => marks.read(name, cell).map(|number| Arc::clone(place.insert(Arc::new(number)))),
        };
        for (line, cells) in rows {
            let partial = cells.and_then(|cells| {
                let mut partial = Partial { line: Some(line), ..Partial::default() };
                for (element, &cell) in cells.present() {
                    partial.values[element] = Some(read(element.name(), cell)?);
                }
                Ok(partial)
            });
            match partial {
                Ok(partial) => partials.push(partial),
                Err(cause) => bad_lines.push(at_line(line, cause)),
            }
        }
        match (partials.len(), bad_lines.first()) {
            (0, Some(first)) => Err(Error::refused(format!("no orbit could be read; {first}"))),
            (0, None) => Err(Error::refused("no orbits found; give one orbit a line, as p and e")),
            _ => Ok(Self { orbits: Axes::default().complete(&partials)?, bad_lines }),
        }
    }
}

/// The texts of the elements, or what is wrong, for each line that is not a title, a header or a comment.
fn rows<'a>(lines: &[Line<'a>], mut layout: Layout) -> Vec<(usize, Result<Cells<'a>, Error>)> {
    let mut rows = Vec::new();
    for line in lines {
        if layout.follow_header(line) || line.is_comment || (rows.is_empty() && layout.is_title(line)) {
            continue;
        }
        rows.push((line.number, layout.cells(line)));
    }
    rows
}
