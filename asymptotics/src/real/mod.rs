//! Real numbers of any precision.

mod constants;
mod decimal;
mod elementary;
mod operators;
#[cfg(test)]
mod tests;

use crate::{Integer, Rational};
use dashu_base::{Abs, BitTest, Sign, SquareRoot, UnsignedAbs};
use dashu_float::{FBig, round::mode::HalfEven};

type Binary = FBig<HalfEven, 2>;

/// The bits that hold `digits` decimal digits, with none to spare.
pub fn bits_for(digits: u32) -> usize {
    (f64::from(digits) * std::f64::consts::LOG2_10).ceil() as usize + 1
}

/// A binary floating-point number that carries its precision. A result has the larger precision of its operands.
///
/// The operators take `BigReal`, `&BigReal`, `i64` and `&Rational` on the right. As with integers, an operation
/// outside its domain, such as division by zero, panics.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct BigReal(Binary);

impl BigReal {
    /// Zero, with a precision of `bits`.
    pub fn zero(bits: usize) -> Self {
        Self::integer(0, bits)
    }

    /// One, with a precision of `bits`.
    pub fn one(bits: usize) -> Self {
        Self::integer(1, bits)
    }

    /// An integer rounded to `bits`.
    pub fn integer(value: impl Into<Integer>, bits: usize) -> Self {
        Self::from_parts(value.into(), 0, bits)
    }

    /// A fraction rounded to `bits`.
    pub fn rational(value: &Rational, bits: usize) -> Self {
        let wide = bits + 8;
        (Self::integer(value.numerator().clone(), wide) / Self::integer(value.denominator().clone(), wide))
            .with_bits(bits)
    }

    /// `mantissa · 2^exponent`, rounded to `bits`.
    pub fn from_parts(mantissa: Integer, exponent: isize, bits: usize) -> Self {
        Self(Binary::from_parts(mantissa, exponent)).with_bits(bits)
    }

    /// The exact value of a finite `f64`; anything else gives zero.
    pub fn from_f64(value: f64, bits: usize) -> Self {
        Rational::try_from(value).map_or_else(|_| Self::zero(bits), |exact| Self::rational(&exact, bits))
    }

    /// The precision.
    pub fn bits(&self) -> usize {
        self.0.precision()
    }

    /// The same value rounded or widened to `bits`.
    pub fn with_bits(&self, bits: usize) -> Self {
        Self(self.0.clone().with_precision(bits.max(2)).value())
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.repr().significand().is_zero()
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        self.0.repr().significand().sign() == Sign::Negative
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self(self.0.clone().abs())
    }

    /// The square root of a number that is not negative.
    pub fn sqrt(&self) -> Self {
        let (mantissa, exponent) = self.parts();
        assert!(!self.is_negative(), "square root of a negative number");
        let shift = (2 * self.bits() + 8 - mantissa.unsigned_abs().bit_len().min(self.bits())) as isize;
        let shift = shift + (exponent - shift).rem_euclid(2);
        let root = (mantissa.unsigned_abs() << shift as usize).sqrt();
        Self::from_parts(root.into(), (exponent - shift) / 2, self.bits())
    }

    /// This times `2^power`, exactly.
    pub fn times_power_of_two(&self, power: isize) -> Self {
        let (mantissa, exponent) = self.parts();
        Self::from_parts(mantissa.clone(), exponent + power, self.bits())
    }

    /// log₂ of the absolute value, which stays in range where [`BigReal::to_f64`] does not; −∞ for zero.
    pub fn log2_abs(&self) -> f64 {
        let (mantissa, exponent) = self.parts();
        let size = mantissa.unsigned_abs();
        let dropped = size.bit_len().saturating_sub(64);
        (size >> dropped).to_f64().value().log2() + (dropped as isize + exponent) as f64
    }

    /// log₁₀ of the absolute value; −∞ for zero.
    pub fn log10_abs(&self) -> f64 {
        self.log2_abs() * std::f64::consts::LOG10_2
    }

    /// The nearest `f64`, which is zero or infinite beyond that type's range.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// The nearest integer.
    pub fn round(&self) -> Integer {
        let (mantissa, exponent) = self.parts();
        match usize::try_from(exponent) {
            Ok(shift) => mantissa << shift,
            Err(_) => {
                mantissa.sign() * Integer::from(((mantissa.unsigned_abs() >> (-exponent - 1) as usize) + 1u8) >> 1)
            }
        }
    }

    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        let (mantissa, exponent) = self.parts();
        crate::ratio(mantissa << exponent.max(0) as usize, Integer::ONE << (-exponent).max(0) as usize)
    }

    fn parts(&self) -> (&Integer, isize) {
        (self.0.repr().significand(), self.0.repr().exponent())
    }
}
