//! One mode of Teukolsky's equation.

use super::{Elements, Indices};
use crate::run::{Watcher, on_large_stack, with_workspace};
use crate::{Basis, Complex, Error, Options, Real};
use emri_flux_kernel::flux::{Solver, kerr_mode_seconds, mode_seconds, spherical_strain_seconds};
use emri_flux_kernel::number::Wide;
use serde::Serialize;

/// One mode (l, m, k, n), without its mirror image (l, −m, −k, −n).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mode {
    /// The frequency mΩ_φ + kΩ_θ + nΩ_r.
    pub omega: Real,
    /// The eigenvalue of the spheroidal harmonic.
    pub lambda: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// The flux of Carter's constant at infinity.
    pub carter_infinity: Real,
    /// The amplitude Z⁺ of the outgoing wave; `None` for a static mode.
    pub z_plus: Option<Complex>,
    /// H = −2Z⁺/ω². Far away h₊ − ih× = (μ/r) Σ H S(θ) e^(i(mφ − ω(t − r*))). With [`Basis::Spherical`] it is
    /// the amplitude that goes with ₋₂Y_lm.
    pub strain: Option<Complex>,
    /// The amplitude of [`crate::mode`], for a mode that has one: a = 0, x = 1, k = 0 and ω ≠ 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub c_plus: Option<Complex>,
    /// The same at the horizon, if [`Options::horizon`] asked for it.
    #[serde(flatten)]
    pub horizon: Option<ModeHorizon>,
}

/// What one mode sends into the black hole. Its fluxes are negative where it is superradiant.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ModeHorizon {
    /// Energy flux into the black hole.
    pub energy_horizon: Real,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Real,
    /// The flux of Carter's constant into the black hole.
    pub carter_horizon: Real,
    /// The amplitude Z⁻ of the ingoing wave; `None` for a static mode.
    pub z_minus: Option<Complex>,
    /// The amplitude of [`crate::mode`], as for [`Mode::c_plus`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub c_minus: Option<Complex>,
}

/// One mode of an orbit.
///
/// ```
/// use emri_flux::{Options, kerr};
/// let orbit = kerr::Elements::new("0.9".parse()?, "6".parse()?, "0.5".parse()?, "1".parse()?);
/// let mode = kerr::mode(&orbit, kerr::Indices { l: 2, m: 2, k: 0, n: 1 }, &Options::digits(8))?;
/// assert_eq!(mode.energy_infinity.as_str(), "2.0750352e-5");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn mode(elements: &Elements, indices: Indices, options: &Options) -> Result<Mode, Error> {
    on_large_stack(|| {
        let (orbit, request, backend) = (elements.orbit()?, options.request(), options.backend.resolve());
        let (mut seconds, mut words) = kerr_mode_seconds(&orbit, &request, backend, indices)?;
        let of_the_paper = (elements.is_the_papers() && indices.k == 0).then_some((indices.l, indices.m, indices.n));
        if let Some(indices) = of_the_paper {
            seconds += mode_seconds(&orbit, &request, backend, indices)?.0;
        }
        let is_spherical = options.basis == Basis::Spherical;
        if is_spherical {
            let (more, room) = spherical_strain_seconds(&orbit, &request, backend, indices)?;
            (seconds, words) = (seconds + more, words.max(room));
        }
        let watcher = &mut Watcher::new(seconds, options)?;
        let (mode, master) = with_workspace(words, |workspace| {
            let mut solver = Solver::new(&orbit, backend, workspace);
            let master = of_the_paper.map(|indices| solver.observed_mode(&request, indices, watcher)).transpose()?;
            let mut mode = solver.kerr_mode(&request, indices, watcher)?;
            if is_spherical {
                mode.strain = solver.spherical_strain(&request, indices, watcher)?;
            }
            Ok((mode, master))
        })?;
        let (real, complex) =
            (|value: &Wide| Real::new(value, options.digits), |value| Complex::new(&value, options.digits));
        Ok(Mode {
            omega: real(&mode.omega),
            lambda: real(&mode.lambda),
            energy_infinity: real(&mode.infinity.energy),
            angular_momentum_infinity: real(&mode.infinity.angular_momentum),
            carter_infinity: real(&mode.carter_infinity),
            z_plus: mode.z_plus.map(complex),
            strain: mode.strain.map(complex),
            c_plus: master.and_then(|master| master.c_plus).map(complex),
            horizon: mode.horizon.zip(mode.carter_horizon).map(|(horizon, carter)| ModeHorizon {
                energy_horizon: real(&horizon.energy),
                angular_momentum_horizon: real(&horizon.angular_momentum),
                carter_horizon: real(&carter),
                z_minus: mode.z_minus.map(complex),
                c_minus: master.and_then(|master| master.c_minus).map(complex),
            }),
        })
    })
}
