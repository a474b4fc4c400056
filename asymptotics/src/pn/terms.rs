//! The model's coefficients of yᵏ logʲ y at a given eccentricity: those of theory, and then the paper's.

use super::published;
use crate::Error;
use crate::enhancement::{check_eccentricity, one_minus_square};
use crate::real::{BigReal, bits_for};
use crate::theory::{HIGHEST_KNOWN, Term, Variable, energy_terms};

/// Twice the highest order of the model.
pub(super) const HIGHEST: u32 = 14;

/// The model's terms through the order `twice_order` / 2, by rising order and power of log y. Each is good to `digits`
/// digits of its largest part, so it has fewer near a zero.
pub fn terms(e: &BigReal, variable: Variable, twice_order: u32, digits: u32) -> Result<Vec<Term>, Error> {
    check_eccentricity(e)?;
    let (highest, name) = if variable == Variable::Time { (HIGHEST_KNOWN, "e_t") } else { (HIGHEST, "e") };
    if twice_order > highest {
        return Err(Error::Refused(format!("the order must be at most {} for the flux in {name}", highest / 2)));
    }
    let (mut terms, bits) = (energy_terms(e, variable, twice_order, digits)?, bits_for(digits) + 64);
    let (q, e) = (one_minus_square(e, bits).sqrt(), e.with_bits(bits));
    for function in published::functions().iter().filter(|function| function[0].twice_pn <= twice_order) {
        let (twice_pn, log_power) = (function[0].twice_pn, function[0].log_power);
        let series = function.iter().fold(BigReal::zero(bits), |sum, c| sum + c.value(bits) * e.powi(c.e_power.into()));
        terms.push(Term { twice_pn, log_power, coefficient: series / q.powi(i64::from(twice_pn) + 7) });
    }
    Ok(terms)
}
