//! Between decimal digits and tolerances.

use super::margin;
use super::size::Size;
use super::tolerance::Tolerance;
use crate::{Error, limits};

impl Tolerance {
    /// What keeps `digits` digits right to one unit in the last place once they are rounded.
    pub fn of_digits(digits: u32) -> Result<Self, Error> {
        limits::check_digits(digits)?;
        Ok(Self::new(Size::two_to(-core::f64::consts::LOG2_10 * f64::from(digits)) / margin::DECIMAL_ROUNDING))
    }

    /// The inverse of [`Tolerance::of_digits`]: the digits that this keeps.
    pub fn digits(self) -> u32 {
        ((self * margin::DECIMAL_ROUNDING).bits() * core::f64::consts::LOG10_2) as u32
    }
}
