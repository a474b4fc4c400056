//! Inputs as exact fractions, and fractions back as the shortest input text.

use crate::{Error, Number};
use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// More digits than any result has, so a decimal that is longer still may be cut here.
const DECIMAL_DIGITS: u32 = 1100;
/// The digits kept of a power such as `10^10.5`, which no fraction equals.
const POWER_DIGITS: u32 = 20;
/// Keeps the integers small whatever the input.
const LARGEST_EXPONENT: i64 = 5000;

/// The value of a decimal or a fraction; a power is rounded to 20 digits.
pub fn fraction(number: &Number) -> Result<RBig, Error> {
    let text = number.to_string();
    if text.contains('^') {
        return decimal(number, POWER_DIGITS);
    }
    let Some((above, below)) = text.split_once('/') else { return decimal(number, DECIMAL_DIGITS) };
    let part = |text: &str| decimal(&text.trim_matches(['(', ')', ' ']).parse()?, DECIMAL_DIGITS);
    match (part(above)?, part(below)?) {
        (_, below) if below.is_zero() => Err(Error::refused(format!("{text} divides by zero"))),
        (above, below) => Ok(above / below),
    }
}

/// The x of a number that is exactly 10^x, with x a fraction.
pub fn exponent_of_ten(number: &Number) -> Option<RBig> {
    let text = number.to_string();
    if let Some((base, exponent)) = text.split_once('^') {
        let exponent = exponent.trim_matches(['(', ')', ' ']).parse().ok().filter(|_| base.trim() == "10")?;
        return fraction(&exponent).ok();
    }
    let (digits, exponent) = terminating(&fraction(number).ok()?)?;
    (digits == IBig::ONE).then(|| exponent.into())
}

/// A fraction as a decimal if it has one, and otherwise as `a/b`.
pub fn spell(value: &RBig) -> String {
    let Some((integer, exponent)) = terminating(value) else { return value.to_string() };
    let sign = if integer.sign() == Sign::Negative { "-" } else { "" };
    let digits = integer.unsigned_abs().to_string();
    let before_point = digits.len() as i64 + exponent;
    let zeros = |count: i64| "0".repeat(count.unsigned_abs() as usize);
    match (exponent, before_point) {
        (0..=4, _) => format!("{sign}{digits}{}", zeros(exponent)),
        (..0, 1..) => format!("{sign}{}.{}", &digits[..before_point as usize], &digits[before_point as usize..]),
        (..0, -3..=0) => format!("{sign}0.{}{digits}", zeros(before_point)),
        _ if digits.len() == 1 => format!("{sign}{digits}e{exponent}"),
        _ => format!("{sign}{}.{}e{}", &digits[..1], &digits[1..], before_point - 1),
    }
}

/// 10^`exponent` as `1e20`, `10^10.5` or `10^(-39/8)`.
pub fn spell_power_of_ten(exponent: &RBig) -> String {
    let text = spell(exponent);
    match i8::try_from(exponent.numerator()) {
        Ok(small @ -3..=4) if exponent.is_int() => spell(&power_of_ten(small.into())),
        _ if exponent.is_int() => format!("1e{}", exponent.numerator()),
        _ if text.contains(['-', '/', 'e']) => format!("10^({exponent})"),
        _ => format!("10^{text}"),
    }
}

fn decimal(number: &Number, digits: u32) -> Result<RBig, Error> {
    let text = number.to_real(digits).to_string();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    match (format!("{whole}{decimals}").parse::<IBig>(), exponent.parse::<i64>()) {
        (Ok(integer), Ok(exponent)) if exponent.abs() <= LARGEST_EXPONENT => {
            Ok(RBig::from(integer) * power_of_ten(exponent - decimals.len() as i64))
        }
        _ => Err(Error::refused(format!("{number} is too large or too small for a range"))),
    }
}

fn power_of_ten(exponent: i64) -> RBig {
    let power = RBig::from(UBig::from(10u8).pow(exponent.unsigned_abs() as usize));
    if exponent < 0 { RBig::ONE / power } else { power }
}

/// `(n, k)` with value = n·10^k and n no multiple of ten, if the value's decimal ends.
fn terminating(value: &RBig) -> Option<(IBig, i64)> {
    if value.is_zero() {
        return Some((IBig::ZERO, 0));
    }
    let mut rest = value.denominator().clone();
    let places = rest.remove(&UBig::from(2u8))?.max(rest.remove(&UBig::from(5u8))?) as i64;
    if !rest.is_one() {
        return None;
    }
    let (sign, mut digits) = (value * power_of_ten(places)).into_parts().0.into_parts();
    let zeros = digits.remove(&UBig::from(10u8))? as i64;
    Some((IBig::from_parts(sign, digits), zeros - places))
}
