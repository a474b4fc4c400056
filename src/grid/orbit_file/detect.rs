//! Which separator and which columns a file uses: those under which most of its first lines read as orbits.

use super::columns::{ADVICE, Columns, Supplied};
use super::fields::{self, SEPARATORS};
use super::header::Header;
use super::layout::{Layout, Naming};
use super::lines::{Line, at_line};
use super::numbers::quote;
use super::remarks;
use crate::Error;
use crate::grid::element::{Element, PerElement};
use std::collections::HashSet;

/// How many lines, comments apart, are looked at to decide, and how many of their bytes.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;
/// How many of the lines that could be the header are tried.
const MOST_HEADERS: usize = 16;

/// The layout of a file whose columns the caller has named.
pub fn with_columns(lines: &[Line], columns: Columns) -> Result<Layout, Error> {
    let sample = sample(lines);
    let layouts = SEPARATORS.map(|separator| Layout::new(separator, columns, Naming::Caller));
    let most = layouts.iter().map(|layout| rows_read(layout, &sample)).max().unwrap_or(0);
    // Spaces would read even a row with an empty cell between tabs, so the most rows must not simply win.
    let fitting: Vec<_> = layouts.into_iter().filter(|layout| 2 * rows_read(layout, &sample) > most).collect();
    let by_comma = Layout::new(',', columns, Naming::Caller);
    let Some(&best) = fitting.first() else {
        let is_used = |layout: &Layout| sample.last().is_some_and(|line| line.text.contains(layout.separator));
        return Ok(layouts.into_iter().find(is_used).unwrap_or(by_comma));
    };
    for line in sample.iter().filter(|line| !line.text.contains([';', '\t', '|'])) {
        let readings: Vec<_> = fitting.iter().filter_map(|layout| layout.values(line)).collect();
        if readings.iter().any(|values| *values != readings[0]) {
            let advice = "name a second column, if only as _, or write decimal points";
            return Err(at_line(
                line.number,
                format!("the comma in {} may be a decimal mark; {advice}", quote(line.text)),
            ));
        }
    }
    Ok(best)
}

/// The layout that a file's header gives, or else its values.
pub fn from_contents(lines: &[Line], supplied: Supplied) -> Result<Layout, Error> {
    let sample = sample(lines);
    let sample_end = sample.last().map_or(0, |line| line.number);
    let headers = lines.iter().take_while(|line| line.number <= sample_end);
    let headers = headers.filter_map(|line| Some((line, Header::parse(line, supplied)?))).take(MOST_HEADERS);

    // Of layouts that read equally many rows the last wins: a header over none, and a header over a title.
    let unnamed = Columns::of(if supplied[Element::E] { &[Element::P] } else { &[Element::P, Element::E] });
    let unnamed = |separator| Layout::new(separator, unnamed, Naming::Sizes);
    let mut candidates: Vec<Layout> = SEPARATORS.into_iter().rev().map(unnamed).collect();
    let mut doubts = Vec::new();
    for (line, Header { separator, columns, doubt }) in headers {
        // A header below the first orbit belongs to a later part of the file.
        let above = || sample.iter().take_while(|row| row.number < line.number);
        let is_orbit = |values| is_plausible(values) || is_plausible(swapped(values));
        if candidates.iter().any(|layout| above().any(|row| layout.values(row).is_some_and(is_orbit))) {
            break;
        }
        for separator in SEPARATORS.into_iter().rev().chain([separator]) {
            let layout = Layout::new(separator, columns, Naming::Header { line: line.number });
            candidates.push(with_row_labels(layout, &sample).unwrap_or(layout));
        }
        doubts.extend(doubt.map(|doubt| (line, doubt)));
    }
    let best = candidates.into_iter().max_by_key(|layout| rows_read(layout, &sample)).unwrap_or(unnamed(' '));
    let reads_nothing = rows_read(&best, &sample) == 0;
    let applies = |line: &Line| Some(line.number) == best.header_line() || (reads_nothing && !line.is_comment);
    match doubts.into_iter().find(|(line, _)| applies(line)) {
        Some((_, doubt)) => Err(doubt),
        None if best.naming == Naming::Sizes => order_by_size(best, lines, &sample),
        None => Ok(best),
    }
}

