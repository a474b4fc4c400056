//! The sum over samples, for any radial function that is a power series.

use super::terms::Source;
use crate::number::{Complex, Field, LANES, Lanes, NOTHING, PerLane};
use crate::orbit::{Samples, Shape};
use crate::special::powi;

/// Everything in the integrand but the radial function.
pub(crate) struct Integrand<'a, T> {
    pub shape: Shape,
    pub source: &'a Source<T>,
    pub chunks: &'a [[T; 10]],
    /// The n of lane 0.
    pub first: i64,
    /// How many lanes hold a mode.
    pub count: usize,
    /// |ω|.
    pub omega: T,
}

/// The real weights of X and of its derivative in one chunk, stepping from one harmonic to the next.
///
/// Each is Re(w zⁿ) with |z| = 1, and so obeys uₙ₊₁ = 2 Re(z) uₙ − uₙ₋₁.
pub(super) struct Harmonics<T> {
    twice_cosine: T,
    now: [T; 3],
    next: [T; 3],
    is_even: bool,
    /// How many harmonics are still to be taken.
    left: usize,
    /// log₂ of the largest weight of X, and of the derivative.
    pub sizes: [f64; 2],
}

impl<T: Lanes> Integrand<'_, T> {
    /// The weights in a chunk, times `factor`. The derivative that they apply to is dX/dr* over `slope_unit`.
    pub(super) fn harmonics(&self, at: &Samples<T>, factor: T, slope_unit: T) -> Harmonics<T> {
        let phase = unit_power(at.angular_phase, self.source.m) * unit_power(at.radial_phase, self.first);
        fast!(T, {
            let (weights, factor) = (self.source.weights(at), factor * *at.measure);
            let (phase, slope) = (phase * factor, weights.slope * slope_unit);
            let following = phase * at.radial_phase;
            let value_size = weights.value.log2().max(weights.curvature.log2() + 2.0 * self.omega.log2().highest());
            Harmonics {
                twice_cosine: at.radial_phase.re * 2,
                now: [phase.real_product(weights.value), phase.real_product(slope), phase.re * weights.curvature],
                next: [
                    following.real_product(weights.value),
                    following.real_product(slope),
                    following.re * weights.curvature,
                ],
                is_even: self.source.is_even(),
                left: self.count,
                sizes: [(value_size + factor.log2()).highest(), (slope.log2() + factor.log2()).highest()],
            }
        })
    }
}

/// zᵏ for |z| = 1.
fn unit_power<T: Lanes>(z: Complex<T>, k: i64) -> Complex<T> {
    powi(if k < 0 { z.conj() } else { z }, k.abs())
}

impl<T: Lanes> Harmonics<T> {
    /// The two weights of the present harmonic, whose ω² is given. Moves on to the next.
    #[inline(always)]
    pub fn take(&mut self, omega_squared: &T) -> (T, T) {
        let value = if self.is_even { self.now[0] + self.now[2] * *omega_squared } else { self.now[0] };
        let slope = self.now[1];
        for i in 0..2 + usize::from(self.is_even) {
            let before = core::mem::replace(&mut self.now[i], self.next[i]);
            if self.left > 2 {
                self.next[i] = self.twice_cosine * self.now[i] - before;
            }
        }
        self.left = self.left.saturating_sub(1);
        (value, slope)
    }
}

/// Fills in xʲ/2 for j = 0, 1, …, where |x| ≤ 1. The half keeps x⁰ within fixed point.
#[inline(always)]
pub(super) fn halved_powers<'a, T: Lanes>(x: T, powers: impl Iterator<Item = &'a mut T::Fixed>) {
    let (mut power, x) = (T::splat(0.5).to_fixed(), x.to_fixed());
    for (j, slot) in powers.enumerate() {
        if j > 0 {
            power = T::fixed_mul(&x, &power);
        }
        *slot = power;
    }
}

/// An integral for each mode: `value` × 2^`exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Integral<T> {
    pub value: Complex<T>,
    /// The same sum with alternating signs: the integrand's Fourier coefficient at half the number of samples.
    pub nyquist: Complex<T>,
    pub exponent: PerLane,
    /// log₂ of the largest term, with the exponent.
    pub peak: PerLane,
}

impl<T: Lanes> Integral<T> {
    pub fn zero() -> Self {
        Self {
            value: Complex::int(0),
            nyquist: Complex::int(0),
            exponent: PerLane::splat(NOTHING),
            peak: PerLane::splat(NOTHING),
        }
    }

    /// Gathers each mode's partial sums, which lie across the lanes, into that mode's lane.
    pub(super) fn gather(partial: &[T; LANES]) -> [T; 2] {
        fast!(T, {
            let [a, b, c, d, e, f, g, h] = T::transpose(partial);
            let (even, odd) = (a + c + e + g, b + d + f + h);
            [even + odd, even - odd]
        })
    }

    pub fn plus(self, other: Self) -> Self {
        fast!(T, {
            let exponent = self.exponent.max(other.exponent);
            let (own, theirs) = (self.exponent - exponent, other.exponent - exponent);
            let value = self.value.scaled(own) + other.value.scaled(theirs);
            Self {
                value,
                nyquist: self.nyquist.scaled(own) + other.nyquist.scaled(theirs),
                exponent,
                peak: self.peak.max(other.peak),
            }
        })
    }

    /// The product with `factor` × 2^`exponent`.
    pub fn times(self, factor: Complex<T>, exponent: PerLane) -> Self {
        fast!(T, {
            let size = factor.log2();
            let (whole, peak) = (size.round(), self.peak + size + exponent);
            let factor = factor.scaled(-whole);
            Self {
                value: self.value * factor,
                nyquist: self.nyquist * factor,
                exponent: self.exponent + exponent + whole,
                peak,
            }
        })
    }
}
