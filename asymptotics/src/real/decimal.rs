//! Decimal input and output.

use super::{BigReal, bits_for};
use crate::Integer;
use dashu_base::UnsignedAbs;
use std::fmt;

const LARGEST_EXPONENT: i64 = 100_000_000;

impl BigReal {
    /// Reads a decimal such as `-12.5` or `6.4e-100`, rounded to `bits`.
    pub fn parse(text: &str, bits: usize) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent = exponent.parse::<i64>().ok().filter(|x| (-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(x))?;
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = format!("{whole}{fraction}");
        if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        let size = Self::integer(digits.parse::<Integer>().ok()?, bits + 16)
            .times_power_of_ten(exponent - fraction.len() as i64)
            .with_bits(bits);
        Some(if mantissa.starts_with('-') { -size } else { size })
    }

    /// The value rounded to `digits` significant digits, as `-1.25e1`; zero is `0`.
    pub fn to_decimal(&self, digits: u32) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let length = digits.max(1) as usize;
        let wide = self.with_bits(self.bits().max(bits_for(digits)) + 32);
        let figures_at =
            |exponent: i64| wide.times_power_of_ten(length as i64 - 1 - exponent).round().unsigned_abs().to_string();
        // The first guess errs low, and rounding 9.99… up may add one more figure.
        let mut exponent = (self.log10_abs() - 1e-6).floor() as i64;
        let mut figures = figures_at(exponent);
        if figures.len() > length {
            exponent += 1;
            figures = figures_at(exponent);
        }
        let sign = if self.is_negative() { "-" } else { "" };
        let point = if length > 1 { "." } else { "" };
        format!("{sign}{}{point}{}e{exponent}", &figures[..1], &figures[1..])
    }

    fn times_power_of_ten(&self, power: i64) -> Self {
        let scale = Self::integer(10, self.bits()).powi(power.abs());
        if power < 0 { self / scale } else { self * scale }
    }
}

/// Prints the digits that the precision holds, or as many significant digits as the format's precision asks.
impl fmt::Display for BigReal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_decimal(f.precision().unwrap_or(self.bits() * 3 / 10) as u32))
    }
}

impl fmt::Debug for BigReal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
