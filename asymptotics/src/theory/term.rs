//! The coefficient of one yᵏ logʲ y at a given eccentricity.

use crate::fitting::{Prefactor, Quantity};
use crate::real::BigReal;

/// A term of a flux: (32/5) y^a · `coefficient` · y^(`twice_pn` / 2) log(y)^`log_power`, where a = 5 for the energy at
/// infinity.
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

    /// This term's part of the energy flux at infinity, in (μ/M)².
    pub fn flux(&self, y: &BigReal) -> BigReal {
        self.part(Quantity::EnergyInfinity.prefactor(false), y)
    }

    /// This term's part of the flux that has this prefactor.
    pub fn part(&self, prefactor: Prefactor, y: &BigReal) -> BigReal {
        let power = &self.coefficient * y.sqrt().powi((self.twice_pn + prefactor.twice_y_power()).into()) * 32 / 5;
        if self.log_power == 0 { power } else { power * y.ln().powi(self.log_power.into()) }
    }
}
