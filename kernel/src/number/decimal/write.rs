//! Rounding numbers to decimal digits.

use super::power::ten_to;
use crate::number::float::{LIMB, MASK, limbs_for, shift_right};
use crate::number::{Complex, Field, Float, Real, ScalarJob, Wide, run_scalar};
use core::f64::consts::{LOG2_10, LOG10_2};
use core::fmt;

const MAX_DIGITS: usize = 1500;
/// The bits beyond the digits. They pay for two leading zeros and for the power of ten, and leave 60 to round by.
const SPARE_BITS: f64 = 90.0;
/// The most decimals that a `u64` holds.
const GROUP: usize = 19;

/// A number rounded to the nearest decimal. It prints as `-1.25e-7`, or as `0`.
///
/// ```
/// use emri_flux_kernel::number::{Decimal, parse};
/// assert_eq!(Decimal::new(&parse("2/3").unwrap(), 4).to_string(), "6.667e-1");
/// ```
#[derive(Clone)]
pub struct Decimal {
    negative: bool,
    digits: [u8; MAX_DIGITS],
    count: usize,
    exponent: i64,
}

/// The power of ten of the first digit of a number, given its log₂.
fn decade(size: f64) -> i64 {
    libm::floor(size * LOG10_2 + 1e-9) as i64
}

impl Decimal {
    /// `value` to `digits` significant digits, from 1 to 1,500.
    pub fn new(value: &Wide, digits: u32) -> Self {
        let count = (digits as usize).clamp(1, MAX_DIGITS);
        run_scalar(limbs_for(count as f64 * LOG2_10 + SPARE_BITS), Round { value, count })
    }

    /// Both parts of `value`, down to the place of the last of `digits` digits of its modulus.
    pub fn complex(value: &Complex<Wide>, digits: u32) -> [Self; 2] {
        let modulus = decade(value.map(Wide::resized::<3>).norm().log2_size() / 2.0);
        [&value.re, &value.im].map(|part| Self::to_place(part, modulus + 1 - i64::from(digits)))
    }

    /// `value` down to the place of 10 to the power `place`.
    pub fn to_place(value: &Wide, place: i64) -> Self {
        let own = decade(value.log2_size());
        match own.saturating_sub(place).saturating_add(1) {
            count @ 1.. if !value.is_zero() => Self::new(value, count.min(MAX_DIGITS as i64) as u32),
            // What is dropped is under one unit of the last place, and under half a unit unless it prints as one.
            0 if value.log2_size() * LOG10_2 - own as f64 >= 1.0 - LOG10_2 => {
                let unit = ten_to::<3>(place).resized();
                Self::new(&if value.is_negative() { -unit } else { unit }, 1)
            }
            _ => Self::new(&Wide::ZERO, 1),
        }
    }

    /// Adds one unit in the last place.
    fn round_up(&mut self) {
        let digits = &mut self.digits[..self.count];
        let last_to_rise = digits.iter().rposition(|&digit| digit != b'9');
        digits[last_to_rise.map_or(0, |place| place + 1)..].fill(b'0');
        digits[last_to_rise.unwrap_or(0)] += 1;
        self.exponent += i64::from(last_to_rise.is_none());
    }

    /// A bound on the relative error that rounding `value` to `digits` digits makes.
    pub(crate) fn rounding_error(value: &Wide, digits: u32) -> Wide {
        let (short, long) = (Self::new(value, digits), Self::new(value, digits + 4));
        let Some(&[a, b, c, d]) = long.digits[..long.count].last_chunk::<4>() else { return Wide::ZERO };
        let beyond = [a, b, c, d].iter().fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
        let units = Float::<3>::int(beyond.min(10_000 - beyond) + 1);
        (units * ten_to(short.exponent.min(long.exponent) - i64::from(digits) - 3) / value.resized().abs()).resized()
    }
}

struct Round<'a> {
    value: &'a Wide,
    count: usize,
}

impl ScalarJob for Round<'_> {
    type Output = Decimal;

    fn run<const N: usize>(self) -> Decimal {
        let Self { value, count } = self;
        let mut decimal = Decimal { negative: value.is_negative(), digits: [b'0'; MAX_DIGITS], count: 0, exponent: 0 };
        if value.is_zero() {
            return decimal;
        }
        // The guess is the true decade or the one below it, so the fraction has a zero after its point or not.
        let guess = libm::floor(value.log2_size() * LOG10_2 - 1e-3) as i64;
        let mut rest = Fraction::new(&(Float::<N>::from_wide(value).abs() * ten_to(-guess - 2)));
        let (first, exponent) = match rest.next_digits(1) {
            0 => (rest.next_digits(1), guess),
            digit => (digit, guess + 1),
        };
        (decimal.count, decimal.exponent) = (count, exponent);
        decimal.digits[0] += first as u8;
        for group in decimal.digits[1..count].chunks_mut(GROUP) {
            let mut whole = rest.next_digits(group.len());
            for digit in group.iter_mut().rev() {
                *digit += (whole % 10) as u8;
                whole /= 10;
            }
        }
        if rest.is_over_half() {
            decimal.round_up();
        }
        decimal
    }
}

/// A number below 1 in fixed point, with its lowest limb first.
struct Fraction<const N: usize>([u64; N]);

impl<const N: usize> Fraction<N> {
    /// The number must be below 1.
    fn new(value: &Float<N>) -> Self {
        let (_, limbs, exponent) = value.parts();
        Self(shift_right(limbs, exponent.unsigned_abs()))
    }

    /// Takes off up to [`GROUP`] decimals, and gives them as an integer.
    fn next_digits(&mut self, count: usize) -> u64 {
        let factor = u128::from(10u64.pow(count as u32));
        self.0.iter_mut().fold(0, |carry, limb| {
            let product = u128::from(*limb) * factor + u128::from(carry);
            *limb = product as u64 & MASK;
            (product >> LIMB) as u64
        })
    }

    fn is_over_half(&self) -> bool {
        let half = (0..N).map(|place| if place == 0 { 1 << (LIMB - 1) } else { 0 });
        self.0.iter().rev().copied().gt(half)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = core::str::from_utf8(&self.digits[..self.count]).map_err(|_| fmt::Error)?;
        let Some((first, rest)) = digits.split_at_checked(1) else { return f.write_str("0") };
        let (sign, point) = (if self.negative { "-" } else { "" }, if rest.is_empty() { "" } else { "." });
        write!(f, "{sign}{first}{point}{rest}e{}", self.exponent)
    }
}
