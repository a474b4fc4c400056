//! The report: one HTML file with no outside resource.

use super::comparison::{Comparison, Summary, Verdict};
use super::design::Design;
use super::figures::Picture;
use super::mathml;
use crate::reproduce::table::{self, Table};
use emri_flux_asymptotics::fitting::{Coefficient, Fit, Quantity, Term};
use std::collections::BTreeSet;

/// The first table is that of the energy at infinity, and `fits` are its own.
pub(super) fn html(
    design: &Design,
    fits: &[Fit],
    tables: &[Table],
    comparisons: &[Comparison],
    summary: &Summary,
    figures: &[Picture],
) -> String {
    let figure =
        |picture: &Picture| format!("<figure>{}<figcaption>{}</figcaption></figure>", picture.svg, picture.caption);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Eccentric-orbit energy flux, reproduced</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <h1>Eccentric-orbit energy flux, reproduced</h1>\n\
         <p>emri-flux {version} computed these orbits, fitted them and searched for exact forms. The paper is Forseth, \
         Evans and Hopper, “Eccentric-orbit EMRI gravitational wave energy fluxes to 7PN order”. Its 3.5PN to 7PN \
         results are used only for the comparison.</p>\n<ul>\n{summary}</ul>\n\
         <h2>Orbits</h2>\n{grids}<h2>Figures</h2>\n{figures}\n\
         <h2>Coefficients</h2>\n<p>The coefficient <i>c</i> in row <i>n</i> of the table <i>k</i>PN \
         log<sup><i>j</i></sup> is that of</p>\n{series}\n<p>Where the paper takes a factor ±1 or ±π out of a \
         function, both columns of numbers leave it out too; exact forms are the whole <i>c</i>. Our value is always the \
         fitted number, of which at most 20 digits are shown. “Chance” is that of a coincidence.</p>\n\
         {sections}{others}</body>\n</html>\n",
        style = include_str!("report.css"),
        version = env!("CARGO_PKG_VERSION"),
        summary = summary.lines().iter().map(|line| format!("<li>{}</li>\n", escape(line))).collect::<String>(),
        grids = grids(design, fits),
        figures = figures.iter().map(figure).collect::<Vec<_>>().join("\n"),
        series = mathml::series(tables[0].quantity()),
        sections = sections(&tables[0], comparisons),
        others = tables[1..].iter().map(other_flux).collect::<String>(),
    )
}

fn other_flux(table: &Table) -> String {
    let (name, series) = (table::name(table.quantity()), mathml::series(table.quantity()));
    format!("<h2>Coefficients of {name}</h2>\n{series}\n{}", sections(table, &[]))
}

/// A table for each term, with links to them all.
fn sections(table: &Table, comparisons: &[Comparison]) -> String {
    let ours = table.coefficients().iter().map(|coefficient| coefficient.term);
    let terms: BTreeSet<Term> = ours.chain(comparisons.iter().map(|row| row.term)).collect();
    let link = |&term: &Term| format!("<a href=\"#{}\">{}</a>", anchor(table, term), name(term));
    let sections: String = terms.iter().map(|&term| section(term, table, comparisons)).collect();
    format!("<nav>{}</nav>\n{sections}", terms.iter().map(link).collect::<Vec<_>>().join("\n"))
}

fn grids(design: &Design, fits: &[Fit]) -> String {
    let rows = design.parts.iter().zip(fits).map(|(part, fit)| {
        let (grid, orbits) = (&part.grid, fit.separations() * fit.eccentricities().len());
        let model = format!("{} to {}", if part.subtract_known { "3.5PN" } else { "0PN" }, fit.last_term());
        let texts = [grid.name, &grid.p, &grid.e, &orbits.to_string(), &grid.digits.to_string(), &model, part.purpose];
        texts.map(|text| cell("", text)).concat()
    });
    tabulate(&["grid", "p", "e", "orbits", "digits", "terms fitted", "purpose"], rows)
}

