//! The gamma function: anywhere by its integral, and near the integers by the Taylor series of its reciprocal.

use super::{complex_exp, ln};
use crate::Error;
use crate::accuracy::margin;
use crate::number::{Complex, Field, Float, PerLane, Real, ScalarJob, Wide, limbs_for, run_scalar};
use crate::workspace::Scratch;
use core::f64::consts::{FRAC_PI_2, LN_2, LOG2_E};

/// Γ(z) for a multiword z with |z| < 10⁴, to 64 (`BITS` + |z| log `BITS`) e^(π |Im z|/2) u of its modulus.
///
/// For Re z ≥ 1 the integral of tᶻ⁻¹e⁻ᵗ up to T is Tᶻe⁻ᵀ Σ Tᵏ/(z)ₖ₊₁, and the rest is below u of it for large T.
/// A pole gives a number of no meaning.
pub fn gamma<T: Real>(z: Complex<T>) -> Result<Complex<T>, Error> {
    let re = z.re.to_lanes();
    let height = z.im.to_lanes().map(f64::abs).highest();
    if !(z.log2().highest() < 13.0) {
        return Err(Error::Failed("the argument of the gamma function is too large"));
    }
    // Γ(z) = Γ(z + shift)/(z)_shift brings the lowest lane to Re z in [1, 2).
    let shift = 1 - libm::floor(re.lowest()) as i64;
    let rising = |from: i64, to: i64| (from..to).fold(Complex::int(1), |product, k| product * (z + k));
    let (shifted, spread) = (z + shift, re.highest() - re.lowest() + 1.0);
    let limit =
        (f64::from(T::BITS) * LN_2 + 1.6 * height + spread * (libm::log(spread + f64::from(T::BITS)) + 2.0)) as i64;
    // The terms fall below u of their peak by k = eT; the sum is a fraction, built from its far end.
    let (mut numerator, mut denominator) = (Complex::int(1), Complex::int(1));
    for k in (1..3 * limit).rev() {
        denominator = denominator * (shifted + k);
        numerator = numerator * limit + denominator;
    }
    let integral = complex_exp(shifted * ln(T::int(limit)) - limit) * numerator;
    Ok(integral * rising(shift, 0) / (denominator * shifted * rising(0, shift)))
}

/// Fills in the Taylor coefficients of 1/Γ(1 + z), from log Γ(1 + z) = −γz + Σ ζ(k) (−z)ᵏ/k, to so many bits.
pub(crate) fn inverse_gamma_series<T: Real>(series: &mut [T], bits: f64, mut scratch: Scratch) -> Result<(), Error> {
    let wide = scratch.take::<Wide>(series.len())?;
    let bits = ((bits + margin::GAMMA_SERIES.bits()) as u32).min(T::BITS);
    run_scalar(limbs_for(bits.into()), Coefficients { wide, bits, scratch })?;
    for (coefficient, wide) in series.iter_mut().zip(wide) {
        *coefficient = T::from_wide(wide);
    }
    Ok(())
}

struct Coefficients<'a, 'b> {
    wide: &'a mut [Wide],
    bits: u32,
    scratch: Scratch<'b>,
}

impl ScalarJob for Coefficients<'_, '_> {
    type Output = Result<(), Error>;

    fn run<const N: usize>(mut self) -> Self::Output {
        let (series, zeta) = (self.scratch.take::<Float<N>>(self.wide.len())?, self.scratch.take(self.wide.len())?);
        zeta_values(zeta, self.bits);
        let of_each_term = -f64::from(self.bits) - margin::GAMMA_SERIES.bits();
        for k in 0..series.len() {
            let mut sum = Float::int(i64::from(k == 0));
            for j in 1..=k {
                let term = series[k - j].times_within(if j == 1 { Float::euler() } else { zeta[j] }, of_each_term);
                sum = if j % 2 == 1 { sum + term } else { sum - term };
            }
            series[k] = sum / (k as i64).max(1);
            self.wide[k] = series[k].resized();
        }
        Ok(())
    }
}

/// ζ(k) at each index k ≥ 2, by the accelerated alternating sum of Cohen, Rodriguez Villegas and Zagier (2000).
///
/// The sum runs on scalars, where dividing by an integer is much cheaper than a product.
fn zeta_values<const N: usize>(zeta: &mut [Float<N>], bits: u32) {
    // Each term gains log₂(3 + √8) = 2.54 bits.
    let n = i64::from(bits) * 2 / 5 + 8;
    // The weights rise from 1 to more than 2^(n/2), and the terms that are left out are fewer than 2¹².
    let negligible = n as f64 / 2.0 - f64::from(bits) - 12.0;
    zeta.fill(Float::ZERO);
    // The weight of term j is the sum of the coefficients above j of a shifted Chebyshev polynomial.
    let (mut coefficient, mut weight) = (Float::int(1), Float::ZERO);
    for j in (0..n).rev() {
        weight = weight + coefficient;
        coefficient = coefficient * ((2 * j + 1) * (j + 1)) / (2 * (n + j) * (n - j));
        let mut term = if j % 2 == 0 { weight } else { -weight } / (j + 1);
        for sum in zeta.iter_mut().skip(2) {
            term = term / (j + 1);
            if term.log2().highest() < negligible {
                break;
            }
            *sum = *sum + term;
        }
    }
    let norm = weight + coefficient;
    for (k, sum) in zeta.iter_mut().enumerate().skip(2) {
        *sum = *sum / (norm - norm.scaled(PerLane::splat(1.0 - k as f64)));
    }
}

/// 1/Γ(k + z) for an integer k and |z| ≤ 1/2, with full relative accuracy next to the poles of Γ.
pub(crate) struct InverseGamma<'a, T> {
    /// From [`inverse_gamma_series`].
    pub series: &'a [T],
    /// The accuracy wanted.
    pub bits: f64,
}

impl<T: Real> InverseGamma<'_, T> {
    /// The terms that an argument of size 2^`size` needs.
    pub fn terms(size: f64, bits: f64) -> usize {
        // Coefficient k is below 2^(3 − k), and below e^(πR/2) R^(1/2 + R − k) for any R (Johansson 2021).
        let size = size.min(-0.5);
        let plain = ((bits + 4.0) / (1.0 - size)) as usize + 1;
        let bound = |k: f64, radius: f64| FRAC_PI_2 * LOG2_E * radius + (0.5 + radius - k) * libm::log2(radius);
        let is_enough = |&k: &usize| bound(k as f64, k as f64 / 8.0) + size * k as f64 + 4.0 < -bits;
        (32..plain).step_by(8).find(is_enough).unwrap_or(plain)
    }

    /// 1/Γ(k + z) as a fraction, so that callers can share one division.
    #[inline(never)]
    pub fn fraction<F: Field + core::ops::Add<T, Output = F>>(&self, k: i64, z: F) -> (F, F) {
        let terms = Self::terms(z.log2().highest() + 0.5, self.bits).min(self.series.len());
        let near_one = self.series[..terms].iter().rev().fold(F::int(0), |sum, &coefficient| sum * z + coefficient);
        let rising = |start: F, range: core::ops::Range<i64>| range.fold(start, |product, j| product * (z + j));
        (rising(near_one, k..1), rising(F::int(1), 1..k))
    }
}
