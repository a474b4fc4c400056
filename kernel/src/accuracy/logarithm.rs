//! The two functions behind sizes, good to about 1e-7 and far cheaper than the library's.

use crate::number::NOTHING;
use core::f64::consts::{LN_2, LOG2_E};

const MANTISSA_BITS: u32 = 52;
const BIAS: i64 = 1023;

/// log₂ |x|, with [`NOTHING`] for zero.
#[inline]
pub(super) const fn log2(x: f64) -> f64 {
    let x = x.abs();
    if x < f64::MIN_POSITIVE || !x.is_finite() {
        return if x < f64::MIN_POSITIVE { NOTHING } else { x };
    }
    let mantissa = f64::from_bits(x.to_bits() & ((1 << MANTISSA_BITS) - 1) | (BIAS as u64) << MANTISSA_BITS);
    ((x.to_bits() >> MANTISSA_BITS) as i64 - BIAS) as f64 + log2_of_one_plus(mantissa - 1.0)
}

/// log₂(2ᵃ + 2ᵇ). NaN stays NaN.
#[inline]
pub(super) fn log2_sum(a: f64, b: f64) -> f64 {
    let (high, low) = if a > b { (a, b) } else { (b, a) };
    high + log2_of_one_plus(fraction(high - low))
}

/// [`log2_sum`] with up to 0.04 too much, for far fewer operations.
#[inline(always)]
pub(super) fn rough_log2_sum(a: f64, b: f64) -> f64 {
    let (high, low) = if a > b { (a, b) } else { (b, a) };
    let depth = high - low;
    // This cubic stays below 1/log₂(1 + 2^−depth).
    high + 1.0 / (1.0 + depth * (0.5 + depth * (0.15 + depth * 0.045)))
}

/// 2^−`depth` for a depth that is not negative. It stops falling where no sum of `f64`s would notice it.
#[inline(always)]
pub(super) fn fraction(depth: f64) -> f64 {
    /// Adding this rounds a small number to an integer, which then stands in the lowest bits.
    const ROUNDER: f64 = (3u64 << (MANTISSA_BITS - 1)) as f64;
    let exponent = if depth > 100.0 { -100.0 } else { -depth };
    let shifted = exponent + ROUNDER;
    let x = (exponent - (shifted - ROUNDER)) * LN_2;
    let far_terms = 1.0 / 24.0 + x * (1.0 / 120.0 + x * (1.0 / 720.0));
    let series = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * far_terms)));
    series * f64::from_bits(shifted.to_bits().wrapping_add(BIAS as u64) << MANTISSA_BITS)
}

/// log₂(1 + x) for 0 ≤ x ≤ 1, as 2 artanh(x/(2 + x))/log 2.
#[inline]
const fn log2_of_one_plus(x: f64) -> f64 {
    let s = x / (2.0 + x);
    let t = s * s;
    2.0 * LOG2_E * s * (1.0 + t * (1.0 / 3.0 + t * (0.2 + t * (1.0 / 7.0 + t * (1.0 / 9.0 + t * (1.0 / 10.0))))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_and_sums_match_the_library() {
        for step in 0..4000 {
            let x = libm::exp2(f64::from(step) * 0.0173 - 30.0);
            assert!((log2(x) - libm::log2(x)).abs() < 3e-7, "log2({x})");
            let excess = rough_log2_sum(0.0, -f64::from(step) * 0.01) - log2_sum(0.0, -f64::from(step) * 0.01);
            assert!((-1e-6..0.04).contains(&excess), "{excess} at step {step}");
            // The increment itself must be right, or many small terms would not add up.
            let depth = f64::from(step) * 0.01;
            assert!((log2_sum(0.0, -depth) / (libm::log1p(libm::exp2(-depth)) * LOG2_E) - 1.0).abs() < 1e-6);
        }
        assert!(log2_sum(f64::NAN, 0.0).is_nan() && log2_sum(0.0, f64::NAN).is_nan());
        assert_eq!((log2(0.0), log2_sum(NOTHING, 3.0)), (NOTHING, 3.0));
    }
}
