//! The source of neighbouring harmonics at the orbit's samples (`eqn:CfromEbar`).

use super::terms::Source;
use crate::accuracy::{Measure, Scale, Sizes};
use crate::number::{Jet, Lanes};
use crate::orbit::schwarzschild::Samples;
use crate::quadrature::{Integrand, Oscillating, Place, Sampling, Weights};
use crate::special::unit_powers;

/// The multiply-adds of G, F and the phase at one chunk, and what each mode adds.
const WEIGHT_OPERATIONS: f64 = 110.0;
const MODE_OPERATIONS: f64 = 8.0;

/// Everything in the integrand of a batch but the radial function.
pub(crate) struct Harmonics<'a, T> {
    pub source: &'a Source<T>,
    pub samples: &'a [Samples<T>],
    /// The lowest n.
    pub first: i64,
    pub count: usize,
    /// |ω| of each mode.
    pub omega: T,
}

/// The weights in one chunk. That of X is `value` + ω² `curvature`, and only even parity has the second part.
struct Stepping<T> {
    twice_cosine: T,
    value: Oscillating<T>,
    slope: Oscillating<T>,
    curvature: Option<Oscillating<T>>,
    omega_squared: T,
    count: usize,
    sizes: Jet<Sizes>,
}

pub(crate) fn sampling(chunks: usize, modes: usize) -> Sampling {
    Sampling { chunks, modes, weight_operations: WEIGHT_OPERATIONS, mode_operations: MODE_OPERATIONS }
}

/// y = r/2, and the weights apply to dX/dr*.
#[inline(never)]
pub(super) fn place<T: Lanes>(Samples { r, inverse_r, log_r, .. }: &Samples<T>) -> Place<T> {
    let two = Scale::two_to(1);
    let (y, inverse_y) = (two.remove(*r), two.apply(*inverse_r));
    Place { y, inverse_y, log_y: *log_r, slope_unit: *inverse_r * (-inverse_y + 1) }
}

impl<T: Lanes> Integrand<T> for Harmonics<'_, T> {
    type Weight = T;

    fn sampling(&self) -> Sampling {
        sampling(self.samples.len(), self.count)
    }

    #[inline(always)]
    fn gap(&self, chunk: usize) -> T {
        self.samples[chunk].r - 2
    }

    fn place(&self, chunk: usize) -> Place<T> {
        place(&self.samples[chunk])
    }

    #[inline(never)]
    fn weights(&self, chunk: usize, factor: T, slope_unit: T) -> impl Weights<T> {
        let at = &self.samples[chunk];
        let phase = unit_powers(&[(&at.angular_phase, self.source.m as i32), (&at.radial_phase, self.first as i32)]);
        fast!(T, {
            let (factors, common, omega_squared) = (self.source.factors(at), factor * at.measure, self.omega.square());
            let (phase, slope) = (phase * common, factors.slope * slope_unit);
            let following = phase * at.radial_phase;
            let value_size = factors.value.size().max(factors.curvature.size() * omega_squared.size().largest());
            let curvature = Oscillating { now: phase.re * factors.curvature, next: following.re * factors.curvature };
            Stepping {
                twice_cosine: at.radial_phase.re * 2,
                value: Oscillating {
                    now: phase.real_product(factors.value),
                    next: following.real_product(factors.value),
                },
                slope: Oscillating { now: phase.real_product(slope), next: following.real_product(slope) },
                curvature: self.source.is_even().then_some(curvature),
                omega_squared,
                count: self.count,
                sizes: Jet { value: value_size, slope: slope.size() }
                    .map(|&size| (size * common.size()).largest().into()),
            }
        })
    }
}

impl<T: Lanes> Weights<T> for Stepping<T> {
    #[inline(always)]
    fn take(&mut self, mode: usize) -> Jet<T> {
        let (twice_cosine, goes_on) = (&self.twice_cosine, mode + 2 < self.count);
        let mut weights =
            Jet { value: self.value.take(twice_cosine, goes_on), slope: self.slope.take(twice_cosine, goes_on) };
        if let Some(curvature) = &mut self.curvature {
            weights.value = weights.value + curvature.take(twice_cosine, goes_on) * self.omega_squared.broadcast(mode);
        }
        weights
    }

    #[inline(always)]
    fn sizes(&self) -> Jet<Sizes> {
        self.sizes
    }
}
