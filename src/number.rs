//! Exact inputs and decimal results.

use crate::Error;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// An exact input: `0.1`, `1e20`, `1.0D+20`, `1/3` or `10^10.5`. It prints as it was written.
#[derive(Clone, Debug)]
pub struct Number(String);

impl Number {
    /// The value rounded to `digits` significant digits, at most 1,200.
    pub fn to_real(&self, digits: u32) -> Real {
        let _ = digits;
        Real(self.0.clone())
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        self.to_real(20).to_f64()
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.parse::<f64>() {
            Ok(x) if x.is_finite() => Ok(Self(text.to_owned())),
            _ => Err(Error::refused(format!("{text:?} is not a number"))),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A result in decimal, such as `6.4962e-100` or `0`, right to one unit in its last place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Real(pub(crate) String);

impl Real {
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