fn section(term: Term, table: &Table, comparisons: &[Comparison]) -> String {
    let entries: Vec<&Comparison> = comparisons.iter().filter(|row| row.term == term).collect();
    let ours = table.coefficients().iter().filter(|c| c.term == term).map(|c| c.e_power);
    let powers: BTreeSet<u32> = ours.chain(entries.iter().map(|row| row.paper.e_power)).collect();
    let factor = entries.first().map(|row| &row.paper.prefactor);
    let mut rows = Vec::new();
    for power in powers {
        let coefficient = table.get(term, power);
        let value = coefficient.map(|c| match factor.filter(|_| c.log10_bound.is_none()) {
            Some(factor) => (c.estimate.value() / factor.value(128)).to_decimal(shown_digits(c)),
            None => table::shown(c),
        });
        let start = cell("", &power.to_string())
            + &markup_cell("number", &decimal(&value.unwrap_or_default()))
            + &cell("", &coefficient.map(|c| table::digits(c).to_string()).unwrap_or_default());
        let end = exact_cells(coefficient);
        let mut middles: Vec<String> =
            entries.iter().filter(|row| row.paper.e_power == power).map(|row| paper_cells(row)).collect();
        if middles.is_empty() {
            middles.push(if factor.is_some() { cell("", "").repeat(2) } else { String::new() });
        }
        rows.extend(middles.iter().map(|middle| format!("{start}{middle}{end}")));
    }
    let paper: &[&str] = if factor.is_some() { &["paper", "comparison"] } else { &[] };
    let headings = [&["n", "ours", "digits"], paper, &["our exact form", "chance"]].concat();
    let factor = factor.filter(|factor| factor.to_string() != "1");
    let units = factor.map(|factor| format!(", in units of {}", mathml::closed_form(factor))).unwrap_or_default();
    format!("<h3 id=\"{}\">{}{units}</h3>\n{}", anchor(table, term), name(term), tabulate(&headings, rows.into_iter()))
}

/// Dividing by π can move the first digit up by nearly a place, so one digit fewer is sure.
fn shown_digits(coefficient: &Coefficient) -> u32 {
    table::digits(coefficient).saturating_sub(1).clamp(1, 20)
}

fn paper_cells(row: &Comparison) -> String {
    let printed = match (&row.paper.symbol, &row.paper.exact) {
        (_, Some(form)) => format!("{} (exact)", decimal(&form.value(128).to_decimal(20))),
        (symbol, None) => {
            format!("{} ({})", decimal(row.paper.text), subscripted(symbol.as_deref().unwrap_or_default()))
        }
    };
    let verdict = match row.verdict {
        Verdict::NotAttempted => "not attempted".to_owned(),
        Verdict::NotReached => "not reached".to_owned(),
        Verdict::Decimal(units) => format!("{units:+.1} in the last place"),
        Verdict::SameForm => "same form".to_owned(),
        Verdict::SameDigits => "all digits agree".to_owned(),
        Verdict::OtherForm => "differs".to_owned(),
    };
    let class = match row.verdict {
        verdict if verdict.differs() => "number differs",
        verdict if verdict.agrees() => "number agrees",
        _ => "number open",
    };
    markup_cell("number", &printed) + &cell(class, &verdict)
}

fn exact_cells(coefficient: Option<&Coefficient>) -> String {
    let form = coefficient.and_then(|c| c.exact.as_ref()).map(mathml::closed_form);
    let chance = coefficient.and_then(|c| c.log10_chance).map(|chance| decimal(&format!("1e{}", chance.ceil())));
    markup_cell("form", &form.unwrap_or_default()) + &markup_cell("number", &chance.unwrap_or_default())
}

fn tabulate(headings: &[&str], rows: impl Iterator<Item = String>) -> String {
    let head: String = headings.iter().map(|heading| format!("<th>{heading}</th>")).collect();
    let body: String = rows.map(|row| format!("<tr>{row}</tr>\n")).collect();
    format!("<div class=\"scroll\"><table>\n<tr>{head}</tr>\n{body}</table></div>\n")
}

fn cell(class: &str, text: &str) -> String {
    markup_cell(class, &escape(text))
}

fn markup_cell(class: &str, html: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
    format!("<td{class}>{html}</td>")
}

/// A number such as `-1.5e-3` or `0 ± 1e-22`, with its power of ten raised.
fn decimal(text: &str) -> String {
    let text = escape(text).replace('-', "−");
    match text.split_once('e') {
        Some((mantissa, "0")) => mantissa.to_owned(),
        Some((mantissa, power)) if mantissa.rsplit(' ').next() == Some("1") => format!("{mantissa}0<sup>{power}</sup>"),
        Some((mantissa, power)) => format!("{mantissa} × 10<sup>{power}</sup>"),
        None => text,
    }
}

/// One of the paper's symbols, such as `d_8`.
fn subscripted(symbol: &str) -> String {
    let symbol = escape(symbol);
    symbol.split_once('_').map_or(symbol.clone(), |(letter, index)| format!("<i>{letter}</i><sub>{index}</sub>"))
}

fn name(term: Term) -> String {
    let text = term.to_string();
    text.split_once('^').map_or(text.clone(), |(base, power)| format!("{base}<sup>{power}</sup>"))
}

fn anchor(table: &Table, term: Term) -> String {
    let flux = if table.quantity() == Quantity::EnergyInfinity { "pn" } else { table::name(table.quantity()) };
    format!("{flux}-{}-log-{}", term.pn(), term.log_power)
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
