//! Choosing the method, the width and the number of samples for a batch of modes.

use super::batch::Batch;
use crate::Error;
use crate::mst::Annulus;
use crate::number::{Backend, LANES, Wide, Width};
use crate::orbit::{Growth, Harmonic, Orbit, Side};
use crate::radial::{Method, OUTSIDE_POWERS, Propagator, powers_loss};

const MOST_SAMPLES: f64 = 4e6;

pub(super) struct Plan {
    pub width: Width,
    /// Whether the radial solutions come from the MST series in powers of r, or else from Taylor steps.
    pub powers: bool,
    pub chunks: usize,
    pub growth: [Growth; 2],
    /// The bits that rounding takes from the phases of the samples.
    pub phase_loss: f64,
}

/// Rounds up to 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, …, so that modes share their tables of samples.
fn table_size(chunks: usize) -> usize {
    let unit = 1 << chunks.max(4).ilog2() >> 2;
    match chunks.div_ceil(unit) {
        7 => 8 * unit,
        count => count * unit,
    }
}

impl Plan {
    pub fn new(orbit: &Orbit, backend: Backend, batch: &Batch) -> Result<Self, Error> {
        let (l, m, bits, shape) = (batch.l, batch.m, batch.bits, orbit.shape);
        let ends = [batch.first, batch.last()].map(|n| Harmonic { l, m, omega: orbit.frequency(m, n) });
        let growth = |side| orbit.strip.growth(ends[0], side).or(orbit.strip.growth(ends[1], side));
        let infinity = growth(Side::Infinity);
        let growth = [infinity, if batch.horizon { growth(Side::Horizon) } else { infinity }];
        let samples = growth[0].samples(bits + 3.0).max(growth[1].samples(bits + 3.0)) * batch.oversampling;
        if !(samples < MOST_SAMPLES) {
            return Err(Error::Failed("the source integral needs more than 4 million samples"));
        }
        let chunks = table_size((samples / 2.0 + 1.0) as usize / LANES + 1);

        let turns = f64::from(batch.first.abs().max(batch.last().abs())) + f64::from(m.abs()) * (1.0 + orbit.advance);
        let sharpness = 1.0 + 0.5 / (orbit.strip.half_width * orbit.strip.half_width);
        let phase_loss = libm::log2(turns * sharpness + f64::from(l) + 16.0) + 2.0;

        let omega = ends[0].omega.abs().max(ends[1].omega.abs());
        let annulus = Annulus { inner: shape.inner() / 2.0, outer: shape.outer() / 2.0 };
        let is_static = (m, batch.first) == (0, 0);
        let taylor_bits = bits + Propagator::<Wide>::GUARD.max(phase_loss + 3.0);
        let taylor_width = Width::at_least(taylor_bits, is_static || annulus.outer > 1e15);
        // Taylor steps grow in number with log r, but they can run on the floating-point unit.
        let taylor_limit = if backend.has_ifma() { 1e3 } else { 1e8 };
        let taylor_is_cheap = annulus.inner < 8.0
            || (annulus.inner < taylor_limit && taylor_width.is_some_and(|width| !width.is_multiword()));
        let loss = match (batch.method, powers_loss(l, omega, annulus)) {
            _ if is_static => None,
            (Method::Auto, loss) => loss.filter(|&loss| !taylor_is_cheap && loss < 16.0 + bits / 6.0),
            (Method::Taylor, _) => None,
            (_, loss) => Some(loss.ok_or(OUTSIDE_POWERS)?),
        };
        let powers_guard = (phase_loss + 3.0).max(9.0 + libm::log2(bits + f64::from(l)));
        let width = if loss.is_some() { Width::at_least(bits + powers_guard, true) } else { taylor_width };
        Ok(Self { width: width.ok_or(Error::TOO_WIDE)?, powers: loss.is_some(), chunks, growth, phase_loss })
    }
}
