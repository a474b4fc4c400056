//! Series in rising and falling powers of the radius, which hold all the way between the horizon and infinity.

use crate::accuracy::{Measure, Scale, Sizes, Tolerance};
use crate::number::{Jet, Real, Scalar};
use crate::special::{exp, ln, powi};
use core::f64::consts::LN_2;

/// More terms than any series that is worth summing.
const MOST_TERMS: usize = 100_000;
/// A ratio of terms below this shows that a series is past its peak, and bounds what follows.
const FALLING: f64 = 0.7;

/// The values of the variable y on which a series must hold.
#[derive(Clone, Copy)]
pub(crate) struct Annulus {
    pub inner: f64,
    pub outer: f64,
}

impl Annulus {
    /// log₂ of the power of two that is nearest to the middle. Logarithms from there are small, and its own is known.
    fn octave(&self) -> f64 {
        libm::round(libm::log2(self.inner * self.outer) / 2.0)
    }

    /// The logarithm of that unit.
    pub fn log_unit<T: Real>(&self) -> T {
        T::ln2() * self.octave() as i64
    }

    /// The logarithm of y in that unit.
    pub fn logarithm<T: Real>(&self, y: T) -> T {
        ln(Scale::two_to(self.octave() as i32).remove(y))
    }

    /// The power of two that brings such logarithms below 1 in size.
    pub fn log_scale(&self) -> Scale {
        let [low, high] = [self.inner, self.outer].map(|y| (libm::log2(y) - self.octave()).abs() * LN_2);
        // The margins keep a logarithm that is rounded up from reaching 1.
        Scale::two_to(libm::ceil(libm::log2(1.01 * low.max(high) + 1e-12)) as i32)
    }
}

/// y^(`power` + `drift`) Σ cⱼ yʲ with c₀ = 1. The drift stays apart from the integer because it can be 1e-100.
pub(crate) struct Laurent<'a, T, C = T> {
    pub power: i64,
    pub drift: T,
    /// cⱼ from j = −`below` up.
    pub coefficients: &'a [C],
    pub below: usize,
}

/// The first j at which the product of `ratio(1)`, `ratio(2)`, … has passed its peak and is below the tolerance.
pub(crate) fn terms_until(tolerance: Tolerance, ratio: impl Fn(f64) -> f64) -> usize {
    let (mut product, mut exponent) = (1.0, 0);
    let last = (1..MOST_TERMS).find(|&j| {
        let ratio = ratio(j as f64).max(f64::MIN_POSITIVE);
        let (mantissa, octaves) = libm::frexp(product * ratio);
        (product, exponent) = (mantissa, exponent + octaves);
        ratio < FALLING && f64::from(exponent) < -tolerance.bits()
    });
    last.unwrap_or(MOST_TERMS)
}

impl<T: Real, C: Scalar<T>> Laurent<'_, T, C> {
    /// The integer part of the power of y that goes with a coefficient.
    pub fn whole_power(&self, index: usize) -> i64 {
        self.power + index as i64 - self.below as i64
    }

    /// The series and y times its derivative, and the size of its largest term.
    #[inline(never)]
    pub fn at(&self, y: T) -> (Jet<C>, Sizes) {
        let (mut sum, mut peak) = (Jet { value: C::int(0), slope: C::int(0) }, Sizes::ZERO);
        let mut factor = powi(y, self.whole_power(0)) * exp(self.drift * ln(y));
        for (index, &coefficient) in self.coefficients.iter().enumerate() {
            let term = coefficient * factor;
            sum = Jet { value: sum.value + term, slope: sum.slope + term * (self.drift + self.whole_power(index)) };
            (peak, factor) = (peak.max(term.size()), factor * y);
        }
        (sum, peak)
    }
}
