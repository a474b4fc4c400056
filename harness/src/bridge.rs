//! Exact conversion between the kernel's numbers and MPFR's.

use emri_flux_kernel::number::{self, Wide};
use rug::{Complex, Float, Integer};

/// A precision that holds any [`Wide`].
pub const WIDE_BITS: u32 = 5200;

/// The same number in MPFR.
pub fn to_float(value: &Wide) -> Float {
    let (negative, limbs, exponent) = value.parts();
    let mantissa = limbs.iter().rev().fold(Integer::new(), |sum, &limb| (sum << 52) + limb);
    let shift = if value.is_zero() { 0 } else { (exponent - i64::from(WIDE_BITS)) as i32 };
    Float::with_val(WIDE_BITS, if negative { -mantissa } else { mantissa }) << shift
}

/// The same complex number in MPC.
pub fn to_complex(value: &number::Complex<Wide>) -> Complex {
    Complex::from((to_float(&value.re), to_float(&value.im)))
}

/// A finite number, rounded to the kernel's widest type.
pub fn to_wide(value: &Float) -> Wide {
    let Some(exponent) = value.get_exp() else { return Wide::ZERO };
    let scaled = Float::with_val(WIDE_BITS, value).abs() << (WIDE_BITS as i32 - exponent);
    let mantissa = scaled.to_integer().unwrap_or_default();
    let limbs = std::array::from_fn(|limb| Integer::from(&mantissa >> (52 * limb as u32)).to_u64_wrapping());
    Wide::from_parts(value.is_sign_negative(), limbs, exponent.into())
}

/// −log₁₀ of the difference over the modulus of `truth`: infinite if they are equal, and 0 if only `truth` is zero.
pub fn agreeing_digits(value: &Complex, truth: &Complex) -> f64 {
    let size = |z: &Complex| Float::with_val(64, z.abs_ref()).log10().to_f64();
    let difference = Complex::with_val(WIDE_BITS, value - truth);
    if difference == 0 { f64::INFINITY } else { (size(truth) - size(&difference)).max(0.0) }
}
