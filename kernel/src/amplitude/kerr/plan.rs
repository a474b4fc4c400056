//! The method, the width and the numbers of samples of a batch, and what they will cost.

use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::means::{Means, Needs, Settings, chunks_for};
use crate::amplitude::road::cost;
use crate::equation::Teukolsky;
use crate::mst::Powers;
use crate::number::Arithmetic;
use crate::orbit::kerr::Kerr;
use crate::quadrature::{Growth, fourier::sample_count};
use crate::series::Pace;
use crate::source::teukolsky::{self, Torus};
use crate::source::{self, Wanted};
use crate::spectrum::{Band, Batch, Cost, Effort, Indices, Law, Row, Run, Sides};
use crate::spheroidal::Window;

/// Below this ω the powers of r and of ω in R⁺ and in the fluxes leave the range of an `f64`.
const SLOWEST_ON_DOUBLES: f64 = 1e-40;
/// Above this l the first spherical harmonic of a recurrence can underflow where a later one counts.
const HIGHEST_ON_DOUBLES: u32 = 500;
/// A frequency whose terms cancel to this in `f64` may have either sign.
const UNSIGNED_FREQUENCY: f64 = 1e-12;

/// An orbit with spin, and how its modes are to be computed.
///
/// A band's m is counted along the orbit, so that the strongest is m = l in either sense. Its rows are the polar
/// harmonics k, and theirs the radial harmonics n. A spherical orbit's band is one row, of k.
#[derive(Clone, Copy)]
pub(crate) struct KerrRoad<'a> {
    pub orbit: &'a Kerr,
    pub settings: Settings,
    /// Whether the flux of Carter's constant is wanted. It is zero on the equator.
    pub carter: bool,
    /// How the slowest of the quantities that are summed depends on the amplitudes.
    pub law: Law,
}

pub(super) struct Plan {
    pub run: Run,
    pub means: Means,
    pub chunks: usize,
    pub growth: Sides<Growth>,
    pub wanted: Wanted,
    pub window: Window,
    pub torus: Torus,
    /// The error of the polar mean from its samples and from the cut of its polynomials, relative to its envelope.
    pub polar_error: Size,
    /// The most of that envelope that is expected to be left.
    pub polar_survival: Size,
    /// The factor on rounding in the phases of the samples.
    pub phase_loss: Size,
    /// That in the phases of the polar samples.
    pub polar_loss: Size,
}

