//! Recognising the line that names the columns.

use super::columns::{ADVICE, Columns, Supplied};
use super::fields;
use super::lines::{Line, at_line};
use super::names::{self, Meaning};
use super::numbers::{quote, rough_value};
use crate::Error;
use crate::grid::element::Element;

/// A line that names p and, unless that is supplied, e; or quantities that stand in for them.
pub struct Header {
    pub separator: char,
    pub columns: Columns,
    /// Why the table must not be read, if this is its header.
    pub doubt: Option<Error>,
}

/// One column of a header.
pub struct Heading {
    pub text: String,
    pub meaning: Meaning,
    place: usize,
}

impl Header {
    pub fn parse(line: &Line, supplied: Supplied) -> Option<Self> {
        if !names::may_name_p(line.text) {
            return None;
        }
        let understood = |headings: &[Heading]| {
            headings.iter().filter(|heading| matches!(heading.meaning, Meaning::Element(_) | Meaning::CapitalE)).count()
        };
        // One field cannot name both p and e.
        let may_part = |&separator: &char| separator == ' ' || supplied[Element::E] || line.text.contains(separator);
        let readings = fields::SEPARATORS.into_iter().rev().filter(may_part).filter_map(|separator| {
            let Headings { mut headings, are_numbered } = Headings::of(line, separator)?;
            let score = understood(&headings);
            settle(&mut headings, supplied);
            let columns = columns(&headings, are_numbered);
            let has_e = columns.places[Element::E].is_some() || supplied[Element::E];
            columns.places[Element::P].filter(|_| has_e)?;
            let doubt =
                check(&headings).and_then(|()| columns.check(supplied)).err().map(|cause| at_line(line.number, cause));
            Some((score, Self { separator, columns, doubt }))
        });
        readings.max_by_key(|&(score, _)| score).map(|(_, header)| header)
    }
}

/// Decides the names whose meaning depends on the others.
fn settle(headings: &mut [Heading], supplied: Supplied) {
    let meanings: Vec<Meaning> = headings.iter().map(|heading| heading.meaning).collect();
    let has = |meaning| meanings.contains(&meaning);
    let has_spin = has(Meaning::Element(Element::A)) || supplied[Element::A];
    let has_e = has(Meaning::Element(Element::E)) || has(Meaning::Exact(Element::E));
    for heading in headings {
        heading.meaning = match heading.meaning {
            Meaning::Element(element) if has(Meaning::Exact(element)) => Meaning::Unknown,
            Meaning::Exact(element) => Meaning::Element(element),
            Meaning::CapitalE if has_e || has(Meaning::AngularMomentum) || has(Meaning::Rival(Element::A)) => {
                Meaning::Rival(Element::E)
            }
            Meaning::CapitalE => Meaning::Element(Element::E),
            // The y of an export is the post-Newtonian parameter.
            Meaning::SmallY if has_spin && !has(Meaning::Exact(Element::P)) => Meaning::Rival(Element::X),
            // Its sign may be all that tells a retrograde orbit.
            Meaning::AngularMomentum if has_spin && !supplied[Element::X] && heading.text != "l" => {
                Meaning::Rival(Element::X)
            }
            meaning => meaning,
        };
    }
}

/// A rival takes the place of an element that has no column, so that the header can be tried on the rows.
fn columns(headings: &[Heading], are_numbered: bool) -> Columns {
    let mut columns = Columns { is_open_ended: are_numbered, ..Columns::default() };
    columns.count = headings.iter().map(|heading| heading.place + 1).max().unwrap_or(0);
    for element in Element::ALL {
        let place = |meaning| headings.iter().find(|heading| heading.meaning == meaning).map(|heading| heading.place);
        columns.places[element] = place(Meaning::Element(element)).or(place(Meaning::Rival(element)));
    }
    columns
}

/// A rival is harmless only beside the element itself.
fn check(headings: &[Heading]) -> Result<(), String> {
    for element in [Element::P, Element::E, Element::A, Element::X] {
        let with = |meaning| headings.iter().filter(move |heading| heading.meaning == meaning);
        match (with(Meaning::Element(element)).count(), with(Meaning::Rival(element)).next()) {
            (0, Some(rival)) => return Err(not_understood(&rival.text, element)),
            (2.., _) => return Err(format!("more than one column is named {element}; {ADVICE}")),
            _ => {}
        }
    }
    Ok(())
}

pub fn not_understood(name: &str, element: Element) -> String {
    let wanted = match element {
        Element::A => "the spin a in units of M",
        Element::P => "the semi-latus rectum p in units of M",
        Element::E => "the eccentricity e",
        Element::X => "x, the cosine of the inclination",
    };
    format!("{} may change the orbit, and is not known to be {wanted}; convert the column, or {ADVICE}", quote(name))
}

/// The fields of a line that has no number among them.
pub struct Headings {
    pub headings: Vec<Heading>,
    /// Whether each says which column it is, as in `1:p 2:e`.
    are_numbered: bool,
}

impl Headings {
    pub fn of(line: &Line, separator: char) -> Option<Self> {
        // A comment may lead up to its header, as in `# columns: p e`.
        let lead =
            line.text.split_once(": ").filter(|(lead, _)| line.is_comment && lead.trim().parse::<u16>().is_err());
        let fields = fields::split(lead.map_or(line.text, |(_, names)| names), separator);
        if fields.iter().any(|field| rough_value(field).is_some()) {
            return None;
        }
        let texts = if separator == ' ' { rejoin(&fields) } else { fields.into_iter().map(str::to_owned).collect() };
        let heading = |place, text: &str| Heading { text: text.to_owned(), meaning: names::meaning(text), place };
        let numbered: Option<Vec<_>> = texts.iter().map(|text| split_number(text)).collect();
        let are_numbered = numbered.is_some();
        let headings = match numbered {
            Some(numbered) => {
                let first = usize::from(numbered.iter().all(|&(number, _)| number > 0));
                numbered.into_iter().map(|(number, text)| heading(number - first, text)).collect()
            }
            None => texts.iter().enumerate().map(|(place, text)| heading(place, text)).collect(),
        };
        Some(Self { headings, are_numbered })
    }
}

/// Puts together the names that spaces have cut, such as `log p`, `p (M)`, `1: p` and `semi-major axis`.
fn rejoin(fields: &[&str]) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    let mut awaits_more = false;
    for &field in fields {
        let is_link = matches!(field, "/" | "in");
        let is_number = split_number(field).is_some_and(|(_, name)| name.is_empty());
        let is_unit = field.starts_with(['(', '[', '/']) && split_number(field).is_none();
        let ends_a_name =
            ["rectum", "axis", "momentum"].contains(&field.to_lowercase().as_str()) || names::is_other_unit(field);
        match texts.last_mut().filter(|_| awaits_more || is_link || is_unit || ends_a_name) {
            Some(text) => *text = format!("{text} {field}"),
            None => texts.push(field.to_owned()),
        }
        let is_open = texts.last().is_some_and(|text| text.rfind(['(', '[']) > text.rfind([')', ']']));
        awaits_more =
            is_link || is_number || is_open || names::is_function(split_number(field).map_or(field, |(_, name)| name));
    }
    texts
}

/// The number and the name in `1:p`, `1. p`, `(1) p` or `[1]=p`.
fn split_number(text: &str) -> Option<(usize, &str)> {
    let (number, name) = text.trim_start_matches(['(', '[']).split_once([':', '.', '=', ')', ']'])?;
    Some((number.parse::<u16>().ok()?.into(), name.trim_start_matches([':', '=', ' '])))
}
