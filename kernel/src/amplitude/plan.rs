//! Choosing the method, the width and the number of samples for a batch of modes, and what they will cost.

use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::equation::Barrier;
use crate::mst::Powers;
use crate::number::{Arithmetic, Backend, Width};
use crate::orbit::Orbit;
use crate::quadrature::{Growth, fourier};
use crate::radial::Method;
use crate::series::{Annulus, Pace};
use crate::source;
use crate::spectrum::{Batch, Cost, Effort, Sides};

const MOST_SAMPLES: f64 = 4e6;
/// Beyond this r/2 the powers of r in a source leave the range of an `f64`.
const FARTHEST_ON_DOUBLES: f64 = 1e15;
/// The time of planning a batch and of judging it.
pub(super) const PLANNING_SECONDS: f64 = 6e-6;

/// An orbit, and how its modes are to be computed.
#[derive(Clone, Copy)]
pub(crate) struct Road<'a> {
    pub orbit: &'a Orbit,
    pub backend: Backend,
    pub method: Method,
    /// Whether the waves into the black hole are wanted too.
    pub horizon: bool,
}

/// How radial solutions are found, and in which numbers.
#[derive(Clone, Copy)]
pub(super) struct Means {
    pub width: Width,
    /// The MST series in powers of r; `None` stands for Taylor steps.
    pub powers: Option<Powers>,
}

pub(super) struct Plan {
    pub means: Means,
    pub chunks: usize,
    pub growth: Sides<Growth>,
    /// The tolerance of the radial solutions.
    pub tolerance: Tolerance,
    /// The factor on rounding in the phases of the samples.
    pub phase_loss: Size,
}

impl Road<'_> {
    /// The means for a radial solution on an annulus, with phases whose rounding grows by `phase_loss`.
    pub(super) fn means(&self, powers: Powers, tolerance: Tolerance, phase_loss: Size) -> Result<Means, Error> {
        let width = |loss: Size, needs_exponent| {
            Width::at_least((tolerance / loss.max(phase_loss * margin::PART_OF_AN_ERROR)).bits(), needs_exponent)
        };
        let is_static = powers.epsilon == 0.0;
        let stepping = width(margin::STEP_ROUNDING, is_static || powers.annulus.outer > FARTHEST_ON_DOUBLES);
        // Taylor steps grow in number with log r, but they can run on the floating-point unit.
        let break_even = if self.backend.has_ifma() { 1e3 } else { 1e8 };
        let steps_are_cheap = powers.annulus.inner < break_even && stepping.is_some_and(|width| !width.is_multiword());
        let takes_powers = match self.method {
            _ if is_static => false,
            Method::Auto => !steps_are_cheap && powers.is_worthwhile(tolerance),
            Method::Taylor => false,
            Method::Mst | Method::MstPowers => powers.loss().ok_or(Powers::REFUSAL).map(|_| true)?,
        };
        let width =
            if takes_powers { width(powers.rounding_loss(tolerance) * margin::POWERS_WIDTH, true) } else { stepping };
        Ok(Means { width: width.ok_or(Error::TOO_WIDE)?, powers: takes_powers.then_some(powers) })
    }

    /// The largest |ω| of a batch.
    pub(super) fn fastest(&self, batch: &Batch) -> f64 {
        let frequency = |n| self.orbit.frequency(batch.row.band.m, n).abs();
        frequency(batch.first).max(frequency(batch.last()))
    }

    pub(super) fn plan(&self, batch: &Batch, effort: Effort) -> Result<Plan, Error> {
        let (orbit, band) = (self.orbit, batch.row.band);
        let growth = Sides::from_fn(self.horizon, |side| {
            let growth = |n| orbit.strip.growth(orbit.harmonic(band, n), side);
            growth(batch.first).or(&growth(batch.last()))
        });
        // Aliasing and the radial solutions are two of several errors.
        let tolerance = effort.tolerance / margin::PART_OF_AN_ERROR;
        let samples = growth.iter().map(|growth| growth.samples(tolerance)).fold(0.0, f64::max) * effort.oversampling;
        if !(samples < MOST_SAMPLES) {
            return Err(Error::Failed("the source integral needs more than 4 million samples"));
        }
        let turns =
            f64::from(batch.first.abs().max(batch.last().abs())) + f64::from(band.m.abs()) * (1.0 + orbit.advance);
        // The sine series of t and φ are long where the strip is narrow, and their rounding adds up.
        let sharpness = 1.0 + 0.5 / (orbit.strip.half_width * orbit.strip.half_width);
        let phase_loss =
            (Size::of(turns * sharpness + f64::from(band.l)) + margin::SOURCE_ROUNDING) * margin::UNIT_PHASE;
        let annulus = Annulus { inner: orbit.shape.inner() / 2.0, outer: orbit.shape.outer() / 2.0 };
        let powers = Powers { l: band.l.into(), epsilon: 2.0 * self.fastest(batch), annulus };
        let means = self.means(powers, effort.tolerance, phase_loss)?;
        Ok(Plan { means, chunks: fourier::chunks_for(samples), growth, tolerance, phase_loss })
    }

    /// What one attempt at a batch takes.
    pub(super) fn attempt_cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        let Plan { means, chunks, tolerance, .. } = self.plan(batch, effort)?;
        let (arithmetic, sampling) =
            (Arithmetic::of_lanes(self.backend, means.width), source::sampling(chunks, batch.count));
        let integration = match means.powers {
            Some(powers) => source::powers::load(&powers, &sampling, tolerance, self.horizon),
            None => {
                let barrier = Barrier::new(batch.row.band.l.into(), self.fastest(batch));
                let pace = Pace::new(tolerance, arithmetic.bits);
                source::taylor::load(&barrier, &self.orbit.shape, &sampling, &pace, self.horizon)
            }
        };
        let tables = self.orbit.table_load(arithmetic.bits, chunks);
        Ok(Cost {
            seconds: integration.operations * arithmetic.seconds + PLANNING_SECONDS,
            table_seconds: tables.operations * arithmetic.seconds,
            workspace_words: (integration.numbers + tables.numbers) * arithmetic.words as f64,
        })
    }
}
