//! What titles and comments say about the orbits. No value comes from them, but they can get a table refused.

use super::columns::ADVICE;
use super::header::{Heading, Headings, not_understood};
use super::lines::{Line, at_line};
use super::names::{self, Meaning};
use super::numbers::{quote, rough_value};
use crate::Error;
use crate::grid::element::Element;

/// Refuses a line such as `p in km`.
pub fn refuse_other_unit(line: &Line) -> Result<(), Error> {
    let words: Vec<&str> =
        names::words(line.text).filter(|word| !matches!(*word, "is" | "in" | "units" | "of")).collect();
    for pair in words.windows(2).filter(|pair| names::is_other_unit(pair[1])) {
        if let Meaning::Element(element @ (Element::P | Element::E)) = names::meaning(pair[0]) {
            return Err(at_line(line.number, not_understood(&pair.join(" in "), element)));
        }
    }
    Ok(())
}

/// Refuses the cell of a row of units, such as `km`, under the name of an element.
pub fn refuse_unit_cell(line: &Line, element: Element, cell: &str) -> Result<(), Error> {
    match names::words(cell).collect::<Vec<_>>()[..] {
        [unit] if unit == "m" || names::is_other_unit(unit) => {
            Err(at_line(line.number, not_understood(&format!("{element} in {unit}"), element)))
        }
        _ => Ok(()),
    }
}

/// Refuses a line above a table without a header that names other quantities than p and e, such as `a, e`.
///
/// Farther up, only a line that has nothing but such names counts.
pub fn refuse_other_quantity(line: &Line, separator: char, is_nearest: bool) -> Result<(), Error> {
    let Some(Headings { headings, .. }) = Headings::of(line, separator) else { return Ok(()) };
    let is_rival = |heading: &Heading| matches!(heading.meaning, Meaning::Rival(Element::P | Element::E));
    let is_known = |heading: &Heading| {
        is_rival(heading) || matches!(heading.meaning, Meaning::Element(Element::P | Element::E) | Meaning::CapitalE)
    };
    // Two words of a comment, such as "varying e", are no header.
    let is_prose = |heading: &Heading| heading.meaning == Meaning::Unknown && names::is_prose_word(&heading.text);
    let is_pair = headings.len() == 2 && !(line.is_comment && separator == ' ' && headings.iter().any(is_prose));
    let names_only_quantities = headings.iter().all(is_known)
        && headings.iter().any(is_rival)
        && headings.iter().all(|heading| heading.text.split(' ').count() <= 3);
    if names_only_quantities || (is_nearest && is_pair && headings.iter().any(is_known)) {
        let cause = format!("the columns must be p and e, and here they are {}", quote(line.text));
        return Err(at_line(line.number, format!("{cause}; {ADVICE}, and supply a missing e with --e")));
    }
    Ok(())
}

/// The elements, of a and x, that a line such as `a = 0.9` gives another value than they would get.
pub fn stated_elements(line: &Line) -> Vec<Element> {
    let text = line.text.replace(['=', ':'], " = ");
    let tokens: Vec<&str> =
        text.split([' ', '\t', ',', ';', '(', ')', '"']).filter(|token| !token.is_empty()).collect();
    let stated = |at: usize| {
        let (name, value) = match tokens[at..] {
            [word, ..] if word.eq_ignore_ascii_case("retrograde") => return Some(Element::X),
            [name, "=", value, ..] => (name, value),
            // Without the sign, `a` is the article.
            [word, value, ..] if names::related_element(word).is_some() => (word, value),
            _ => return None,
        };
        let value = rough_value(value.trim_end_matches(['M', '°', '.']))?;
        match names::meaning(name) {
            Meaning::Element(element @ (Element::A | Element::X)) => {
                (value.abs() <= 1.0 && value != f64::from(element.default_value())).then_some(element)
            }
            _ => names::related_element(name).filter(|&element| element == Element::X && value != 0.0),
        }
    };
    (0..tokens.len()).filter_map(stated).collect()
}

pub fn stated_but_lacking(line: &Line, element: Element) -> Error {
    let cause = format!("{} speaks of {element}, and no column gives it; supply it with --{element}", quote(line.text));
    at_line(line.number, cause)
}
