//! How much a result tells.

use crate::grid::Orbit;
use crate::{Flux, Options};

/// The groups of results that a record has only if they were asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Groups {
    /// The fluxes into the black hole, and the totals.
    pub horizon: bool,
    /// a, x, Ω_θ and the fluxes of Carter's constant.
    pub kerr: bool,
    /// The rates of p, e and x.
    pub rates: bool,
}

impl Groups {
    pub fn of(flux: &Flux) -> Self {
        Self { horizon: flux.horizon.is_some(), kerr: flux.omega_theta.is_some(), rates: flux.rates.is_some() }
    }

    pub fn union(self, other: Self) -> Self {
        Self { horizon: self.horizon || other.horizon, kerr: self.kerr || other.kerr, rates: self.rates || other.rates }
    }

    pub fn covers(self, other: Self) -> bool {
        self.union(other) == self
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Quality {
    pub digits: u32,
    pub groups: Groups,
}

impl Quality {
    pub fn wanted(orbit: &Orbit, options: &Options) -> Self {
        Self {
            digits: options.digits,
            groups: Groups { horizon: options.horizon || options.rates, kerr: orbit.is_kerr(), rates: options.rates },
        }
    }

    pub fn covers(self, other: Self) -> bool {
        self.digits >= other.digits && self.groups.covers(other.groups)
    }
}
