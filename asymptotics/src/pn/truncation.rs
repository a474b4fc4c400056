//! How far the model is likely to be from the true flux. This is an estimate, not a bound.

use super::published::{Published, functions};
use super::terms::{HIGHEST, terms};
use super::time_eccentricity;
use crate::Error;
use crate::enhancement::one_minus_square;
use crate::real::BigReal;
use crate::theory::{Term, Variable};

const BITS: usize = 64;
const DIGITS: u32 = 6;
/// 4PN log and 6PN log² are polynomials in e², which the paper gives whole.
const COMPLETE: [(u32, u32); 2] = [(8, 1), (12, 2)];
/// The growth from one order to the next. Against the mode sum, from p = 9 to 1e40, 4 is just enough.
const GROWTH: i64 = 5;
/// The paper's last places are off by up to this much.
const LAST_PLACE_UNITS: i64 = 5;

/// The likely error in (μ/M)² of the flux through the order `twice_order` / 2, written in `variable`, for the orbit with
/// Darwin's eccentricity `e`.
pub fn truncation_error(e: &BigReal, y: &BigReal, variable: Variable, twice_order: u32) -> Result<BigReal, Error> {
    let in_darwin = darwin_error(e, y, twice_order)?;
    Ok(if variable == Variable::Time { in_darwin + distance_between_forms(e, y, twice_order)? } else { in_darwin })
}

/// The flux in e_t less the flux in e. On a wide orbit it is scaled from p ≈ 1000, where few digits cancel.
fn distance_between_forms(e: &BigReal, y: &BigReal, twice_order: u32) -> Result<BigReal, Error> {
    let nearer = y.clone().max(one_minus_square(e, BITS) / 1000).with_bits(2 * BITS);
    let flux = |e, variable| terms(e, variable, twice_order, 15).map(|terms| Term::total_flux(&terms, &nearer));
    let in_darwin = flux(e, Variable::Darwin)?;
    let Some(e_t) = time_eccentricity(e, &nearer, BITS) else { return Ok(in_darwin.abs()) };
    // The map shifts each term by whole orders, so the forms first differ at 1PN, 2PN, 2.5PN and so on.
    let twice_next = if twice_order < 4 { twice_order / 2 * 2 + 2 } else { twice_order + 1 };
    Ok((flux(&e_t, Variable::Time)? - in_darwin).abs() * (y / &nearer).sqrt().powi(i64::from(twice_next) + 10))
}

/// The size of the known terms that were left out, of the powers of e and the decimals that the table lacks, and of
/// the orders past 7PN.
fn darwin_error(e: &BigReal, y: &BigReal, twice_order: u32) -> Result<BigReal, Error> {
    let y = y.with_bits(BITS);
    let left_out = terms(e, Variable::Darwin, HIGHEST, DIGITS)?.into_iter().filter(|term| term.twice_pn > twice_order);
    let left_out = left_out.fold(BigReal::zero(BITS), |sum, term| sum + term.flux(&y)).abs();

    let (x, e) = (one_minus_square(e, BITS), e.with_bits(BITS));
    let (log_y, over_p) = (y.ln().abs(), &y / &x);
    let (mut unlisted, mut last_orders) = (BigReal::zero(BITS), BigReal::zero(BITS));
    for series in functions() {
        let (twice_pn, log_power) = (series[0].twice_pn, series[0].log_power);
        let scale = over_p.sqrt().powi(twice_pn.into()) * log_y.powi(log_power.into());
        let missing =
            if COMPLETE.contains(&(twice_pn, log_power)) { BigReal::zero(BITS) } else { missing(&series, &e, &x) };
        if twice_pn + 2 > HIGHEST {
            // Sizes, not sums, so that a coefficient that passes through zero does not hide the next order.
            let size =
                series.iter().fold(missing.clone(), |sum, c| sum + c.value(BITS).abs() * e.powi(c.e_power.into()));
            last_orders += size * &scale;
        }
        unlisted += missing * scale;
    }
    // A whole order on, a term has grown by a few over the periastron radius, and may have gained a logarithm.
    let beyond = last_orders * over_p * (e + 1).powi(2) * (log_y / 8 + 1) * GROWTH;
    Ok(left_out * 11 / 10 + (unlisted + beyond) * y.powi(5) / x.sqrt().powi(7) * 32 / 5)
}

/// What one of the table's series lacks: its later powers of e, and the digits past its decimals.
fn missing(series: &[&Published], e: &BigReal, x: &BigReal) -> BigReal {
    let rounding = series.iter().fold(BigReal::zero(BITS), |sum, c| match c.last_place() {
        Some(place) => {
            sum + BigReal::integer(10, BITS).powi(place.into())
                * e.powi(c.e_power.into())
                * c.prefactor.value(BITS).abs()
        }
        None => sum,
    });
    // Coefficients peak near e⁸ and then fall no faster than 1/k, and Σⱼ zʲ k/(k + j) ≈ k log(1 + 1/(kx)).
    let last = series[series.len() - 1];
    let size = last.value(BITS).abs().max(series[series.len() - 2].value(BITS).abs() / 4);
    let next = i64::from(last.e_power / 2 + 1);
    let growth = if last.e_power <= 8 { 3 } else { 2 };
    rounding * LAST_PLACE_UNITS + size * growth * e.powi(2 * next) * ((x * next).powi(-1) + 1).ln() * next
}
