//! Reading numbers from text.

use super::power::ten_to;
use crate::Error;
use crate::number::Wide;
use crate::number::elementary::{pow, powi};
use crate::number::float::{LIMB, MASK};
use fixed_bigint::FixedUInt;

/// Holds [`MAX_SIGNIFICAND`] digits, and no more bits than a [`Wide`].
type Significand = FixedUInt<u64, 80>;

const MAX_SIGNIFICAND: usize = 1500;
const MAX_EXPONENT: i64 = 100_000;
const MALFORMED: Error = Error::Refused("not a number; write one like 0.1, 1e20, 1.0D+20, 1/3 or 10^10.5");
const OUT_OF_RANGE: Error = Error::Refused("the exponent is beyond 100000");

/// Reads `0.1`, `-1e20`, `1.0D+20`, `1/3`, `10^10.5` or `10^(-39/8)` to 1,550 digits.
///
/// ```
/// assert_eq!(emri_flux_kernel::number::parse("1/8").unwrap().to_f64(), 0.125);
/// ```
pub fn parse(text: &str) -> Result<Wide, Error> {
    let text = text.trim();
    let Some((base, exponent)) = text.split_once('^') else { return fraction(text) };
    // −2^2 is −4, and 1/2^3 or 10^1/2 could mean two things, so a fraction there needs brackets.
    let (negative, base) = sign(base);
    let operand = |text: &str| match text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
        Some(inner) => fraction(inner),
        None => decimal(text),
    };
    let (base, exponent) = (operand(base)?, operand(exponent)?);
    if base.is_zero() || base.is_negative() {
        return Err(Error::Refused("the base of a power must be positive"));
    }
    let rough = exponent.to_f64();
    if rough.abs() > 1e9 || (rough * base.log2_size()).abs() > MAX_EXPONENT as f64 * core::f64::consts::LOG2_10 {
        return Err(OUT_OF_RANGE);
    }
    let power = if (exponent - rough as i64).is_zero() { powi(base, rough as i64) } else { pow(base, exponent) };
    Ok(if negative { -power } else { power })
}

fn fraction(text: &str) -> Result<Wide, Error> {
    let Some((numerator, denominator)) = text.split_once('/') else { return decimal(text) };
    let (numerator, denominator) = (decimal(numerator)?, decimal(denominator)?);
    if denominator.is_zero() { Err(Error::Refused("the denominator is zero")) } else { Ok(numerator / denominator) }
}

/// Whether the text starts with a minus, typed or typeset, and the rest of it.
fn sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn decimal(text: &str) -> Result<Wide, Error> {
    let (negative, text) = sign(text);
    let (mantissa, exponent) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (negative_exponent, exponent) = sign(exponent);
    let places_given = whole.len() + places.len();
    if places_given == 0 || exponent.is_empty() || ![whole, places, exponent].into_iter().all(all_digits) {
        return Err(MALFORMED);
    }
    if places_given > MAX_SIGNIFICAND {
        return Err(Error::Refused("a number may have at most 1500 digits"));
    }
    let exponent = exponent.parse::<i64>().ok().filter(|&size| size <= MAX_EXPONENT).ok_or(OUT_OF_RANGE)?;
    // Without its trailing zeros, 6.0 is exactly 6.
    let places = places.trim_end_matches('0');
    let value = integer(whole.bytes().chain(places.bytes()))
        * ten_to(if negative_exponent { -exponent } else { exponent } - places.len() as i64);
    Ok(if negative { -value } else { value })
}

fn integer(digits: impl Iterator<Item = u8>) -> Wide {
    let mut value = Significand::new();
    for digit in digits {
        value = (value << 3usize) + (value << 1usize) + Significand::from(digit - b'0');
    }
    let word = |index: usize| u128::from(value.words().get(index).copied().unwrap_or(0));
    let limbs = core::array::from_fn(|limb| {
        let bit = limb * LIMB as usize;
        ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64 & MASK
    });
    Wide::from_parts(false, limbs, i64::from(LIMB) * limbs.len() as i64)
}