impl KerrRoad<'_> {
    pub(super) fn mode(&self, Row { band: Band { l, m }, index }: Row, harmonic: i32) -> Indices {
        let (k, n) = if self.orbit.is_spherical() { (harmonic, 0) } else { (index, harmonic) };
        Indices { l, m: self.orbit.outline.sense * m, k, n }
    }

    /// The batch of one mode. On a spherical orbit n must be 0.
    pub fn batch(&self, Indices { l, m, k, n }: Indices) -> Batch {
        let (index, harmonic) = if self.orbit.is_spherical() { (0, k) } else { (k, n) };
        Batch::single(Row { band: Band { l, m: self.orbit.outline.sense * m }, index }, harmonic)
    }

    /// The factor on rounding in the phases of the samples, for modes whose indices are up to some sizes.
    fn phase_loss(&self, mode: Indices) -> Size {
        let (orbit, integrals, annulus) = (self.orbit, &self.orbit.outline.integrals, self.orbit.annulus());
        let [m, k, n] = [mode.m, mode.k, mode.n].map(f64::from);
        // Each index multiplies the rounding of its own phase, which has t̃ and r* in it.
        let rate = (m + k) * orbit.fastest().max(orbit.frequencies.polar()) + n * orbit.frequencies.radial;
        let turns =
            n + (m + k) * orbit.frequencies.polar().max(orbit.frequencies.nodal.abs()) / orbit.frequencies.radial;
        // Near extremality r* and φ♯ are logarithms over the small r₊ − r₋, and the gap is a small difference.
        let throat = (4.0 * rate + m) * (1.0 / integrals.width + 0.5 / annulus.inner / annulus.inner);
        let gap = (f64::from(mode.l) + 4.0) * (1.0 + 0.5 * integrals.horizon / annulus.inner);
        let steady = if orbit.is_spherical() { m + k } else { turns * orbit.strip.sharpness() };
        (Size::of(steady + rate * orbit.shape.outer() + throat + gap) + margin::SOURCE_ROUNDING) * margin::UNIT_PHASE
    }

    pub(super) fn rough_equation(&self, mode: Indices) -> Teukolsky<f64> {
        Teukolsky::rough(self.orbit.outline.integrals.a, (mode.l.into(), mode.m.into()), self.orbit.frequency(mode))
    }

    pub(super) fn plan(&self, batch: &Batch, effort: Effort) -> Result<Plan, Error> {
        let (orbit, horizon, annulus) = (self.orbit, self.settings.horizon, self.orbit.annulus());
        let run = Run { first: self.mode(batch.row, batch.first), count: batch.count, is_polar: orbit.is_spherical() };
        let ends = [run.first, run.mode(run.count)];
        let [slow, fast] = ends.map(|mode| orbit.harmonic(mode));
        let growth = Sides::from_fn(horizon, |side| orbit.strip.growth(slow, side).or(&orbit.strip.growth(fast, side)));
        let part = effort.tolerance / margin::PART_OF_AN_ERROR;
        // At one k the polar integrand grows faster with a higher ω.
        let polar = orbit.polar_strip.as_ref().map(|strip| match strip.growth(fast) {
            growth if run.is_polar || slow.omega.abs() > fast.omega.abs() => growth.or(&strip.growth(slow)),
            growth => growth,
        });
        let torus = Torus::new(orbit, chunks_for(polar.iter(), effort)?, part);

        let is_signed =
            slow.omega > UNSIGNED_FREQUENCY * orbit.frequency_terms(run.first).map(f64::abs).iter().sum::<f64>();
        let (l, least_epsilon) = (i64::from(slow.l), if is_signed { 2.0 * slow.omega } else { 0.0 });
        let powers = Powers { l, epsilon: 2.0 * fast.omega.abs(), least_epsilon, annulus, has_spin: true };
        let largest = |index: fn(Indices) -> i32| index(ends[0]).abs().max(index(ends[1]).abs());
        let [m, k, n] = [largest(|mode| mode.m), largest(|mode| mode.k), largest(|mode| mode.n)];
        let phase_loss = self.phase_loss(Indices { m, k, n, ..run.first });
        let polar_loss = polar.map_or(Size::ZERO, |_| Size::of(f64::from(m + k + n)) * margin::UNIT_PHASE);
        // Only the polar mean has all its errors if it cancels, as it does beyond the multipole's own harmonics.
        let is_beyond = (orbit.outline.sense * slow.m + slow.k).unsigned_abs() > slow.l;
        let hope = if is_beyond && effort.hope > Size::ONE { effort.hope * margin::HOPE } else { effort.hope };
        let has_extremes = slow.omega < SLOWEST_ON_DOUBLES || slow.l > HIGHEST_ON_DOUBLES;
        let needs = Needs { tolerance: effort.tolerance, hope, phase_loss, has_extremes };
        let (means, wanted) = self.settings.for_source(powers, needs, (&growth, orbit.strip.annulus))?;
        let spheroidicity = (orbit.outline.integrals.a * fast.omega).abs() * margin::ROUGH_FREQUENCY;
        Ok(Plan {
            run,
            means,
            chunks: if orbit.is_spherical() { 1 } else { chunks_for(growth.iter(), effort)? },
            growth,
            wanted,
            window: Window::new(l, slow.m.into(), spheroidicity, self.angular_tolerance(part)),
            torus,
            polar_error: polar.map_or(Size::ZERO, |polar| polar.coefficients(sample_count(torus.chunks)) + part.size()),
            polar_survival: polar.map_or(Size::ONE, |polar| polar.survival()),
            phase_loss,
            polar_loss,
        })
    }

    fn angular_tolerance(&self, part: Tolerance) -> Tolerance {
        part / (margin::EIGENVECTOR * margin::SPHERICAL_HARMONIC * margin::SMALL_SPHEROID)
    }

    /// What one attempt at a batch takes.
    pub(super) fn attempt_cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        let Plan { run, means, chunks, wanted, window, torus, .. } = self.plan(batch, effort)?;
        let arithmetic = Arithmetic::of_sparse(self.settings.backend, means.width);
        let sampling = teukolsky::sampling(chunks, batch.count, torus);
        let radial = match means.powers {
            Some(powers) => source::powers::load(&powers, &sampling, wanted),
            None => {
                let pace = Pace::new(wanted.tolerance, arithmetic.bits).carrying(batch.count, arithmetic.bits, false);
                let equation = self.rough_equation(run.mode(run.count));
                teukolsky::stepping_load(&equation, self.orbit.annulus(), &sampling, &pace, wanted.horizon)
            }
        };
        let tables =
            self.orbit.radial_load(arithmetic.bits, chunks) + self.orbit.polar_load(arithmetic.bits, torus.chunks);
        Ok(cost(arithmetic, radial + window.load() + torus.load(&window), tables))
    }
}
