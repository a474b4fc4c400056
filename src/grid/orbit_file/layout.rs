//! Which separator and which columns a file uses: those under which most of its first lines read as orbits.

use super::fields;
use super::header::{self, Columns, Header};
use super::lines::{Line, at_line};
use super::numbers::{quote, rough_value};
use crate::Error;
use crate::grid::element::{Element, PerElement};

/// How many lines, comments apart, are looked at to decide.
const SAMPLE_LINES: usize = 200;
/// How many of the lines that could be the header are tried.
const MOST_HEADERS: usize = 16;

pub type Cells<'a> = PerElement<Option<&'a str>>;

/// How the rows of a file are read.
#[derive(Clone, Copy)]
pub struct Layout {
    separator: char,
    columns: Columns,
    header_line: Option<usize>,
}

impl Layout {
    pub fn detect(lines: &[Line]) -> Result<Self, Error> {
        let sample: Vec<&Line> = lines.iter().filter(|line| !line.is_comment).take(SAMPLE_LINES).collect();
        let sample_end = sample.last().map_or(0, |line| line.number);
        let headers = lines.iter().take_while(|line| line.number <= sample_end);
        let headers = headers.filter_map(|line| Some((line, Header::parse(line)?))).take(MOST_HEADERS);

        // Of layouts that read equally many rows the last wins: a header over none, and a header over a title.
        let unnamed = |separator| Self { separator, columns: Columns::unnamed(0, 1), header_line: None };
        let mut candidates: Vec<Self> = fields::SEPARATORS.into_iter().rev().map(unnamed).collect();
        let mut named_twice = None;
        for (line, Header { separator, columns }) in headers {
            // A header below the first orbit belongs to a later part of the file.
            let above = || sample.iter().take_while(|row| row.number < line.number);
            if candidates.iter().any(|layout| above().any(|row| layout.values(row).is_some_and(looks_like_an_orbit))) {
                break;
            }
            match columns {
                Ok(columns) => {
                    let separators = fields::SEPARATORS.into_iter().rev().chain([separator]);
                    let header_line = Some(line.number);
                    candidates.extend(separators.map(|separator| Self { separator, columns, header_line }));
                }
                Err(error) => named_twice = named_twice.or(Some(error).filter(|_| !line.is_comment)),
            }
        }
        let rows_read = |layout: &Self| {
            let below = sample.iter().filter(|line| Some(line.number) > layout.header_line);
            below.filter(|line| layout.values(line).is_some()).count()
        };
        let best = candidates.into_iter().max_by_key(rows_read).unwrap_or(unnamed(' '));
        match (best.header_line, named_twice) {
            (Some(_), _) => Ok(best),
            (None, Some(error)) if rows_read(&best) == 0 => Err(error),
            (None, _) => best.order_by_size(lines, &sample),
        }
    }

    /// With no header the sizes tell the columns apart, since every orbit has e < 1 < p.
    fn order_by_size(mut self, lines: &[Line], sample: &[&Line]) -> Result<Self, Error> {
        let rows: Vec<_> = sample.iter().filter_map(|line| Some((line.number, self.values(line)?))).collect();
        let Some(&(first_row, _)) = rows.first() else {
            let has_digit = |line: &&&Line| line.text.contains(|c: char| c.is_ascii_digit());
            let starts_with_digit = |line: &&&Line| line.text.trim_start().starts_with(|c: char| c.is_ascii_digit());
            let Some(line) = sample.iter().find(starts_with_digit).or(sample.iter().find(has_digit)) else {
                return Ok(self);
            };
            let cause = "is not just two numbers, and no header above it names the columns p and e";
            return Err(at_line(line.number, format!("{} {cause}", quote(line.text))));
        };
        let above = lines.iter().take_while(|line| line.number < first_row);
        for line in above.clone().filter(|line| !line.is_comment).last().into_iter().chain(above.last()) {
            if Header::parse(line).is_none() {
                header::refuse_other_quantity(line, self.separator)?;
            }
        }
        let p_first = rows.iter().filter(|(_, [a, b])| is_p_and_e(*a, *b)).count();
        let e_first: Vec<_> = rows.iter().filter(|(_, [a, b])| is_p_and_e(*b, *a)).collect();
        match e_first.first() {
            Some((line, _)) if e_first.len() == p_first => {
                return Err(at_line(*line, "e comes first here and p on other lines; add a header that names them"));
            }
            _ if e_first.len() > p_first => self.columns = Columns::unnamed(1, 0),
            _ => {}
        }
        Ok(self)
    }

