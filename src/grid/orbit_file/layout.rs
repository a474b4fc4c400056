//! Reading the rows of a table whose separator and columns are known.

use super::columns::{Columns, Supplied};
use super::fields;
use super::header::Header;
use super::lines::Line;
use super::numbers::{quote, rough_value};
use crate::Error;
use crate::grid::element::{Element, PerElement};

/// The text of each element that a row has a column for.
pub type Cells<'a> = PerElement<Option<&'a str>>;

/// What told the columns apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// Their values, in a file without a header.
    Sizes,
    Header {
        line: usize,
    },
    Caller,
}

/// How the rows of a file are read.
#[derive(Clone, Copy)]
pub struct Layout {
    pub separator: char,
    pub columns: Columns,
    pub naming: Naming,
    /// Whether each row starts with a label that the header has no name for, as in tables from R and pandas.
    pub has_row_labels: bool,
}

impl Layout {
    pub fn new(separator: char, columns: Columns, naming: Naming) -> Self {
        Self { separator, columns, naming, has_row_labels: false }
    }

    pub fn header_line(&self) -> Option<usize> {
        if let Naming::Header { line } = self.naming { Some(line) } else { None }
    }

    /// Takes over the columns of a further header, as files joined by `cat` have. Returns whether the line is one.
    pub fn follow_header(&mut self, line: &Line, supplied: Supplied) -> Result<bool, Error> {
        if Some(line.number) <= self.header_line() {
            return Ok(Some(line.number) == self.header_line());
        }
        if self.naming == Naming::Caller || self.values(line).is_some() {
            return Ok(false);
        }
        let Some(Header { separator, columns, doubt }) = Header::parse(line, supplied) else { return Ok(false) };
        // A comment can mention p and e without being a header.
        let is_table_row = !line.is_comment && separator == self.separator;
        if !is_table_row && columns.count != self.columns.count {
            return Ok(false);
        }
        (self.columns, self.naming) = (columns, Naming::Header { line: line.number });
        doubt.map_or(Ok(true), Err)
    }

    /// Whether a line above the first orbit is a title or a row of units, and not an orbit with a slip in it.
    pub fn is_title(&self, line: &Line) -> bool {
        let fields = self.fields(line);
        if Some(line.number) < self.header_line() {
            let only_numbers = fields.len() > 1 && fields.iter().all(|field| rough_value(field).is_some());
            return self.values(line).is_none() && !only_numbers;
        }
        let value = |element| rough_value(fields.get(self.columns.places[element]?)?);
        let (p, e) = (value(Element::P), value(Element::E));
        if self.header_line().is_some() {
            return !line.text.contains(|c: char| c.is_ascii_digit()) && p.is_none() && e.is_none();
        }
        let is_as_wide = fields.len() == self.columns.count || self.columns.is_open_ended;
        let half_an_orbit = is_as_wide && (p.is_some_and(|p| p > 3.0) || e.is_some_and(|e| e < 1.0));
        let starts_like_a_number = line.text.trim_start_matches([' ', '\t', '"', '+', '-', '.', ',', ';']);
        self.values(line).is_none() && !half_an_orbit && !starts_like_a_number.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn cells<'a>(&self, line: &Line<'a>) -> Result<Cells<'a>, Error> {
        let (fields, Columns { places, count, is_open_ended }) = (self.fields(line), self.columns);
        // Between spaces an empty field leaves no trace, so a short row cannot be matched to the columns.
        let may_be_short = self.separator != ' ' && self.header_line().is_some() && !self.has_row_labels;
        let is_long = fields.len() > count && !is_open_ended;
        if is_long || (fields.len() < count && !may_be_short) {
            let hint = if self.separator == ',' && is_long {
                "; with decimal commas, part the columns by semicolons"
            } else {
                ""
            };
            let (text, found) = (quote(line.text), fields.len());
            return Err(Error::refused(format!("expected {count} columns and found {found} in {text}{hint}")));
        }
        Ok(places.map(|place| Some(fields.get(place?).copied().unwrap_or_default())))
    }

    pub fn fields<'a>(&self, line: &Line<'a>) -> Vec<&'a str> {
        let mut fields = fields::split(line.text, self.separator);
        let unnamed = match self.naming {
            Naming::Sizes => fields.iter().take_while(|field| field.is_empty()).count(),
            _ => usize::from(self.has_row_labels).min(fields.len()),
        };
        fields.drain(..unnamed);
        fields
    }

    /// The rough values on a line, if its p and e are numbers.
    pub fn values(&self, line: &Line) -> Option<PerElement<Option<f64>>> {
        let cells = self.cells(line).ok()?;
        let values = cells.map(|cell| rough_value(cell?));
        [Element::P, Element::E].iter().all(|&of| cells[of].is_some() == values[of].is_some()).then_some(values)
    }
}
