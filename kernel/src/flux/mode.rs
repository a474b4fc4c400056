//! One mode, to its own digits.

use super::solver::{Request, Solver};
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::{ModeValues, Road, SingleMode};
use crate::number::{Backend, Complex, Wide};
use crate::orbit::Orbit;
use crate::orbit::schwarzschild::Schwarzschild;
use crate::spectrum::{Band, Batch, Fluxes, Row};
use crate::summation::{Demand, settle};
use crate::watch::{Meter, Observer, Watch};
use crate::{Error, forecast, limits};

/// One mode (l, m, n) of the paper's master functions, without its mirror image (l, −m, −n).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Mode {
    /// mΩ_φ + nΩ_r.
    pub omega: Wide,
    /// C⁺ of `eqn:EHSC`; `None` for a static mode, whose solutions have no unit normalisation.
    pub c_plus: Option<Complex<Wide>>,
    /// C⁻, if the horizon was asked for and the mode is not static.
    pub c_minus: Option<Complex<Wide>>,
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if it was asked for.
    pub horizon: Option<Fluxes>,
}

/// The batch of one mode, or why it is refused. Only n = 0 has an amplitude on a circular orbit.
fn checked(orbit: &Schwarzschild, (l, m, n): (u32, i32, i32)) -> Result<Batch, Error> {
    limits::check_multipole(l, m)?;
    limits::check_harmonic(n)?;
    Ok(Batch::single(Row { band: Band { l, m }, index: 0 }, if orbit.is_circular() { 0 } else { n }))
}

/// The CPU seconds and the workspace words of [`Solver::mode`], roughly.
pub fn mode_seconds(
    orbit: &Orbit,
    request: &Request,
    backend: Backend,
    (l, m, n): (u32, i32, i32),
) -> Result<(f64, usize), Error> {
    let (tolerance, road) = (request.tolerance()?, request.paper_road(orbit, backend)?);
    single_seconds(&road, &checked(road.orbit, (l, m, n))?, tolerance)
}

/// The CPU seconds and the workspace words of [`Solver::single`].
pub(super) fn single_seconds(road: &dyn Road, batch: &Batch, tolerance: Tolerance) -> Result<(f64, usize), Error> {
    let forecast = forecast::one_mode(road, batch, road.first_effort(batch, tolerance))?;
    Ok((forecast.seconds, forecast.workspace_words))
}

impl Solver<'_> {
    /// One mode, with each number to the digits asked.
    pub fn mode(&mut self, request: &Request, l: u32, m: i32, n: i32) -> Result<Mode, Error> {
        self.observed_mode(request, (l, m, n), &mut ())
    }

    /// [`Solver::mode`] with an observer.
    pub fn observed_mode(
        &mut self,
        request: &Request,
        (l, m, n): (u32, i32, i32),
        observer: &mut dyn Observer,
    ) -> Result<Mode, Error> {
        let (tolerance, road) = (request.tolerance()?, request.paper_road(self.orbit, self.backend)?);
        let (batch, zero) = (checked(road.orbit, (l, m, n))?, ModeValues::zero(&road.expected_fluxes()));
        let ModeValues { omega, sides } = match (m, n) {
            (0, 0) => zero,
            _ if n != batch.first => ModeValues { omega: silent_frequency(road.orbit, m, n, tolerance)?, ..zero },
            _ => self.single(&road, &batch, tolerance, &Watch::new(observer))?,
        };
        let radiates = !omega.is_zero();
        Ok(Mode {
            omega,
            c_plus: radiates.then_some(sides.infinity.amplitude),
            c_minus: sides.horizon.filter(|_| radiates).map(|wave| wave.amplitude),
            infinity: sides.infinity.fluxes.fluxes(),
            horizon: sides.horizon.map(|wave| wave.fluxes.fluxes()),
        })
    }

    /// The numbers of a batch of one mode, each to the tolerance.
    pub(super) fn single(
        &mut self,
        road: &dyn Road,
        batch: &Batch,
        tolerance: Tolerance,
        meter: &dyn Meter,
    ) -> Result<ModeValues, Error> {
        let mut mode = SingleMode::new(self.radiator(road, meter));
        settle(road, &mut mode, batch, &mut road.first_effort(batch, tolerance), &Demand::Relative(tolerance))?;
        Ok(*mode.values())
    }
}

/// mΩ_φ + nΩ_r of a circular orbit, whose modes with n ≠ 0 have a frequency and no amplitude.
fn silent_frequency(orbit: &Schwarzschild, m: i32, n: i32, tolerance: Tolerance) -> Result<Wide, Error> {
    // They are algebraic, so the widest numbers cost little.
    let constants = orbit.frequencies(margin::WIDEST_FREQUENCIES);
    let omega_r = constants
        .omega_r
        .ok_or(Error::Refused("n must be 0 on a circular orbit with p < 6, which has no radial frequency"))?;
    let omega = constants.omega_phi * i64::from(m) + omega_r * i64::from(n);
    match Size::of_wide(&omega) / Size::of_wide(&constants.omega_phi) {
        left if left < margin::EXACT_RESONANCE => Ok(Wide::ZERO),
        left if tolerance.of(left) < margin::EXACT_RESONANCE => Err(Error::TOO_WIDE),
        _ => Ok(omega),
    }
}
