//! Numbers as spreadsheets, Fortran and Mathematica write them, translated to what [`Number`] reads.

use crate::grid::remembered;
use crate::precision_mark::Unmarked;
use crate::{Error, Number};

/// Which decimal marks a file uses beyond doubt. That settles whether `12,500` is twelve and a half.
#[derive(Clone, Copy, Default)]
pub struct DecimalMarks {
    comma: bool,
    point: bool,
}

impl DecimalMarks {
    pub fn seen_in<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut marks = Self::default();
        for cell in cells {
            let shows = |mark| cell.contains(mark) && !may_group_thousands(cell, mark) && rough_value(cell).is_some();
            marks.comma = marks.comma || shows(',');
            marks.point = marks.point || shows('.');
        }
        marks
    }

    /// Reads the cell of the column `name`.
    pub fn read(self, name: &str, cell: &str) -> Result<Number, Error> {
        let refuse = |cause: &str| Error::refused(format!("{name} = {} {cause}", quote(cell)));
        if cell.is_empty() {
            return Err(Error::refused(format!("{name} is missing")));
        }
        let only_commas = self.comma && !self.point;
        if (may_group_thousands(cell, ',') && !only_commas) || (may_group_thousands(cell, '.') && self.comma) {
            return Err(refuse("may have a decimal mark or a thousands separator; use one decimal mark throughout"));
        }
        translate(cell).ok_or_else(|| {
            let is_mark = |c: char| matches!(c, ',' | '.' | ' ' | '\'' | '_');
            let is_grouped = cell.contains(is_mark) && cell.chars().all(|c| c.is_ascii_digit() || is_mark(c));
            refuse(if is_grouped { "is not a number; leave out thousands separators" } else { "is not a number" })
        })
    }
}

/// The value of a cell under its likeliest reading, if it is a number.
pub fn rough_value(cell: &str) -> Option<f64> {
    // The standard library is far quicker, but takes `inf` and `nan` for numbers too.
    let plain = cell.parse().ok().filter(|value: &f64| value.is_finite());
    plain.or_else(|| translate(cell).map(|number| number.to_f64()))
}

/// The start of some text, escaped for a message.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Whether the cell looks like `12,500`.
fn may_group_thousands(cell: &str, mark: char) -> bool {
    cell.trim_start_matches('+').split_once(mark).is_some_and(|(thousands, units)| {
        let all_digits = thousands.bytes().chain(units.bytes()).all(|byte| byte.is_ascii_digit());
        all_digits && matches!((thousands.len(), units.len()), (1..=3, 3)) && !thousands.starts_with('0')
    })
}

fn translate(cell: &str) -> Option<Number> {
    // A comma at either end is a separator that was left over.
    if !cell.contains(|c: char| c.is_ascii_digit()) || cell.starts_with(',') || cell.ends_with(',') {
        return None;
    }
    if cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') && !cell.ends_with('.') {
        return cell.parse().ok();
    }
    let mut text = Unmarked::of(cell.strip_prefix('+').unwrap_or(cell)).text.replace(',', ".").replace("**", "^");
    for times_ten_to in ["*10^", "×10^", " × 10^"] {
        if let Some((mantissa, exponent)) = text.split_once(times_ten_to) {
            text = format!("{mantissa}e{}", exponent.trim_matches(['(', ')']));
        }
    }
    text = text.replace(['D', 'd', 'Q', 'q'], "e").replace(".e", "e").replace(".E", "E");
    // Fortran leaves out the letter of an exponent with three digits: 0.1000-100.
    if let Some((mantissa, exponent)) = text.split_at_checked(text.len().saturating_sub(4))
        && exponent.starts_with(['+', '-'])
        && mantissa.contains('.')
        && mantissa.chars().all(|c| c.is_ascii_digit() || c == '.')
    {
        text = format!("{mantissa}e{exponent}");
    }
    let text = text.strip_suffix('.').filter(|whole| !whole.contains('.')).unwrap_or(&text);
    if text.contains(' ') { None } else { remembered::parse(text).ok() }
}
