//! Where the elements stand in a row.

use super::names::{self, Meaning};
use super::numbers::quote;
use crate::Error;
use crate::grid::element::{Element, PerElement};
use std::str::FromStr;

/// The way out of every doubt about a table's columns.
pub const ADVICE: &str = "name the leading columns with --columns, such as a,p,e,x, with _ for each one to skip";

/// Which elements come from the caller, and not from the file.
pub type Supplied = PerElement<bool>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Columns {
    pub places: PerElement<Option<usize>>,
    pub count: usize,
    /// Whether further columns may follow.
    pub is_open_ended: bool,
}

impl Columns {
    pub fn of(elements: &[Element]) -> Self {
        let places = PerElement::from_fn(|element| elements.iter().position(|&found| found == element));
        Self { places, count: elements.len(), is_open_ended: false }
    }

    /// Checks that p and e each come from somewhere, and nothing from two places.
    pub fn check(&self, supplied: Supplied) -> Result<(), String> {
        if let Some((element, _)) = self.places.present().find(|&(element, _)| supplied[element]) {
            return Err(format!("a column and --{element} both give {element}; drop the flag, or {ADVICE}"));
        }
        match self.places[Element::E] {
            None if !supplied[Element::E] => Err("no column gives e; name one, or supply it with --e".to_owned()),
            _ => Ok(()),
        }
    }
}

/// The names of a table's leading columns, such as `a,p,e,x`. `_` skips a column, and one of them must be p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColumnNames(pub(super) Columns);

impl FromStr for ColumnNames {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self, Error> {
        let mut columns = Columns { is_open_ended: true, ..Columns::default() };
        for (place, name) in list.split(',').map(str::trim).enumerate() {
            columns.count += 1;
            match names::meaning(name) {
                _ if matches!(name, "_" | "-" | "" | "skip") => {}
                Meaning::Element(element) if columns.places[element].is_none() => columns.places[element] = Some(place),
                Meaning::Element(element) => return Err(Error::refused(format!("{element} is named twice"))),
                _ => return Err(Error::refused(format!("{} is not a, p, e or x; _ skips a column", quote(name)))),
            }
        }
        columns.places[Element::P].map(|_| Self(columns)).ok_or_else(|| Error::refused("one column must be p"))
    }
}
