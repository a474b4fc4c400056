//! Inputs that mean the same number at every precision.

use std::str::FromStr;

use rug::{Float, Integer, Rational, ops::Pow};

use super::{Error, numerics::Real};

/// The largest decimal exponent of an input, which keeps its exact form small.
const MAX_EXPONENT: u32 = 10_000;
/// The precision at which an irrational power is compared with a boundary such as the separatrix.
const COMPARISON_BITS: u32 = 4096;

/// An exact real number: text such as `0.1`, `1e20`, `1.0D+20`, `1/3` or `10^10.5`, or the exact value of a
/// rug number or an `f64`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exact {
    factor: Rational,
    /// A positive base and a fractional exponent that multiply `factor`.
    power: Option<(Rational, Rational)>,
}

impl Exact {
    /// The value to `bits` bits.
    pub fn to_float(&self, bits: u32) -> Float {
        let Some((base, exponent)) = &self.power else { return Float::with_val(bits, &self.factor) };
        let power = Float::with_val(bits + 64, base).pow(Float::with_val(bits + 64, exponent));
        Float::with_val(bits, power * &self.factor)
    }

    pub(super) fn real(&self, bits: u32) -> Real {
        Real(self.to_float(bits))
    }

    /// The value for comparisons, which is exact unless it is a fractional power.
    pub(super) fn rational(&self) -> Rational {
        let rounded = self.power.as_ref().and_then(|_| self.to_float(COMPARISON_BITS).to_rational());
        rounded.unwrap_or_else(|| self.factor.clone())
    }
}

impl From<Rational> for Exact {
    fn from(factor: Rational) -> Self {
        Self { factor, power: None }
    }
}

impl From<i32> for Exact {
    fn from(value: i32) -> Self {
        Rational::from(value).into()
    }
}

impl TryFrom<&Float> for Exact {
    type Error = Error;

    fn try_from(value: &Float) -> Result<Self, Error> {
        let in_range = value.get_exp().is_none_or(|exponent| exponent.unsigned_abs() <= 4 * MAX_EXPONENT);
        let rational = in_range.then(|| value.to_rational()).flatten();
        rational.map(Self::from).ok_or_else(|| Error::Input(format!("{value:.6} is not a finite number in range")))
    }
}

impl TryFrom<f64> for Exact {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        Self::try_from(&Float::with_val(f64::MANTISSA_DIGITS, value))
    }
}

impl FromStr for Exact {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = match text.trim().split_once('^') {
            Some((base, exponent)) => power(base, exponent),
            None => fraction(text.trim()).map(Self::from),
        };
        number.ok_or_else(|| {
            Error::Input(format!(
                "{text:?} is not a number like 0.1, 1e20, 1/3 or 10^10.5 with an exponent within ±{MAX_EXPONENT}"
            ))
        })
    }
}

/// A leading sign applies to the whole power: −10^2 is −100.
fn power(base: &str, exponent: &str) -> Option<Exact> {
    let (base, exponent) = (decimal(base)?, fraction(exponent)?);
    let (sign, base) = (base.clone().signum(), base.abs());
    let length = base.numer().significant_bits().max(base.denom().significant_bits());
    if sign == 0 || exponent.clone().abs() * length > 4 * MAX_EXPONENT {
        return None;
    }
    if *exponent.denom() == 1 {
        return Some((sign * base.pow(exponent.numer().to_i32()?)).into());
    }
    Some(Exact { factor: sign, power: Some((base, exponent)) })
}

fn fraction(text: &str) -> Option<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Some(decimal(numerator)? / decimal(denominator).filter(|value| *value != 0)?)
}

fn decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|value| value.unsigned_abs() <= MAX_EXPONENT)?;
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, decimals].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let scale = Rational::from(10).pow(exponent.checked_sub(decimals.len().try_into().ok()?)?);
    let value = scale * digits.parse::<Integer>().ok()?;
    Some(if mantissa.starts_with('-') { -value } else { value })
}
