//! The coefficients of yᵏ logʲ y at a given eccentricity.

use super::{instantaneous, published};
use crate::enhancement::{Function, check_eccentricity, one_minus_square};
use crate::real::{BigReal, bits_for};
use crate::{Error, ratio};

/// Twice the highest order of the model.
pub(super) const HIGHEST: u32 = 14;
/// Twice the highest order that post-Newtonian theory supplies.
const HIGHEST_KNOWN: u32 = 6;

/// Which eccentricity the flux is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variable {
    /// Darwin's e, of r = p / (1 + e cos χ).
    Darwin,
    /// The quasi-Keplerian e_t in modified harmonic coordinates, known through 3PN.
    Time,
}

/// A term of the flux: (32/5) y⁵ · `coefficient` · y^(`twice_pn` / 2) log(y)^`log_power`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Term {
    /// Twice the post-Newtonian order.
    pub twice_pn: u32,
    /// The power of log y.
    pub log_power: u32,
    /// The function of eccentricity, singular factor included.
    pub coefficient: BigReal,
}

impl Term {
    /// The energy flux of these terms together, in (μ/M)².
    pub fn total_flux(terms: &[Self], y: &BigReal) -> BigReal {
        terms.iter().fold(BigReal::zero(y.bits()), |sum, term| sum + term.flux(y))
    }

    /// This term's part of the energy flux, in (μ/M)².
    pub fn flux(&self, y: &BigReal) -> BigReal {
        let power = &self.coefficient * y.sqrt().powi(i64::from(self.twice_pn) + 10) * 32 / 5;
        if self.log_power == 0 { power } else { power * y.ln().powi(self.log_power.into()) }
    }
}

/// The seven terms through 3PN in Darwin's e, to `digits` digits: 0, 1, 1.5, 2, 2.5 and 3PN, and 3PN log. They owe
/// nothing to the paper's fit.
pub fn known_terms(e: &BigReal, digits: u32) -> Result<Vec<Term>, Error> {
    terms(e, Variable::Darwin, HIGHEST_KNOWN, digits)
}

/// The model's terms through the order `twice_order` / 2, by rising order and power of log y. Each is good to `digits`
/// digits of its largest part, so it has fewer near a zero.
pub fn terms(e: &BigReal, variable: Variable, twice_order: u32, digits: u32) -> Result<Vec<Term>, Error> {
    check_eccentricity(e)?;
    let (highest, name) = if variable == Variable::Time { (HIGHEST_KNOWN, "e_t") } else { (HIGHEST, "e") };
    if twice_order > highest {
        return Err(Error::Refused(format!("the order must be at most {} for the flux in {name}", highest / 2)));
    }
    let bits = bits_for(digits) + 64;
    let (x, pi) = (one_minus_square(e, bits), BigReal::pi(bits));
    let q = x.sqrt();
    let (instantaneous, psi) = match variable {
        Variable::Darwin => (instantaneous::in_darwin_eccentricity(), Function::PsiDarwin),
        Variable::Time => (instantaneous::in_time_eccentricity(), Function::Psi),
    };
    let value = |function: Function| function.value(e, digits, None).map(|found| found.value);
    let mut terms = Vec::new();
    let mut add = |twice_pn, log_power, coefficient| terms.push(Term { twice_pn, log_power, coefficient });
    for twice_pn in 0..=twice_order.min(HIGHEST_KNOWN) {
        match twice_pn {
            1 => {}
            3 => add(3, 0, value(Function::PHI)? * &pi * 4),
            5 => add(5, 0, value(psi)? * &pi * &ratio(-8191, 672)),
            6 => {
                // `eqn:edot3` and `eqn:hered3PN`, between which y₀ cancels.
                let f = value(Function::CAPITAL_F)?;
                let logarithms = (((&q + 1) / (&x * 8)).ln() - BigReal::euler_gamma(bits)) * &f - value(Function::Chi)?;
                let rest = (pi.powi(2) * 16 / 3 - &ratio(116761, 3675)) * &f;
                add(6, 0, instantaneous[3].at(&q) + rest + logarithms * &ratio(1712, 105));
                add(6, 1, f * &ratio(-856, 105));
            }
            _ => add(twice_pn, 0, instantaneous[twice_pn as usize / 2].at(&q)),
        }
    }
    let e = e.with_bits(bits);
    for function in published::functions().iter().filter(|function| function[0].twice_pn <= twice_order) {
        let series = function.iter().fold(BigReal::zero(bits), |sum, c| sum + c.value(bits) * e.powi(c.e_power.into()));
        add(function[0].twice_pn, function[0].log_power, series / q.powi(i64::from(function[0].twice_pn) + 7));
    }
    Ok(terms)
}
