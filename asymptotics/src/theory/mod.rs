//! The first orders of each flux without spin, as functions of the eccentricity. They owe nothing to the paper's fit.
//!
//! This is all that a fit may subtract. [`crate::pn`] holds the paper's table and uses this module, and imports run one
//! way, so neither this module nor [`crate::fitting`] can reach that table.

mod energy;
pub(crate) mod instantaneous;
mod others;
mod term;

pub(crate) use energy::{HIGHEST_KNOWN, energy_terms};
pub use energy::{Variable, known_terms};
pub use term::Term;

use crate::Error;
use crate::fitting::Quantity;
use crate::real::BigReal;

/// The known orders of one flux at one eccentricity.
#[derive(Clone, Debug)]
pub struct Known {
    quantity: Quantity,
    terms: Vec<Term>,
}

impl Known {
    /// Twice the first order that is not known: 3.5PN for the energy at infinity, 2.5PN for the angular momentum there,
    /// and 3PN at the horizon.
    pub fn twice_first_unknown(quantity: Quantity) -> u32 {
        match quantity {
            Quantity::EnergyInfinity => HIGHEST_KNOWN + 1,
            Quantity::AngularMomentumInfinity => 5,
            Quantity::EnergyHorizon | Quantity::AngularMomentumHorizon => 6,
        }
    }

    /// Those orders at Darwin's eccentricity `e`, to `digits` digits.
    pub fn new(quantity: Quantity, e: &BigReal, digits: u32) -> Result<Self, Error> {
        let terms = match quantity {
            Quantity::EnergyInfinity => known_terms(e, digits),
            Quantity::AngularMomentumInfinity => others::angular_momentum_infinity(e, digits),
            Quantity::EnergyHorizon => others::energy_horizon(e, digits),
            Quantity::AngularMomentumHorizon => others::angular_momentum_horizon(e, digits),
        };
        Ok(Self { quantity, terms: terms? })
    }

    /// The terms, by rising order and power of log y.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Their sum.
    pub fn flux(&self, y: &BigReal) -> BigReal {
        let prefactor = self.quantity.prefactor(false);
        self.terms.iter().fold(BigReal::zero(y.bits()), |sum, term| sum + term.part(prefactor, y))
    }
}
