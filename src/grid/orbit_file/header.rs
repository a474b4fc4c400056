//! Recognising the line that names the columns.

use super::lines::{Line, at_line};
use super::{fields, numbers};
use crate::Error;
use crate::grid::element::PerElement;

const A_NAMES: [&str; 3] = ["a", "a0", "spin"];
const X_NAMES: [&str; 3] = ["x", "x0", "xi"];
const P_NAMES: [&str; 5] = ["p", "p0", "slr", "semilatus", "semilatusrectum"];
const E_NAMES: [&str; 4] = ["e", "e0", "ecc", "eccentricity"];

/// Where the elements stand in a row.
#[derive(Clone, Copy)]
pub struct Columns {
    pub a: Option<usize>,
    pub p: usize,
    pub e: usize,
    pub x: Option<usize>,
    pub count: usize,
}

impl Columns {
    pub fn unnamed(p: usize, e: usize) -> Self {
        Self { a: None, p, e, x: None, count: 2 }
    }

    pub fn places(&self) -> PerElement<Option<usize>> {
        PerElement([self.a, Some(self.p), Some(self.e), self.x])
    }
}

/// A line that names both p and e.
pub struct Header {
    pub separator: char,
    /// An error if either is named twice.
    pub columns: Result<Columns, Error>,
}

impl Header {
    pub fn parse(line: &Line) -> Option<Self> {
        fields::SEPARATORS.into_iter().find_map(|separator| {
            let names = names(line, separator)?;
            // An export has both the rounded and the exact inputs.
            let places = |exact: &str, usual: &[&str]| match positions(&names, &[exact]) {
                none if none.is_empty() => positions(&names, usual),
                exact => exact,
            };
            let (a, x) = (places("aexact", &A_NAMES), places("xexact", &X_NAMES));
            let columns = match (&places("pexact", &P_NAMES)[..], &places("eexact", &E_NAMES)[..]) {
                ([], _) | (_, []) => return None,
                (&[p], &[e]) if a.len() < 2 && x.len() < 2 => {
                    Ok(Columns { a: a.first().copied(), p, e, x: x.first().copied(), count: names.len() })
                }
                _ => Err(at_line(line.number, "more than one column is named a, p, e or x")),
            };
            Some(Self { separator, columns })
        })
    }
}

/// Refuses a header such as `a, e`, whose other column must not be taken for p.
pub fn refuse_other_quantity(line: &Line, separator: char) -> Result<(), Error> {
    let Some([first, second]) = names(line, separator).and_then(|names| <[String; 2]>::try_from(names).ok()) else {
        return Ok(());
    };
    let known = |name: &str| P_NAMES.contains(&name) || E_NAMES.contains(&name);
    let other = if known(&first) { &second } else { &first };
    // Two words of a comment, such as "varying e", are no header.
    let is_prose = line.is_comment && separator == ' ' && other.len() > 3;
    if (known(&first) || known(&second)) && !is_prose {
        return Err(at_line(line.number, format!("the columns must be p and e, and here they are {:?}", line.text)));
    }
    Ok(())
}

fn positions(names: &[String], wanted: &[&str]) -> Vec<usize> {
    (0..names.len()).filter(|&at| wanted.contains(&names[at].as_str())).collect()
}

/// The fields as bare names: `"Semi-latus rectum (M)"` is `semilatusrectum`. A line with a number has none.
fn names(line: &Line, separator: char) -> Option<Vec<String>> {
    // A comment may lead up to its header, as in `# columns: p e`.
    let text = line.text.split_once(": ").filter(|_| line.is_comment).map_or(line.text, |(_, names)| names);
    let mut fields = fields::split(text, separator);
    if separator == ' ' {
        fields.retain(|field| !field.starts_with(['(', '[']));
    }
    let bare = |field: &&str| {
        let name = field.split(['(', '[']).next().unwrap_or_default().trim().to_lowercase();
        name.trim_end_matches("/m").chars().filter(|c| c.is_alphanumeric()).collect()
    };
    (!fields.iter().any(|field| numbers::rough_value(field).is_some())).then(|| fields.iter().map(bare).collect())
}
