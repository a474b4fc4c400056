//! The report's figures.

use super::design::Design;
use super::mathml::{self, math};
use crate::grid::Record;
use crate::plot::{self, Colour, Figure, Panel, Series};
use crate::reproduce::grids::Grid;
use crate::reproduce::stored::{self, big, known_orders};
use crate::reproduce::table::{self, Table};
use crate::{Error, Options, analysis};
use emri_flux_asymptotics::fitting::{Coefficient, Term};
use emri_flux_asymptotics::real::BigReal;
use emri_flux_asymptotics::theory::Known;
use std::collections::BTreeMap;
use std::path::Path;

/// A residual this many digits above the flux's last is drawn; below that it would show rounding.
const CLEAR_OF_ROUNDING: f64 = 2.0;

const SPECTRUM: &str = "spectrum";
const RESIDUALS_WIDE: &str = "residuals-wide";
const RESIDUALS_CLOSE: &str = "residuals-close";
const RESIDUALS_OTHERS: &str = "residuals-other-fluxes";
const COEFFICIENTS: &str = "coefficients";
const ENHANCEMENTS: [&str; 3] = ["phi", "chi", "psi"];

pub(super) struct Picture {
    pub name: &'static str,
    /// In HTML.
    pub caption: String,
    pub svg: String,
}

/// The names of the pictures that [`draw`] will give.
pub(super) fn names(design: &Design) -> impl Iterator<Item = &'static str> {
    let enhancements = ENHANCEMENTS.into_iter().filter(|_| design.draws_enhancements);
    let others = (design.quantities.len() > 1).then_some(RESIDUALS_OTHERS);
    [SPECTRUM, RESIDUALS_WIDE, RESIDUALS_CLOSE, COEFFICIENTS].into_iter().chain(others).chain(enhancements)
}

/// The first table is that of the energy at infinity.
pub(super) fn draw(design: &Design, tables: &[Table], stores: &Path, options: &Options) -> Result<Vec<Picture>, Error> {
    let ([wide, eccentric, close], table, others) = (&design.checks, &tables[0], &tables[1..]);
    let last = table.coefficients().last().map_or(0, |coefficient| coefficient.term.twice_pn);
    let half_orders: Vec<u32> = (0..=last.min(9)).filter(|&twice| twice != 1).collect();
    let whole_orders: Vec<u32> = (6..=last).step_by(2).collect();
    let by_e = |record: &Record| record.e.to_f64();
    let by_p = |record: &Record| record.p.to_f64().log10();
    let panel = |grid: &Grid, orders: &[u32], label: &str, abscissa: fn(&Record) -> f64| {
        residual_panel(&grid.read(stores)?, table, orders, label, abscissa)
    };

    let options = Options { digits: design.spectrum_digits, spectrum: true, horizon: false, ..options.clone() };
    let modes = crate::flux(&"1e20".parse()?, &"0.1".parse()?, &options)?.spectrum;
    let pictures = [
        (
            SPECTRUM,
            "The modes of the paper's headline orbit. Each multipole lies about 20 orders of magnitude below the last.",
            plot::spectrum(&modes, "p = 1e20, e = 0.1"),
        ),
        (
            RESIDUALS_WIDE,
            "What is left of the flux as order after order is subtracted: known terms through 3PN, and then fitted \
             ones. No fit has seen these orbits.",
            Figure::new([panel(wide, &half_orders, "eccentricity e", by_e)?.title(&format!("p = {}", wide.p))]),
        ),
        (
            RESIDUALS_CLOSE,
            "The fitted series on orbits far closer and more eccentric than any that it was fitted to. Where the \
             curves merge, the error is that of ending the series in e.",
            Figure::new([
                panel(eccentric, &whole_orders, "eccentricity e", by_e)?.title(&format!("p = {}", eccentric.p)),
                panel(close, &whole_orders, "log₁₀ (p/M)", by_p)?.title(&format!("e = {}", close.e)),
            ]),
        ),
        (
            COEFFICIENTS,
            "The terms without log y: the digits that can be trusted in each coefficient, and its size. The circular \
             limits have too many digits for the left panel.",
            Figure::new([
                coefficient_panel(table, "trusted digits", |c| (c.e_power > 0).then(|| c.estimate.digits().into())),
                coefficient_panel(table, "log₁₀ |c|", |c| Some(c.estimate.value().log10_abs())),
            ]),
        ),
    ];
    let mut pictures = Vec::from(pictures.map(|(name, caption, figure)| (name, caption.to_owned(), figure)));
    if !others.is_empty() {
        let (records, orders) = (close.read(stores)?, (0..=last).step_by(2).collect::<Vec<_>>());
        let panel = |table: &Table| {
            let title = format!("{}, e = {}", table::name(table.quantity()).replace('-', " "), close.e);
            Ok(residual_panel(&records, table, &orders, "log₁₀ (p/M)", by_p)?.title(&title))
        };
        let caption = "The series of the other three fluxes, on orbits that no fit has seen.".to_owned();
        pictures.push((
            RESIDUALS_OTHERS,
            caption,
            Figure::new(others.iter().map(panel).collect::<Result<Vec<_>, Error>>()?),
        ));
    }
    for (name, caption) in ENHANCEMENTS.into_iter().zip(enhancement_captions()).filter(|_| design.draws_enhancements) {
        pictures.push((name, caption, analysis::enhancement_figure(name)?));
    }
    pictures.into_iter().map(|(name, caption, figure)| Ok(Picture { name, caption, svg: figure.to_svg()? })).collect()
}

