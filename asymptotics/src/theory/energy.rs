//! The energy flux at infinity through 3PN.

use super::instantaneous;
use super::term::Term;
use crate::enhancement::{Function, check_eccentricity, one_minus_square};
use crate::real::{BigReal, bits_for};
use crate::{Error, ratio};

/// Twice the highest order that post-Newtonian theory supplies.
pub(crate) const HIGHEST_KNOWN: u32 = 6;

/// Which eccentricity the flux is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variable {
    /// Darwin's e, of r = p / (1 + e cos χ).
    Darwin,
    /// The quasi-Keplerian e_t in modified harmonic coordinates, known through 3PN.
    Time,
}

/// The seven terms through 3PN in Darwin's e, to `digits` digits: 0, 1, 1.5, 2, 2.5 and 3PN, and 3PN log.
pub fn known_terms(e: &BigReal, digits: u32) -> Result<Vec<Term>, Error> {
    energy_terms(e, Variable::Darwin, HIGHEST_KNOWN, digits)
}

/// The terms through the order `twice_order` / 2, or through 3PN if that is lower.
pub(crate) fn energy_terms(e: &BigReal, variable: Variable, twice_order: u32, digits: u32) -> Result<Vec<Term>, Error> {
    check_eccentricity(e)?;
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
    Ok(terms)
}
