//! The amplitudes as means over the torus of Mino phases, by the midpoint rule in each phase.

use super::{
    geodesic::RadialPoint,
    indices::Indices,
    source::{PolarFactors, RadialFactors, Source, integrand},
    teukolsky::{Envelope, GUARD_BITS, Wave, far_envelope, ingoing_envelope},
};
use crate::reference::{
    Error,
    numerics::{Cplx, Jet, Real, taylor::Stepper},
};

/// The most samples in either phase, and in the whole grid.
const MAX_INTERVALS: usize = 1 << 17;
const MAX_GRID: usize = 1 << 24;

pub struct Amplitudes {
    pub z_plus: Cplx,
    pub z_minus: Cplx,
    /// Whether both have the wanted bits. If not, one has cancelled down to the rounding noise of its integrand.
    pub are_resolved: bool,
}

/// Z⁺ and Z⁻, with enough samples for `wanted` bits.
pub fn amplitudes(source: &Source, wanted: u32) -> Result<Amplitudes, Error> {
    let (equation, potential) = (source.equation, &source.geodesic.potential);
    let (apastron, periastron) = (&potential.r1, &potential.r2);
    let (ingoing, outgoing) = (equation.envelope(Wave::Ingoing), equation.envelope(Wave::Outgoing));
    let inner = Solution { source, envelope: ingoing, start: periastron, y: ingoing_envelope(equation, periastron)? };
    let outer = Solution { source, envelope: outgoing, start: apastron, y: far_envelope(outgoing, apastron)? };
    let wronskian = equation.wronskian(periastron, &inner.at(periastron)?, &outer.at(periastron)?);
    let scale = Real::pi(equation.bits()).complex() / (wronskian * &source.geodesic.gamma);
    let (plus, minus) = (inner.mean(wanted)?, outer.mean(wanted)?);
    let are_resolved = [&plus, &minus].iter().all(|mean| mean.noise() <= mean.value.log2() - i64::from(wanted));
    Ok(Amplitudes { z_plus: plus.value * &scale, z_minus: minus.value * scale, are_resolved })
}

/// R⁻ or R⁺, by its envelope `y` at the turning point from which it grows.
struct Solution<'a> {
    source: &'a Source<'a>,
    envelope: Envelope<'a>,
    start: &'a Real,
    y: Jet,
}

struct Mean {
    value: Cplx,
    /// log₂ of the integrand's largest term.
    largest: i64,
}

impl Solution<'_> {
    fn at(&self, r: &Real) -> Result<Jet, Error> {
        Ok(self.envelope.solution(r, &self.envelope.carry(self.y.clone(), self.start, r)?))
    }

    /// Doubles the samples of one phase at a time, until doubling neither changes the mean.
    fn mean(&self, wanted: u32) -> Result<Mean, Error> {
        let (geodesic, Indices { l, k, n, .. }) = (self.source.geodesic, self.source.indices);
        // Two grids that are both too coarse for the phase can alias alike. A phase on which nothing depends needs one
        // sample, and is never doubled.
        let fewest =
            |is_still: bool, harmonic: i32| if is_still { 1 } else { (harmonic as usize + 4).next_power_of_two() };
        let mut radial = self.radial_samples(fewest(geodesic.is_circular(), n.abs()))?;
        let mut polar = self.polar_samples(fewest(geodesic.is_equatorial(), k.abs() + l));
        let mut mean = Mean::new(&radial, &polar);
        // Radial samples are the dear ones, so the finer set is kept while the polar ones double.
        let mut finer_radial = None;
        while radial.len().max(polar.len()) < MAX_INTERVALS && radial.len() * polar.len() < MAX_GRID {
            let mut radial_change = Cplx::new(mean.value.bits(), 0);
            if !geodesic.is_circular() {
                let finer = finer_radial.take().map_or_else(|| self.radial_samples(2 * radial.len()), Ok)?;
                let refined = Mean::new(&finer, &polar);
                if !refined.confirms(&mean, wanted) {
                    (radial, mean) = (finer, refined);
                    continue;
                }
                (radial_change, finer_radial) = (refined.value - &mean.value, Some(finer));
            }
            if !geodesic.is_equatorial() {
                let finer = self.polar_samples(2 * polar.len());
                let refined = Mean::new(&radial, &finer);
                if !refined.confirms(&mean, wanted) {
                    (polar, mean) = (finer, refined);
                    continue;
                }
                mean = refined;
            }
            mean.value += &radial_change;
            return Ok(mean);
        }
        Err(Error::Limit(format!("the source integral needs more than {} by {} samples", radial.len(), polar.len())))
    }

    fn radial_samples(&self, intervals: usize) -> Result<Vec<RadialFactors>, Error> {
        let mut points = self.source.geodesic.radial.points(intervals);
        if matches!(self.envelope.wave, Wave::Outgoing) {
            points.reverse();
        }
        let (mut r, mut y) = (self.start.clone(), self.y.clone());
        let sample = |point: &RadialPoint| {
            y = self.envelope.carry(y.clone(), &r, &point.r)?;
            r = point.r.clone();
            Ok(self.source.radial_factors(point, self.envelope.solution(&r, &y)))
        };
        points.iter().map(sample).collect()
    }

    fn polar_samples(&self, intervals: usize) -> Vec<PolarFactors> {
        self.source.geodesic.polar.points(intervals).iter().map(|point| self.source.polar_factors(point)).collect()
    }
}

impl Mean {
    fn new(radial: &[RadialFactors], polar: &[PolarFactors]) -> Self {
        let mut terms = radial.iter().flat_map(|radial| polar.iter().flat_map(|polar| integrand(radial, polar)));
        let first = terms.next().expect("a grid has a sample");
        let (mut largest, mut sum) = (first.log2(), first);
        for term in terms {
            largest = largest.max(term.log2());
            sum += &term;
        }
        Self { value: sum / (radial.len() * polar.len()) as i32, largest }
    }

    /// log₂ of the rounding noise.
    fn noise(&self) -> i64 {
        self.largest + i64::from(GUARD_BITS) - i64::from(self.value.bits())
    }

    /// Whether a coarser grid gave the same, to `wanted` bits or to within the noise.
    fn confirms(&self, coarser: &Self, wanted: u32) -> bool {
        (&self.value - &coarser.value).log2() < self.noise().max(self.value.log2() - i64::from(wanted))
    }
}
