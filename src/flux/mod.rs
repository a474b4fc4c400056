//! The total flux of an orbit.

mod spectrum;
mod tables;
mod threads;

pub use spectrum::ModeFlux;

use crate::run::on_large_stack;
use crate::{Error, Number, Options, Real, check_work};
use emri_flux_kernel::flux::Estimate;
use emri_flux_kernel::number::Wide;
use emri_flux_kernel::orbit::Orbit;
use serde::{Deserialize, Serialize};

/// The flux of an orbit, summed over modes. Energy is in (μ/M)² and angular momentum in μ²/M.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flux {
    /// The radial frequency; `None` for a circular orbit inside p = 6.
    pub omega_r: Option<Real>,
    /// The azimuthal frequency.
    pub omega_phi: Real,
    /// The post-Newtonian parameter Ω_φ^(2/3).
    pub y: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// The flux into the black hole and the totals, if [`Options::horizon`] asked for them.
    #[serde(flatten)]
    pub horizon: Option<Horizon>,
    /// How many modes were summed, counting (l, m, n) and (l, −m, −n) once.
    pub modes: u64,
    /// The highest multipole summed.
    pub l_max: u32,
    /// The estimated relative error of the least accurate flux as it stands here, rounding included.
    pub relative_error: Real,
    /// Every mode, if [`Options::spectrum`] asked for them.
    #[serde(skip)]
    pub spectrum: Vec<ModeFlux>,
}

/// The flux into the black hole, and its sum with the flux at infinity.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Horizon {
    /// Energy flux into the black hole.
    pub energy_horizon: Real,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Real,
    /// Energy flux at infinity and into the black hole.
    pub energy_total: Real,
    /// Angular momentum flux at infinity and into the black hole.
    pub angular_momentum_total: Real,
}

/// The flux of the orbit with semi-latus rectum `p` and eccentricity `e`.
///
/// ```
/// use emri_flux::{Options, flux};
/// let flux = flux(&"10".parse()?, &"0.1".parse()?, &Options::digits(10))?;
/// assert_eq!(flux.energy_infinity.as_str(), "6.317524747e-5");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn flux(p: &Number, e: &Number, options: &Options) -> Result<Flux, Error> {
    on_large_stack(|| {
        let (orbit, estimate) = forecast(p, e, options)?;
        let (total, spectrum) = threads::sum(&orbit, &estimate, options)?;
        let constants = orbit.constants(options.digits)?;
        let real = |value: &Wide| Real::new(value, options.digits);
        Ok(Flux {
            omega_r: constants.omega_r.as_ref().map(real),
            omega_phi: real(&constants.omega_phi),
            y: real(&constants.y),
            energy_infinity: real(&total.infinity.energy),
            angular_momentum_infinity: real(&total.infinity.angular_momentum),
            horizon: total.horizon.map(|horizon| Horizon {
                energy_horizon: real(&horizon.energy),
                angular_momentum_horizon: real(&horizon.angular_momentum),
                energy_total: real(&(horizon + total.infinity).energy),
                angular_momentum_total: real(&(horizon + total.infinity).angular_momentum),
            }),
            modes: total.modes,
            l_max: total.l_max,
            relative_error: Real(total.rounded_error(options.digits).to_string()),
            spectrum,
        })
    })
}

/// The rough CPU time of [`flux`] in seconds, or the reason why it would refuse the orbit.
pub fn estimate_seconds(p: &Number, e: &Number, options: &Options) -> Result<f64, Error> {
    Ok(forecast(p, e, options)?.1.seconds)
}

fn forecast(p: &Number, e: &Number, options: &Options) -> Result<(Orbit, Estimate), Error> {
    let orbit = Orbit::new(p.value(), e.value())?;
    let estimate = Estimate::new(&orbit, &options.request(), options.backend.resolve())?;
    check_work(estimate.seconds, options)?;
    Ok((orbit, estimate))
}
