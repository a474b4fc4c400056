//! A total flux from its checks to its result.

use super::result::{Flux, Horizon, Rates};
use super::spectrum::Spectrum;
use super::{gather::Gather, threads};
use crate::{Error, Options, Real, check_work};
use emri_flux_kernel::flux::{Estimate, Request, Total};
use emri_flux_kernel::number::Wide;
use emri_flux_kernel::orbit::Orbit;
use std::cell::OnceCell;

/// A sum that has passed its checks.
pub(crate) struct Task {
    orbit: Orbit,
    request: Request,
    pub estimate: Estimate,
}

impl Task {
    pub fn new(orbit: Orbit, request: Request, options: &Options) -> Result<Self, Error> {
        let estimate = Estimate::new(&orbit, &request, options.backend.resolve())?;
        check_work(estimate.seconds, options).map(|()| Self { orbit, request, estimate })
    }

    /// The total, and what was gathered of its modes.
    pub fn sum<G: Gather>(&self, gather: &G, options: &Options) -> Result<(Total, G::Whole), Error> {
        threads::sum(&self.orbit, (&self.request, &self.estimate), gather, options, || ())
    }

    /// `is_general` adds the fields that only spin and inclination need.
    pub fn flux(&self, is_general: bool, options: &Options) -> Result<Flux, Error> {
        let (Request { digits, spectrum, .. }, has_horizon) = (self.request, options.horizon || options.rates);
        let (gather, constants) = (&Spectrum { is_wanted: spectrum, has_horizon, is_general }, OnceCell::new());
        let constants = || constants.get_or_init(|| self.orbit.constants(digits));
        let (total, mut spectrum) =
            threads::sum(&self.orbit, (&self.request, &self.estimate), gather, options, || _ = constants())?;
        spectrum.sort_by_cached_key(|line| (line.l, line.m, line.k, line.n));
        let (constants, real) = ((*constants())?, |value: &Wide| Real::new(value, digits));
        let general = |value: Option<Wide>| value.filter(|_| is_general).as_ref().map(real);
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
            rates: total.rates.map(|rates| Rates {
                p_dot: real(&rates.p),
                e_dot: real(&rates.e),
                x_dot: real(&rates.x),
            }),
            modes: total.modes,
            l_max: total.l_max,
            relative_error: Real(total.rounded_error(digits).to_string()),
            spectrum,
        })
    }
}
