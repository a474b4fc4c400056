//! Tables of orbits, read as people and their programs save them.

mod columns;
mod detect;
mod fields;
mod header;
mod layout;
mod lines;
mod names;
mod numbers;
mod remarks;
mod rows;
mod size;

pub use columns::ColumnNames;

use super::axes::{Axes, Partial};
use super::orbit::Orbit;
use crate::{Error, Number, encoding};
use lines::at_line;
use numbers::DecimalMarks;
use rows::Row;
use std::collections::hash_map::{Entry, HashMap};
use std::io::Read;
use std::sync::Arc;

/// The contents of an orbit file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OrbitFile {
    /// The orbits in the file's order, each with its line.
    pub orbits: Vec<Orbit>,
    /// One error for each line that should hold an orbit and cannot be read, naming the line and the cause.
    pub bad_lines: Vec<Error>,
}

/// What an orbit file does not say itself. Start from [`OrbitFileOptions::default`] and set fields.
///
/// Each row is taken with every value in the lists. An element may have a list or a column, and not both.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OrbitFileOptions {
    /// The leading columns, in place of any header.
    pub columns: Option<ColumnNames>,
    /// The spins.
    pub a: Vec<Number>,
    /// The eccentricities.
    pub e: Vec<Number>,
    /// The cosines of the inclination.
    pub x: Vec<Number>,
}

impl OrbitFile {
    /// Reads a table of orbits in any of the forms that `docs/grids.md` lists.
    ///
    /// It is an error if the file as a whole is ambiguous or holds no orbit.
    pub fn read(source: impl Read) -> Result<Self, Error> {
        Self::read_with(source, &OrbitFileOptions::default())
    }

    /// The same for a table that lacks a header, or an element.
    pub fn read_with(source: impl Read, options: &OrbitFileOptions) -> Result<Self, Error> {
        let axes = Axes { a: options.a.clone(), p: Vec::new(), e: options.e.clone(), x: options.x.clone() };
        let supplied = axes.lists().map(|list| !list.is_empty());
        let columns = options.columns.map(|ColumnNames(columns)| columns);
        columns.map(|columns| columns.check(supplied)).transpose().map_err(Error::refused)?;

        let text = lines::tidy(&encoding::decode(&size::read_within_limits(source)?)?)?;
        let lines = lines::split(&text)?;
        let layout = match columns {
            Some(columns) => detect::with_columns(&lines, columns)?,
            None => detect::from_contents(&lines, supplied)?,
        };
        let (partials, bad_lines) = read_numbers(rows::of(&lines, layout, supplied)?);
        match (partials.len(), bad_lines.first()) {
            (0, Some(first)) => Err(Error::refused(format!("no orbit could be read; {first}"))),
            (0, None) => Err(Error::refused("no orbits found; give one orbit a line, as p and e")),
            _ => Ok(Self { orbits: axes.complete(&partials)?, bad_lines }),
        }
    }
}

/// The values of each good row, and an error for each bad one.
fn read_numbers(rows: Vec<Row>) -> (Vec<Partial>, Vec<Error>) {
    let marks = DecimalMarks::seen_in(rows.iter().flat_map(|row| &row.cells).flat_map(|cells| cells.0).flatten());
    let mut known = HashMap::new();
    let mut read = |name, cell| match known.entry(cell) {
        Entry::Occupied(number) => Ok(Arc::clone(number.get())),
        Entry::Vacant(place) => marks.read(name, cell).map(|number| Arc::clone(place.insert(Arc::new(number)))),
    };
    let (mut partials, mut bad_lines) = (Vec::new(), Vec::new());
    for Row { line, cells } in rows {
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
    (partials, bad_lines)
}
