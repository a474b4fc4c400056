//! The gamma function far from the real integers, by Stirling's series after a shift.

use super::{complex_exp_to, complex_ln_to};
use crate::accuracy::margin;
use crate::number::{Complex, Field, Real, Scalar};

/// Γ(k + z) up to a constant factor, for an integer k and |Re z| < 1.
pub(crate) struct Stirling<'a, T> {
    /// From [`stirling_series`].
    pub series: &'a [T],
    /// The accuracy wanted.
    pub bits: f64,
}

/// Fills in B₂ₖ/(2k(2k − 1)) for k ≥ 1, from the tangent numbers (Brent and Harvey 2013), whose recurrence only adds.
#[inline(never)]
pub(crate) fn stirling_series<T: Real>(series: &mut [T]) {
    let count = series.len();
    let mut factorial = T::int(1);
    for (k, tangent) in (1..).zip(series.iter_mut()) {
        (*tangent, factorial) = (factorial, factorial * k);
    }
    for k in 1..count {
        for j in k..count {
            series[j] = series[j - 1] * (j - k) as i64 + series[j] * (j - k + 2) as i64;
        }
    }
    let mut power = T::int(1);
    for (k, term) in (1..).zip(series.iter_mut()) {
        power = power * 4;
        *term = *term / (power * (power - 1) * if k % 2 == 1 { 2 * k - 1 } else { 1 - 2 * k });
    }
}

impl<T: Real> Stirling<'_, T> {
    /// The terms for so many bits. At the real part of [`Stirling::shift`] each gains more than 8.
    pub fn terms(bits: f64) -> usize {
        (bits / 8.0) as usize + 2
    }

    fn shift(bits: f64) -> i64 {
        (bits / 4.0) as i64 + 6
    }

    /// The multiply-adds of one value.
    pub fn operations(bits: f64) -> f64 {
        4.0 * (Self::shift(bits) as f64 + Self::terms(bits) as f64) + 30.0 * libm::sqrt(bits)
    }

    /// √(2π)/Γ(k + z), with full relative accuracy next to the poles of Γ.
    #[inline(never)]
    pub fn inverse(&self, k: i64, z: Complex<T>) -> Complex<T> {
        let shift = Self::shift(self.bits).max(k);
        let (far, terms) = (z + shift, Self::terms(self.bits).min(self.series.len()));
        let (inverse, rising) = (far.recip(), (k..shift).fold(Complex::int(1), |product, j| product * (z + j)));
        let square = inverse.square();
        let tail = self.series[..terms].iter().rev().fold(Complex::int(0), |sum, &term| term.plus(sum * square));
        // The exponent has the errors of the logarithm times `far`.
        let bits = ((self.bits + far.log2().highest() + margin::STIRLING.bits()) as u32).min(T::BITS);
        rising * complex_exp_to(far - (far - T::splat(0.5)) * complex_ln_to(far, bits) - tail * inverse, bits)
    }
}
