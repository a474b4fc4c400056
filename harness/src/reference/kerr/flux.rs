//! The total flux of an equatorial orbit.

use super::{
    geodesic::Geodesic, indices::Indices, mode::mode_on, orbit::Orbit, selection::Zeros, teukolsky::GUARD_BITS,
};
use crate::reference::{
    Error, Fluxes, TotalFlux,
    error::require,
    numerics::{
        Real,
        confirm::{bits_for, confirm},
    },
    sum::{Spectrum, sum_modes},
};

/// The total fluxes of an orbit with x = ±1 to `digits` digits. Those at the horizon have either sign.
///
/// Every mode is computed twice at full precision, so this suits sums of up to a few thousand modes.
pub fn total_flux(orbit: &Orbit, digits: u32) -> Result<TotalFlux, Error> {
    require(orbit.x.rational().abs() == 1, "the reference sums the flux of equatorial orbits only, x = ±1")?;
    let wanted = bits_for(digits)?;
    confirm(wanted, orbit.guard_bits() + GUARD_BITS, |bits| {
        sum_modes(&Equatorial { orbit, geodesic: orbit.geodesic(bits)? }, bits, wanted)
    })
}

struct Equatorial<'a> {
    orbit: &'a Orbit,
    geodesic: Geodesic,
}

impl Spectrum for Equatorial<'_> {
    fn is_circular(&self) -> bool {
        self.geodesic.is_circular()
    }

    fn fastest_rotation(&self) -> Real {
        self.geodesic.radial.equatorial_rotation_at_periastron().abs()
    }

    fn frequency(&self, m: i32, n: i32) -> Real {
        m * self.geodesic.omega_phi().abs() + n * &self.geodesic.omega_r
    }

    fn fluxes(&self, l: i32, m: i32, n: i32, wanted: u32) -> Result<Fluxes, Error> {
        let indices = Indices { l, m: self.geodesic.polar.sense * m, k: 0, n };
        // A mode that is lost in the rounding of its integrand is too weak to matter to the totals.
        let (mode, _) = mode_on(&self.geodesic, indices, Zeros::of(self.orbit, indices), wanted)?;
        Ok(Fluxes {
            energy_infinity: mode.fluxes.energy_infinity,
            angular_momentum_infinity: mode.fluxes.angular_momentum_infinity,
            energy_horizon: mode.fluxes.energy_horizon,
            angular_momentum_horizon: mode.fluxes.angular_momentum_horizon,
        })
    }
}