fn sample<'a>(lines: &'a [Line<'a>]) -> Vec<&'a Line<'a>> {
    let mut bytes = 0;
    let fits = |line: &&Line| {
        bytes += line.text.len();
        bytes <= SAMPLE_BYTES
    };
    lines.iter().filter(|line| !line.is_comment).take(SAMPLE_LINES).take_while(fits).collect()
}

fn rows_read(layout: &Layout, sample: &[&Line]) -> usize {
    sample.iter().filter(|line| Some(line.number) > layout.header_line() && layout.values(line).is_some()).count()
}

/// The layout with row labels, if the rows have one field more than the header and the first is plainly a label.
fn with_row_labels(layout: Layout, sample: &[&Line]) -> Option<Layout> {
    let labelled = Layout { has_row_labels: true, ..layout };
    let rows: Vec<_> = sample
        .iter()
        .filter(|line| Some(line.number) > layout.header_line() && labelled.values(line).is_some())
        .collect();
    let labels: Vec<&str> = rows.iter().map(|line| fields::split(line.text, layout.separator)[0]).collect();
    let are_quoted = rows.iter().all(|line| line.text.trim_start().starts_with('"'));
    // In `10,5,0` the first field may be half of a number with a decimal comma.
    let are_counts = labels.iter().all(|label| label.parse::<u64>().is_ok())
        && (layout.separator != ',' || matches!(labels.first(), Some(&("0" | "1"))));
    let are_distinct = labels.iter().collect::<HashSet<_>>().len() == labels.len();
    let plausible = |layout: Layout| rows.iter().filter(|line| layout.values(line).is_some_and(is_plausible)).count();
    let with_unnamed_last = Layout { columns: Columns { is_open_ended: true, ..layout.columns }, ..layout };
    let is_likelier = plausible(labelled) > plausible(with_unnamed_last) && rows.len() > rows_read(&layout, sample);
    ((are_quoted || are_counts) && are_distinct && is_likelier).then_some(labelled)
}

/// With no header the sizes tell the columns apart, since every orbit has e < 1 < p.
fn order_by_size(mut layout: Layout, lines: &[Line], sample: &[&Line]) -> Result<Layout, Error> {
    let rows: Vec<_> = sample.iter().filter_map(|line| Some((line.number, layout.values(line)?))).collect();
    let Some(&(first_row, _)) = rows.first() else {
        let has_digit = |line: &&&Line| line.text.contains(|c: char| c.is_ascii_digit());
        let starts_with_digit = |line: &&&Line| line.text.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let Some(line) = sample.iter().find(starts_with_digit).or(sample.iter().find(has_digit)) else {
            return Ok(layout);
        };
        let cause = match layout.columns.count {
            1 => format!("is not just one number, and no header above it names the column p; {ADVICE}"),
            _ => format!(
                "is not just two numbers, and no header above it names the columns p and e; \
                 {ADVICE}, and supply a missing e with --e"
            ),
        };
        return Err(at_line(line.number, format!("{} {cause}", quote(line.text))));
    };
    let above = lines.iter().take_while(|line| line.number < first_row);
    let nearest = [above.clone().filter(|line| !line.is_comment).last(), above.clone().last()];
    for line in above {
        let is_nearest = nearest.iter().flatten().any(|nearest| nearest.number == line.number);
        remarks::refuse_other_quantity(line, layout.separator, is_nearest)?;
    }
    let p_first = rows.iter().filter(|&&(_, values)| is_plausible(values)).count();
    let e_first: Vec<_> = rows.iter().filter(|&&(_, values)| is_plausible(swapped(values))).collect();
    match e_first.first() {
        Some((line, _)) if e_first.len() == p_first => {
            return Err(at_line(*line, "e comes first here and p on other lines; add a header that names them"));
        }
        _ if e_first.len() > p_first => layout.columns = Columns::of(&[Element::E, Element::P]),
        _ => {}
    }
    Ok(layout)
}

fn is_plausible(PerElement([a, p, e, x]): PerElement<Option<f64>>) -> bool {
    p.is_some_and(|p| p > 1.0) && e.is_none_or(|e| e < 1.0) && [a, x].iter().flatten().all(|value| value.abs() <= 1.0)
}

fn swapped(PerElement([a, p, e, x]): PerElement<Option<f64>>) -> PerElement<Option<f64>> {
    PerElement([a, e, p, x])
}
