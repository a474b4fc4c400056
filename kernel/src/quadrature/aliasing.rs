//! The error of the trapezoid rule, from the size of its integrand off the real axis.
//!
//! A periodic function that is analytic for |Im ψ| ≤ σ has coefficients below M(σ) e^(−kσ), where M is its largest
//! modulus on those lines. The trapezoid rule on N points errs by the coefficients k = ±N, and the integral itself is
//! k = 0.

use crate::accuracy::{Size, Tolerance, margin};
use crate::number::lesser;
use core::f64::consts::LOG2_E;

/// The lines on which M is known, as fractions of the distance to the nearest singularity.
pub(crate) const HEIGHTS: [f64; 16] =
    [0.0, 0.006, 0.012, 0.025, 0.05, 0.09, 0.15, 0.23, 0.33, 0.45, 0.58, 0.7, 0.8, 0.88, 0.94, 0.975];

/// M on each line, relative to M on the axis.
#[derive(Clone, Copy)]
pub(crate) struct Growth {
    /// The distance to the nearest singularity.
    pub half_width: f64,
    pub above: [Size; HEIGHTS.len()],
    pub below: [Size; HEIGHTS.len()],
}

impl Growth {
    /// A bound that holds for both integrands.
    #[inline(always)]
    pub fn or(mut self, other: &Self) -> Self {
        for line in 0..HEIGHTS.len() {
            self.above[line] = self.above[line].max(other.above[line]);
            self.below[line] = self.below[line].max(other.below[line]);
        }
        self
    }

    /// The larger, over both sides of the axis, of the least over lines of `bound(M, σ log₂ e)`.
    #[inline(always)]
    fn tightest(&self, bound: impl Fn(Size, f64) -> f64) -> f64 {
        let least = |sizes: &[Size; HEIGHTS.len()]| {
            let bound =
                |line: usize| bound(sizes[line] * margin::STRIP_MODEL, HEIGHTS[line] * self.half_width * LOG2_E);
            (1..HEIGHTS.len()).map(bound).fold(f64::MAX, lesser)
        };
        least(&self.above).max(least(&self.below))
    }

    /// How many samples bring a coefficient within the tolerance of the integrand's peak.
    pub fn samples(&self, tolerance: Tolerance) -> f64 {
        self.tightest(|size, fall| (size / tolerance.size()).bits() / fall)
    }

    /// The Fourier coefficients k and −k together, relative to the integrand's peak.
    pub fn coefficients(&self, k: usize) -> Size {
        Size::two_to(self.tightest(|size, fall| size.bits() - fall * k as f64)) * 2.0
    }

    /// The integral relative to the integrand's peak: what is left when the oscillation has cancelled.
    pub fn survival(&self) -> Size {
        self.above.iter().chain(&self.below).copied().fold(Size::ONE, Size::min)
    }
}
