//! A total flux from its checks to its result.

use super::result::{Flux, Horizon};
use super::spectrum::Lines;
use super::threads;
use crate::{Error, Options, Real, check_work};
use emri_flux_kernel::flux::{Estimate, Request};
use emri_flux_kernel::number::Wide;
use emri_flux_kernel::orbit::Orbit;

/// A sum that has passed its checks.
pub(crate) struct Task<'a> {
    orbit: Orbit,
    request: Request,
    pub estimate: Estimate,
    /// Whether the result has the fields that only spin and inclination need.
    is_general: bool,
    options: &'a Options,
}

impl<'a> Task<'a> {
    pub fn new(orbit: Orbit, request: Request, is_general: bool, options: &'a Options) -> Result<Self, Error> {
        let estimate = Estimate::new(&orbit, &request, options.backend.resolve())?;
        check_work(estimate.seconds, options).map(|()| Self { orbit, request, estimate, is_general, options })
    }

    pub fn run(&self) -> Result<Flux, Error> {
        let (lines, digits) = (Lines { request: self.request, is_general: self.is_general }, self.options.digits);
        let (total, spectrum) = threads::sum(&self.orbit, lines, &self.estimate, self.options)?;
        let (constants, real) = (self.orbit.constants(digits)?, |value: &Wide| Real::new(value, digits));
        let general = |value: Option<Wide>| value.filter(|_| self.is_general).as_ref().map(real);
        Ok(Flux {
            omega_r: constants.omega_r.as_ref().map(real),
            omega_theta: general(Some(constants.omega_theta)),
            omega_phi: real(&constants.omega_phi),
            y: real(&constants.y),
            energy_infinity: real(&total.infinity.energy),
            angular_momentum_infinity: real(&total.infinity.angular_momentum),
            carter_infinity: general(Some(total.carter_infinity)),
            horizon: total.horizon.map(|horizon| Horizon {
                energy_horizon: real(&horizon.energy),
                angular_momentum_horizon: real(&horizon.angular_momentum),
                carter_horizon: general(total.carter_horizon),
                energy_total: real(&(horizon + total.infinity).energy),
                angular_momentum_total: real(&(horizon + total.infinity).angular_momentum),
                carter_total: general(total.carter_horizon.map(|horizon| horizon + total.carter_infinity)),
            }),
            modes: total.modes,
            l_max: total.l_max,
            relative_error: Real(total.rounded_error(digits).to_string()),
            spectrum,
        })
    }
}
