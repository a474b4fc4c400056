//! What each method gives: a value with its error.

use crate::real::BigReal;
use std::f64::consts::LOG10_2;

/// A number with the logarithm of its likely error.
pub(super) struct Estimate {
    pub value: BigReal,
    pub log10_error: f64,
}

impl Estimate {
    /// A sum whose truncation error and largest term have these common logarithms.
    pub fn new(value: BigReal, truncation: f64, largest: f64) -> Self {
        let rounding = largest - (value.bits() - 32) as f64 * LOG10_2;
        Self { value, log10_error: truncation.max(rounding) }
    }

    pub fn digits(&self) -> f64 {
        if self.log10_error == f64::NEG_INFINITY { f64::INFINITY } else { self.value.log10_abs() - self.log10_error }
    }
}
