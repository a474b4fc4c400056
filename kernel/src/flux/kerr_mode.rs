//! One mode of Teukolsky's equation, to its own digits.

use super::mode::single_seconds;
use super::solver::{Request, Solver};
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::kerr::{KerrRoad, carries_carter, radiates};
use crate::amplitude::{ModeValues, Road};
use crate::number::{Backend, Complex, Field, Wide};
use crate::orbit::Orbit;
use crate::orbit::kerr::Kerr;
use crate::spectrum::{Batch, Fluxes, Indices};
use crate::spheroidal::Harmonic;
use crate::watch::{Meter, Observer, Watch};
use crate::{Error, limits};

/// How often λ is found again from a better ω, each time with all the bits that it was seen to lose.
const MOST_PASSES: u32 = 8;

/// One mode (l, m, k, n) of Teukolsky's equation, without its mirror image (l, −m, −k, −n).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct KerrMode {
    /// mΩ_φ + kΩ_θ + nΩ_r.
    pub omega: Wide,
    /// The eigenvalue of its spheroidal harmonic.
    pub lambda: Wide,
    /// Z⁺; `None` for a static mode, whose solutions have no unit normalisation.
    pub z_plus: Option<Complex<Wide>>,
    /// Z⁻, if the horizon was asked for and the mode is not static.
    pub z_minus: Option<Complex<Wide>>,
    /// H = −2Z⁺/ω². Far away h₊ − ih× = (μ/r) Σ H S(θ) e^(i(mφ − ω(t − r*))).
    pub strain: Option<Complex<Wide>>,
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if it was asked for.
    pub horizon: Option<Fluxes>,
    /// The flux of Carter's constant at infinity.
    pub carter_infinity: Wide,
    /// The same into the black hole, if that was asked for.
    pub carter_horizon: Option<Wide>,
}

/// A mode's amplitude from that of it or its mirror image, whichever has ω > 0: Z(−m, −k, −n) = (−1)^(l + k) Z̄(m, k, n).
pub(super) fn from_positive_frequency(amplitude: Complex<Wide>, mode: Indices, omega: &Wide) -> Complex<Wide> {
    let parity = if (i64::from(mode.l) + i64::from(mode.k)) % 2 == 0 { 1 } else { -1 };
    if omega.is_negative() { amplitude.conj() * parity } else { amplitude }
}

/// A mode that has passed its checks.
struct Checked<'a> {
    road: KerrRoad<'a>,
    tolerance: Tolerance,
    omega: Wide,
    harmonic: Harmonic,
    /// That of the mode or of its mirror image, whichever has ω > 0; `None` if it has no amplitude to find.
    batch: Option<Batch>,
}

impl<'a> Checked<'a> {
    fn new(orbit: &'a Orbit, request: &Request, backend: Backend, mode: Indices) -> Result<Self, Error> {
        let (tolerance, road) = (request.tolerance()?, request.kerr_road(orbit, backend)?);
        limits::check_multipole(mode.l, mode.m)?;
        limits::check_polar_harmonic(mode.k)?;
        limits::check_harmonic(mode.n)?;
        let omega = road.orbit.exact_frequency(mode, tolerance / margin::DERIVED_FROM_FREQUENCY.square())?;
        let harmonic = Harmonic::new(mode.l, mode.m, &(road.orbit.elements.a * omega))?;
        let batch = (!omega.is_zero() && radiates(road.orbit, mode))
            .then(|| road.batch(if omega.is_negative() { mode.mirrored() } else { mode }));
        Ok(Self {
            road: KerrRoad { carter: carries_carter(road.orbit, mode), ..road },
            tolerance,
            omega,
            harmonic,
            batch,
        })
    }
}

/// The CPU seconds and the workspace words of [`Solver::kerr_mode`], roughly, or why it would be refused.
pub fn kerr_mode_seconds(
    orbit: &Orbit,
    request: &Request,
    backend: Backend,
    mode: Indices,
) -> Result<(f64, usize), Error> {
    let Checked { road, tolerance, harmonic, batch, .. } = Checked::new(orbit, request, backend, mode)?;
    let (seconds, words) = batch.map_or(Ok((0.0, 0)), |batch| single_seconds(&road, &batch, tolerance))?;
    Ok((seconds + harmonic.seconds(request.digits)?, words.max(harmonic.workspace_words(tolerance))))
}

impl Solver<'_> {
    /// One mode of an orbit from [`Orbit::kerr`], with each number to the digits asked.
    pub fn kerr_mode(
        &mut self,
        request: &Request,
        mode: Indices,
        observer: &mut dyn Observer,
    ) -> Result<KerrMode, Error> {
        let Checked { road, tolerance, omega, harmonic, batch } =
            Checked::new(self.orbit, request, self.backend, mode)?;
        let meter = &Watch::new(observer);
        let lambda = self.eigenvalue(road.orbit, (mode, harmonic), tolerance, meter)?;
        let ModeValues { sides, .. } = match &batch {
            Some(batch) => self.single(&road, batch, tolerance, meter)?,
            None => ModeValues::zero(&road.expected_fluxes()),
        };
        // The fluxes of a mode and of its mirror image are the same.
        let amplitudes =
            sides.map(|_, wave| (!omega.is_zero()).then(|| from_positive_frequency(wave.amplitude, mode, &omega)));
        Ok(KerrMode {
            omega,
            lambda,
            z_plus: amplitudes.infinity,
            z_minus: amplitudes.horizon.flatten(),
            strain: amplitudes.infinity.map(|z| z * (omega.square().recip() * -2)),
            infinity: sides.infinity.fluxes.fluxes(),
            horizon: sides.horizon.map(|wave| wave.fluxes.fluxes()),
            carter_infinity: sides.infinity.fluxes.carter_flux(),
            carter_horizon: sides.horizon.map(|wave| wave.fluxes.carter_flux()),
        })
    }

    /// λ passes through zero, where it needs more digits of ω than it has itself.
    fn eigenvalue(
        &mut self,
        orbit: &Kerr,
        (mode, mut harmonic): (Indices, Harmonic),
        tolerance: Tolerance,
        meter: &dyn Meter,
    ) -> Result<Wide, Error> {
        let mut covered = margin::DERIVED_FROM_FREQUENCY;
        for _ in 0..MOST_PASSES {
            let lambda =
                self.workspace.evicting(|workspace| harmonic.eigenvalue(tolerance, workspace.spare(), meter))?;
            // |dλ/dc| is at most 2|m| + 2|c| + 4, for c = aω.
            let c = Size::of_wide(&harmonic.spheroidicity);
            let loss = c * (c + Size::of(f64::from(mode.m.abs() + 2))) * 2.0 / Size::of_wide(&lambda);
            if loss <= covered {
                return Ok(lambda);
            }
            covered = loss.square();
            harmonic.spheroidicity =
                orbit.elements.a * orbit.exact_frequency(mode, tolerance / covered / margin::DERIVED_FROM_FREQUENCY)?;
        }
        Err(Error::TOO_WIDE)
    }
}
