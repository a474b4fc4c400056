//! How far the model is likely to be from the true flux. This is an estimate, not a bound.

use super::published::{Published, functions};
use super::terms::{HIGHEST, Variable, terms};
use crate::Error;
use crate::enhancement::one_minus_square;
use crate::real::BigReal;

const BITS: usize = 64;
const DIGITS: u32 = 6;
/// 4PN log and 6PN log² are polynomials in e², which the paper gives whole.
const COMPLETE: [(u32, u32); 2] = [(8, 1), (12, 2)];
/// The paper's last places are off by up to this much.
const LAST_PLACE_UNITS: i64 = 5;

/// The likely error in (μ/M)² of the flux in Darwin's `e` through the order `twice_order` / 2. It adds the sizes of the
/// known terms that were left out, of the powers of e and the decimals that the table lacks, and of the orders past 7PN.
pub fn truncation_error(e: &BigReal, y: &BigReal, twice_order: u32) -> Result<BigReal, Error> {
    let y = y.with_bits(BITS);
    let left_out = terms(e, Variable::Darwin, HIGHEST, DIGITS)?.into_iter().filter(|term| term.twice_pn > twice_order);
    let left_out = left_out.fold(BigReal::zero(BITS), |sum, term| sum + term.flux(&y).abs());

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
    Ok(left_out * 2 + (unlisted + beyond) * y.powi(5) / x.sqrt().powi(7) * 32 / 5)
}

const GROWTH: i64 = 2;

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
    // Coefficients peak near e⁸ and then fall no faster than 1/k, so the rest is like a logarithm's.
    let last = series[series.len() - 1];
    let size = last.value(BITS).abs().max(series[series.len() - 2].value(BITS).abs() / 4);
    let growth = if last.e_power <= 8 { 3 } else { 2 };
    rounding * LAST_PLACE_UNITS + size * growth * e.powi(i64::from(last.e_power) + 2) * (-x.ln() + 1)
}
