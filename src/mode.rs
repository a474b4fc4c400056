//! One mode of an orbit.

use crate::run::{Watcher, on_large_stack, with_workspace};
use crate::{Complex, Error, Number, Options, Real};
use emri_flux_kernel::flux::{Solver, mode_seconds};
use emri_flux_kernel::number::Wide;
use emri_flux_kernel::orbit::Orbit;
use serde::Serialize;

/// One mode (l, m, n), without its mirror image (l, −m, −n).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mode {
    /// The frequency mΩ_φ + nΩ_r.
    pub omega: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// The amplitude of the outgoing wave; `None` for a static mode.
    pub c_plus: Option<Complex>,
    /// The same at the horizon, if [`Options::horizon`] asked for it.
    #[serde(flatten)]
    pub horizon: Option<ModeHorizon>,
}

/// What one mode sends into the black hole.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ModeHorizon {
    /// Energy flux into the black hole.
    pub energy_horizon: Real,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Real,
    /// The amplitude of the ingoing wave; `None` for a static mode.
    pub c_minus: Option<Complex>,
}

/// The mode (`l`, `m`, `n`) of the orbit with semi-latus rectum `p` and eccentricity `e`.
///
/// ```
/// let mode = emri_flux::mode(&"10".parse()?, &"0.5".parse()?, 2, 2, 1, &emri_flux::Options::digits(8))?;
/// assert_eq!(mode.energy_infinity.as_str(), "1.4560851e-6");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn mode(p: &Number, e: &Number, l: u32, m: i32, n: i32, options: &Options) -> Result<Mode, Error> {
    on_large_stack(|| {
        let (orbit, request, backend) =
            (Orbit::new(p.value(), e.value())?, options.request(), options.backend.resolve());
        let (seconds, words) = mode_seconds(&orbit, &request, backend, (l, m, n))?;
        let watcher = &mut Watcher::new(seconds, options)?;
        let mode = with_workspace(words, |workspace| {
            Solver::new(&orbit, backend, workspace).observed_mode(&request, (l, m, n), watcher)
        })?;
        let (real, complex) =
            (|value: &Wide| Real::new(value, options.digits), |value| Complex::new(&value, options.digits));
        Ok(Mode {
            omega: real(&mode.omega),
            energy_infinity: real(&mode.infinity.energy),
            angular_momentum_infinity: real(&mode.infinity.angular_momentum),
            c_plus: mode.c_plus.map(complex),
            horizon: mode.horizon.map(|horizon| ModeHorizon {
                energy_horizon: real(&horizon.energy),
                angular_momentum_horizon: real(&horizon.angular_momentum),
                c_minus: mode.c_minus.map(complex),
            }),
        })
    })
}