/// In the order of [`ENHANCEMENTS`].
fn enhancement_captions() -> [String; 3] {
    let [phi, chi, psi] = ["φ", "χ", "ψ"].map(|symbol| math(&format!("<mi>{symbol}</mi>")));
    let growth = |e: &str, power: &str| math(&mathml::singular_factor(e, power));
    let (darwin, time) = ("<mi>e</mi>", "<msub><mi>e</mi><mi>t</mi></msub>");
    [
        format!(
            "{phi} enhances the tail of the flux at 1.5PN. It grows as {} (left), and without that factor it has a \
             finite limit (right).",
            growth(darwin, "<mn>5</mn>")
        ),
        format!(
            "{chi} is the part of the tails at 3PN that has no closed form, and vanishes on a circular orbit. It grows \
             as {} times a logarithm (left). On the right that factor is removed, and the logarithm is subtracted or \
             divided out.",
            growth(darwin, "<mn>13</mn><mo>/</mo><mn>2</mn>")
        ),
        format!(
            "{psi} enhances the tails at 2.5PN, and is drawn against the time eccentricity. It changes sign at the dip \
             and then grows as {} (left); without that factor it has a finite limit (right).",
            growth(time, "<mn>6</mn>")
        ),
    ]
}

fn coefficient_panel(table: &Table, label: &str, ordinate: fn(&Coefficient) -> Option<f64>) -> Panel {
    let first_fitted = Known::twice_first_unknown(table.quantity());
    let functions = table.functions().filter(|f| f[0].term.log_power == 0 && f[0].term.twice_pn >= first_fitted);
    functions.fold(Panel::new("power of e", label), |panel, function| {
        let points = function.iter().filter_map(|c| Some((f64::from(c.e_power), ordinate(c)?)));
        let term = function[0].term;
        panel.with_dotted(Series::line(&term.to_string(), points).coloured(Colour::Order(term.pn())))
    })
}

fn residual_panel(
    records: &[Record],
    table: &Table,
    twice_orders: &[u32],
    label: &str,
    abscissa: fn(&Record) -> f64,
) -> Result<Panel, Error> {
    let residuals = records.iter().map(|record| residuals(record, table)).collect::<Result<Vec<_>, _>>()?;
    Ok(twice_orders.iter().fold(Panel::new(label, "log₁₀ relative residual"), |panel, &twice_pn| {
        let point = |(record, after): (&Record, &BTreeMap<u32, f64>)| Some((abscissa(record), *after.get(&twice_pn)?));
        let (points, term) = (records.iter().zip(&residuals).filter_map(point), Term { twice_pn, log_power: 0 });
        panel.with_dotted(Series::line(&format!("after {term}"), points).coloured(Colour::Order(term.pn())))
    }))
}

/// log₁₀ of the relative residual after each order, by twice that order.
fn residuals(record: &Record, table: &Table) -> Result<BTreeMap<u32, f64>, Error> {
    let (digits, quantity, prefactor) = (record.digits + 5, table.quantity(), table.prefactor());
    let Some(flux) = stored::flux(record, quantity) else { return Ok(BTreeMap::new()) };
    let [e, y, flux] = [&record.e.to_real(digits), &record.flux.y, flux].map(|x| big(x, digits));
    let (e, y, flux) = (e?, y?, flux?);
    let known = known_orders(quantity, &e, digits)?;
    let (leading, root, log_y) = (prefactor.at(&y, &e), (&y / (-(&e * &e) + 1)).sqrt(), y.ln());
    let part = |c: &Coefficient| -> BigReal {
        c.estimate.value().with_bits(y.bits())
            * &leading
            * root.powi(c.term.twice_pn.into())
            * log_y.powi(c.term.log_power.into())
            * e.powi(c.e_power.into())
    };
    let fitted = table.coefficients().iter().filter(|c| c.term.twice_pn >= Known::twice_first_unknown(quantity));
    let known = known.terms().iter().map(|term| (term.twice_pn, term.part(prefactor, &y)));
    let parts = known.chain(fitted.map(|c| (c.term.twice_pn, part(c))));
    let mut rest = flux.clone();
    let mut after = BTreeMap::new();
    for (twice_pn, part) in parts {
        rest -= part;
        after.insert(twice_pn, rest.log10_abs() - flux.log10_abs());
    }
    after.retain(|_, size| *size > CLEAR_OF_ROUNDING - f64::from(record.digits));
    Ok(after)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_enhancement_function_has_its_own_caption() {
        for (caption, (symbol, order)) in enhancement_captions().iter().zip([("φ", "1.5"), ("χ", "3"), ("ψ", "2.5")])
        {
            assert!(
                caption.starts_with(&math(&format!("<mi>{symbol}</mi>"))) && caption.contains(&format!(" {order}PN"))
            );
        }
    }
}
