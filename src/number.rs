//! Exact inputs and decimal results.

use crate::Error;
use crate::precision_mark::Unmarked;
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::number::{self, Decimal, Field, Wide, parse};
use serde::{Deserialize, Serialize};
use std::fmt::Write;
use std::sync::{Arc, OnceLock};
use std::{fmt, str::FromStr};

/// Room for the digits of a double, however they are padded.
const LONGEST_PLAIN_DECIMAL: usize = 40;
/// Room for all of a usual result but its digits.
const SIGN_AND_EXPONENT: usize = 8;

/// An exact input: `0.1`, `1e20`, `1.0D+20`, `1/3`, `10^10.5` or `10^(-39/8)`. It prints as it was written.
///
/// Mathematica's ``1.5`30.*^20`` is read too, and prints as `1.5e20`: the digits that are written count as exact.
#[derive(Clone)]
pub struct Number {
    text: String,
    /// A plain number is read when it is first needed: planning a large grid needs only `f64`s. Clones share the work.
    value: Arc<OnceLock<Box<Wide>>>,
}

impl Number {
    /// The value rounded to `digits` significant digits, at most 1,500.
    pub fn to_real(&self, digits: u32) -> Real {
        Real::new(self.value(), digits)
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        self.to_real(30).to_f64()
    }

    fn with_value(text: String, value: Wide) -> Self {
        Self { text, value: Arc::new(Box::new(value).into()) }
    }

    /// The shortest decimal that reads back as `value`.
    pub fn from_f64(value: f64) -> Result<Self, Error> {
        format!("{value:e}").parse()
    }

    /// A multiple of the value, whose text is only for messages.
    #[cfg(feature = "cli")]
    pub(crate) fn times(&self, count: i64) -> Self {
        Self::with_value(format!("{count} × {}", self.text), *self.value() * count)
    }

    pub(crate) fn value(&self) -> &Wide {
        self.value.get_or_init(|| Box::new(parse(&self.text).expect("the kernel reads every plain number")))
    }
}

/// Whether the text is a short decimal of moderate size, or the ratio of two.
fn is_plain(text: &str) -> bool {
    text.splitn(2, '/').all(|part| part.len() <= LONGEST_PLAIN_DECIMAL && part.parse().is_ok_and(f64::is_normal))
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let plain = Unmarked::of(text.trim()).text;
        if is_plain(&plain) {
            return Ok(Self { text: plain.into_owned(), value: Arc::default() });
        }
        match parse(&plain) {
            Ok(value) => Ok(Self::with_value(plain.into_owned(), value)),
            Err(cause) => Err(Error::refused(format!("{:?}: {cause}", text.chars().take(60).collect::<String>()))),
        }
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self::with_value(value.to_string(), Wide::int(value.into()))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Number").field(&self.text).finish()
    }
}

/// A result in decimal, such as `6.4962e-100` or `0`, right to one unit in its last place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Real(pub(crate) String);

impl Real {
    pub(crate) fn new(value: &Wide, digits: u32) -> Self {
        Self::of_decimal(&Decimal::new(value, digits), digits)
    }

    /// A decimal of about so many digits.
    fn of_decimal(decimal: &Decimal, digits: u32) -> Self {
        // A spectrum has many, and a string that grows would be copied several times.
        let mut text = String::with_capacity(digits.min(MAX_DIGITS) as usize + SIGN_AND_EXPONENT);
        // Writing to a string cannot fail.
        let _ = write!(text, "{decimal}");
        Self(text)
    }

    /// `value` down to the place of 10 to the power `place`.
    pub(crate) fn to_place(value: &Wide, place: i64) -> Self {
        Self(Decimal::to_place(value, place).to_string())
    }

    /// The same without the zeros at the end of its digits.
    pub(crate) fn short(self) -> Self {
        match self.0.split_once('e').filter(|(digits, _)| digits.contains('.')) {
            Some((digits, exponent)) => {
                Self(format!("{}e{exponent}", digits.trim_end_matches('0').trim_end_matches('.')))
            }
            None => self,
        }
    }

    /// The power of ten that the last digit stands for.
    pub(crate) fn last_place(&self) -> i64 {
        let (mantissa, exponent) = self.0.split_once('e').unwrap_or((&self.0, "0"));
        exponent.parse().unwrap_or(0) - mantissa.split_once('.').map_or(0, |(_, places)| places.len() as i64)
    }

    /// All the digits.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The nearest `f64`, which is zero or infinite beyond that type's range.
    pub fn to_f64(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A complex result. Both parts end at the last place of its modulus, so the smaller has fewer digits, or is `0`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "[Real; 2]")]
pub struct Complex {
    /// The real part.
    pub re: Real,
    /// The imaginary part.
    pub im: Real,
}

impl Complex {
    pub(crate) fn new(value: &number::Complex<Wide>, digits: u32) -> Self {
        let [re, im] = Decimal::complex(value, digits).map(|part| Real::of_decimal(&part, digits));
        Self { re, im }
    }
}

impl From<Complex> for [Real; 2] {
    fn from(value: Complex) -> Self {
        [value.re, value.im]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kernel_reads_every_plain_number() {
        let pieces = ["", "0", "17", ".", "-", "+", "e", "E-", "/", "400", " ", "inf"];
        let spell = |code: usize| (0..5).map(|place| pieces[code / pieces.len().pow(place) % pieces.len()]).collect();
        let plain: std::collections::BTreeSet<String> =
            (0..pieces.len().pow(5)).map(spell).filter(|text: &String| is_plain(text)).collect();
        assert!(plain.contains("-17./17") && plain.contains("+.17E-17"));
        plain.iter().for_each(|text| assert!(parse(text).is_ok(), "{text}"));
    }
}