    /// Takes over the columns of a further header, as files joined by `cat` have. Returns whether the line is one.
    pub fn follow_header(&mut self, line: &Line) -> bool {
        if Some(line.number) <= self.header_line {
            return Some(line.number) == self.header_line;
        }
        if self.values(line).is_some() {
            return false;
        }
        let Some(Header { separator, columns: Ok(columns) }) = Header::parse(line) else { return false };
        // A comment can mention p and e without being a header.
        let is_table_row = !line.is_comment && separator == self.separator;
        let is_header = is_table_row || columns.count == self.columns.count;
        if is_header {
            (self.columns, self.header_line) = (columns, Some(line.number));
        }
        is_header
    }

    /// Whether a line above the first orbit is a title or a row of units, and not an orbit with a slip in it.
    pub fn is_title(&self, line: &Line) -> bool {
        let fields = self.fields(line);
        if Some(line.number) < self.header_line {
            let only_numbers = fields.len() > 1 && fields.iter().all(|field| rough_value(field).is_some());
            return self.values(line).is_none() && !only_numbers;
        }
        let value = |column: usize| fields.get(column).and_then(|field| rough_value(field));
        let (p, e) = (value(self.columns.p), value(self.columns.e));
        if self.header_line.is_some() {
            return !line.text.contains(|c: char| c.is_ascii_digit()) && p.is_none() && e.is_none();
        }
        let half_an_orbit = fields.len() == 2 && (p.is_some_and(|p| p > 3.0) || e.is_some_and(|e| e < 1.0));
        let starts_like_a_number = line.text.trim_start_matches([' ', '\t', '"', '+', '-', '.', ',', ';']);
        !half_an_orbit && !starts_like_a_number.starts_with(|c: char| c.is_ascii_digit())
    }

    /// The texts of the elements on a line.
    pub fn cells<'a>(&self, line: &Line<'a>) -> Result<Cells<'a>, Error> {
        let (fields, count) = (self.fields(line), self.columns.count);
        // Between spaces an empty field leaves no trace, so a short row cannot be matched to the columns.
        let may_be_short = self.separator != ' ' && self.header_line.is_some();
        if fields.len() > count || (fields.len() < count && !may_be_short) {
            let hint = if self.separator == ',' && fields.len() > count {
                "; with decimal commas, part the columns by semicolons"
            } else {
                ""
            };
            let (text, found) = (quote(line.text), fields.len());
            return Err(Error::refused(format!("expected {count} columns and found {found} in {text}{hint}")));
        }
        Ok(self.columns.places().map(|place| Some(fields.get(place?).copied().unwrap_or_default())))
    }

    fn fields<'a>(&self, line: &Line<'a>) -> Vec<&'a str> {
        let mut fields = fields::split(line.text, self.separator);
        if self.header_line.is_none() {
            fields.drain(..fields.iter().take_while(|field| field.is_empty()).count());
        }
        fields
    }

    fn values(&self, line: &Line) -> Option<[f64; 2]> {
        let cells = self.cells(line).ok()?;
        Some([rough_value(cells[Element::P]?)?, rough_value(cells[Element::E]?)?])
    }
}

fn is_p_and_e(p: f64, e: f64) -> bool {
    e < 1.0 && 1.0 < p
}

fn looks_like_an_orbit([a, b]: [f64; 2]) -> bool {
    is_p_and_e(a, b) || is_p_and_e(b, a)
}
