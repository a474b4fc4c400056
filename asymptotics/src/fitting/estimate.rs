//! Numbers with errors.

use crate::real::{BigReal, bits_for};
use std::ops::{Add, Div, Mul};

/// How far below its neighbours a number must be bounded to count as zero, and not merely as unknown.
pub(super) const VANISHING_PLACES: f64 = 12.0;

/// A size that is not negative, held as its log₁₀: errors need few digits, but more range than an `f64` has.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Size(pub f64);

impl Size {
    pub const ZERO: Self = Self(f64::NEG_INFINITY);

    pub fn of(value: &BigReal) -> Self {
        Self(value.log10_abs())
    }

    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }
}

impl Add for Size {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (small, large) = (self.0.min(other.0), self.0.max(other.0));
        if small == f64::NEG_INFINITY { Self(large) } else { Self(large + (1.0 + 10f64.powf(small - large)).log10()) }
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "logarithms add")]
impl Mul for Size {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "logarithms subtract")]
impl Div for Size {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl std::iter::Sum for Size {
    fn sum<I: Iterator<Item = Self>>(sizes: I) -> Self {
        sizes.fold(Self::ZERO, Add::add)
    }
}

/// A number and how far it may be from the truth.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub(super) value: BigReal,
    pub(super) error: Size,
}

impl Estimate {
    /// A number whose first `digits` significant digits are right to one unit in the last of them.
    pub fn with_digits(value: BigReal, digits: u32) -> Self {
        let error = Size(leading_place(&value) + 1.0 - f64::from(digits));
        Self { value, error }
    }

    /// Reads a decimal such as `-1.25e3`, which is taken to be right to one unit in its last written place.
    pub fn parse(text: &str) -> Option<Self> {
        let mantissa = text.split(['e', 'E']).next()?;
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count();
        let digits = u32::try_from(digits).ok()?;
        Some(Self::with_digits(BigReal::parse(text, bits_for(digits) + 64)?, digits))
    }

    /// The number.
    pub fn value(&self) -> &BigReal {
        &self.value
    }

    /// log₁₀ of the bound on its absolute error.
    pub fn log10_error(&self) -> f64 {
        self.error.0
    }

    /// How many significant digits, once rounded, are right to one unit in the last place.
    pub fn digits(&self) -> u32 {
        // Rounding takes half of the unit, and the error may have the other half.
        let last_place = (self.error.0 + std::f64::consts::LOG10_2).ceil();
        if self.value.is_zero() { 0 } else { (leading_place(&self.value) + 1.0 - last_place).max(0.0) as u32 }
    }

    /// Whether `value` lies within the error.
    pub fn admits(&self, value: &BigReal) -> bool {
        Size::of(&(&self.value - value)) <= self.error
    }

    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        Size::of(&(&self.value - &other.value)) <= self.error + other.error
    }

    /// log₁₀ of a bound on the number, if it has no digit and is bounded twelve places below 10^`log10_scale`.
    pub fn vanishes_beside(&self, log10_scale: f64) -> Option<f64> {
        self.vanishes_below(log10_scale - VANISHING_PLACES)
    }

    pub(super) fn vanishes_below(&self, log10_limit: f64) -> Option<f64> {
        let bound = (Size::of(&self.value) + self.error).0;
        (self.digits() == 0 && bound < log10_limit).then_some(bound)
    }
}

/// The power of ten of the first significant digit.
fn leading_place(value: &BigReal) -> f64 {
    let guess = value.log10_abs();
    if value.is_zero() || (guess - guess.round()).abs() > 1e-6 {
        return guess.floor();
    }
    // Next to a power of ten only the decimal itself tells, and a binary 0.1 may lie a rounding error below it.
    let decimal = value.to_decimal((value.bits() as u32 * 3 / 10).saturating_sub(3));
    decimal.split_once('e').and_then(|(_, exponent)| exponent.parse().ok()).unwrap_or(guess.floor())
}
