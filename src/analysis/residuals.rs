//! The kernel's flux less the post-Newtonian model, order after order (the paper's `sec:Result1`).

use super::Variable;
use super::convert::{MOST_DIGITS, check_digits, eccentricity, error, input, read, rounded, twice};
use crate::{Error, Number, Options, Real, estimate_seconds, flux};
use emri_flux_asymptotics::pn::{self as model, Term};
use emri_flux_asymptotics::real::{BigReal, bits_for};
use serde::Serialize;

const GUARD_DIGITS: u32 = 2;
const ATTEMPTS: usize = 4;

/// What is left of one orbit's flux after each order.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Residuals {
    /// The semi-latus rectum.
    pub p: Real,
    /// Darwin's eccentricity.
    pub e: Real,
    /// The post-Newtonian parameter Ω_φ^(2/3).
    pub y: Real,
    /// The kernel's energy flux at infinity, in (μ/M)².
    pub energy_infinity: Real,
    /// The Peters-Mathews flux (32/5) y⁵ f, which is the unit of the residuals.
    pub newtonian: Real,
    /// One for each order that has a term.
    pub residuals: Vec<Residual>,
}

/// (flux − model through the order `pn`) / Newtonian flux.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Residual {
    /// The last order subtracted, with its logarithms.
    pub pn: f64,
    /// What is left.
    pub residual: Real,
}

/// The residuals through `order`, each to `options.digits` digits; the flux is computed to as many more as cancel.
/// The orbit is given in Darwin's `e`, and `variable` chooses the form of the model.
pub fn residuals(
    p: &Number,
    e: &Number,
    order: f64,
    variable: Variable,
    options: &Options,
) -> Result<Residuals, Error> {
    let digits = options.digits;
    let mut working = first_guess(p, order, digits)?;
    let (p_value, e_value) = (input(p)?, eccentricity(e, "e", digits)?);
    for _ in 0..ATTEMPTS {
        let kernel_options = for_kernel(options, working)?;
        estimate_seconds(p, e, &kernel_options)?;
        let y = model::y_of_orbit(&p_value, &e_value, bits_for(working) + 64).map_err(error)?;
        let terms = model_terms(&e_value, &y, twice(order)?, variable, working, p_value.log10_abs())?;
        let true_flux = read(&flux(p, e, &kernel_options)?.energy_infinity)?;
        let (newtonian, mut rest) = (terms[0].flux(&y), true_flux.clone());
        let mut residuals = Vec::new();
        let mut cancelled = 0.0f64;
        for one_order in terms.chunk_by(|a, b| a.twice_pn == b.twice_pn) {
            rest = one_order.iter().fold(rest, |rest, term| rest - term.flux(&y));
            cancelled = cancelled.max(true_flux.log10_abs() - rest.log10_abs());
            let residual = rounded(&(&rest / &newtonian), digits);
            residuals.push(Residual { pn: f64::from(one_order[0].twice_pn) / 2.0, residual });
        }
        let needed = digits + GUARD_DIGITS + cancelled.min(working.into()).ceil() as u32;
        if needed <= working {
            let [p, e, y, energy_infinity, newtonian] =
                [p_value, e_value, y, true_flux, newtonian].map(|value| rounded(&value, digits));
            return Ok(Residuals { p, e, y, energy_infinity, newtonian, residuals });
        }
        working = needed + GUARD_DIGITS;
    }
    Err(Error::failed(format!("a residual at p = {p}, e = {e} is too close to zero to give {digits} digits")))
}

/// The rough CPU time of [`residuals`] in seconds, or the reason why it would refuse the orbit.
pub fn residual_seconds(p: &Number, e: &Number, order: f64, options: &Options) -> Result<f64, Error> {
    estimate_seconds(p, e, &for_kernel(options, first_guess(p, order, options.digits)?)?)
}

/// The digits of flux that leave `digits` in the last residual, which is about p to minus the next order.
fn first_guess(p: &Number, order: f64, digits: u32) -> Result<u32, Error> {
    check_digits(digits)?;
    let next_order = f64::from(twice(order)?.max(1) + 1) / 2.0;
    Ok(digits + GUARD_DIGITS + (next_order * input(p)?.log10_abs()).min(1e6).ceil() as u32)
}

fn for_kernel(options: &Options, digits: u32) -> Result<Options, Error> {
    if digits > MOST_DIGITS {
        let limit = format!("more than the limit of {MOST_DIGITS}; lower p, the order or the digits");
        return Err(Error::refused(format!("these residuals need {digits} digits of the flux, {limit}")));
    }
    Ok(Options { digits, horizon: false, spectrum: false, ..options.clone() })
}

/// The model's terms, each good to `digits` digits of the whole flux.
fn model_terms(
    e: &BigReal,
    y: &BigReal,
    twice_order: u32,
    variable: Variable,
    digits: u32,
    log_p: f64,
) -> Result<Vec<Term>, Error> {
    let e = match variable {
        Variable::Time => model::time_eccentricity(e, y, y.bits())
            .ok_or_else(|| Error::refused("p is too small for the 3PN map to give this orbit an e_t"))?,
        _ => e.clone(),
    };
    // The 2.5PN tail is the dearest term at high e, and its small weight lets it be the less precise.
    let fewer = (digits + 4).saturating_sub((2.5 * log_p) as u32).clamp(1, digits);
    let later = model::terms(&e, variable, twice_order, fewer).map_err(error)?;
    let mut terms = model::terms(&e, variable, twice_order.min(4), digits).map_err(error)?;
    terms.extend(later.into_iter().skip(terms.len()));
    Ok(terms)
}
