//! Telling the rows of a table from its headers, titles and comments.

use super::columns::Supplied;
use super::layout::{Cells, Layout, Naming};
use super::lines::Line;
use super::remarks;
use crate::Error;
use crate::grid::element::PerElement;

/// A line that should hold an orbit.
pub struct Row<'a> {
    pub line: usize,
    pub cells: Result<Cells<'a>, Error>,
}

/// It is an error if another line casts doubt on what the rows mean.
pub fn of<'a>(lines: &[Line<'a>], mut layout: Layout, supplied: Supplied) -> Result<Vec<Row<'a>>, Error> {
    let mut rows = Vec::new();
    let mut stated: PerElement<Option<&Line>> = PerElement::default();
    let mut last_title = None;
    for line in lines {
        if layout.follow_header(line, supplied)? || last_title == Some(line.text) {
            continue;
        }
        if line.is_comment || (rows.is_empty() && layout.is_title(line)) {
            if rows.is_empty() && layout.naming != Naming::Caller {
                refuse_units(line, &layout)?;
            }
            remarks::stated_elements(line).into_iter().for_each(|element| stated[element] = Some(line));
            // A header that the caller's names replace comes again in files joined by `cat`.
            last_title = if line.is_comment { last_title } else { Some(line.text) };
            continue;
        }
        let is_lacking = |&(element, _): &_| layout.columns.places[element].is_none() && !supplied[element];
        if let Some((element, remark)) = stated.present().find(is_lacking) {
            return Err(remarks::stated_but_lacking(remark, element));
        }
        rows.push(Row { line: line.number, cells: layout.cells(line) });
    }
    Ok(rows)
}

fn refuse_units(line: &Line, layout: &Layout) -> Result<(), Error> {
    remarks::refuse_other_unit(line)?;
    let fields = layout.fields(line);
    let mut places = layout.columns.places.present().filter(|_| fields.len() <= layout.columns.count);
    places.try_for_each(|(element, &place)| remarks::refuse_unit_cell(line, element, fields.get(place).unwrap_or(&"")))
}
