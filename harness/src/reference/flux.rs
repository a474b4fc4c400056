//! The total flux of an orbit.

use super::{
    Error, Fluxes, Orbit,
    geodesic::Geodesic,
    mode::mode_on,
    numerics::{
        Real,
        confirm::{bits_for, confirm},
    },
    sum::{Spectrum, TotalFlux, sum_modes},
};

/// The total fluxes of `orbit` to `digits` digits.
///
/// Every mode is computed twice at full precision, so this suits sums of up to a few thousand modes: circular orbits,
/// wide orbits of low eccentricity, or few digits.
pub fn total_flux(orbit: &Orbit, digits: u32) -> Result<TotalFlux, Error> {
    let wanted = bits_for(digits)?;
    confirm(wanted, orbit.guard_bits(), |bits| sum_modes(&Geodesic::new(orbit, bits)?, bits, wanted))
}

impl Spectrum for Geodesic {
    fn is_circular(&self) -> bool {
        Geodesic::is_circular(self)
    }

    fn fastest_rotation(&self) -> Real {
        let r = self.periastron();
        &self.angular_momentum * (1 - 2 / &r) / (&self.energy * r.square())
    }

    fn frequency(&self, m: i32, n: i32) -> Real {
        Geodesic::frequency(self, m, n)
    }

    fn fluxes(&self, l: i32, m: i32, n: i32, wanted: u32) -> Result<Fluxes, Error> {
        Ok(mode_on(self, l, m, n, wanted)?.fluxes)
    }
}
