//! The spin that a series belongs to.

use crate::grid::Record;
use crate::{Error, Number};
use std::fmt;

/// A spin that is not zero, and the sense in which equatorial orbits go round it.
#[derive(Clone, Debug)]
pub struct Spin {
    a: Number,
    x: Number,
}

impl Spin {
    /// The spin `a` with orbits of `x` = 1 or −1. It is `None` for a = 0 and x = 1, the series without spin.
    pub fn new(a: Number, x: Number) -> Result<Option<Self>, Error> {
        if !(x.value().abs() - 1).is_zero() {
            return Err(Error::refused(format!("a series is of equatorial orbits, with x = 1 or -1, not x = {x}")));
        }
        match (a.value().is_zero(), x.value().is_negative()) {
            _ if a.to_f64().abs() >= 1.0 => Err(Error::refused(format!("|a| must be less than 1, not {a}"))),
            (true, true) => Err(Error::refused("without spin a series is of orbits with x = 1")),
            (is_zero, _) => Ok((!is_zero).then_some(Self { a, x })),
        }
    }

    /// The spin, in units of M.
    pub fn a(&self) -> &Number {
        &self.a
    }

    /// 1 or −1.
    pub fn x(&self) -> &Number {
        &self.x
    }

    /// Whether a record is of an orbit that the series with this spin, or with none, describes.
    pub(crate) fn selects(spin: Option<&Self>, record: &Record) -> bool {
        let is = |own: &Number, other: &Option<Number>| other.as_ref().is_some_and(|other| are_equal(own, other));
        spin.map_or_else(|| record.is_schwarzschild(), |spin| is(&spin.a, &record.a) && is(&spin.x, &record.x))
    }
}

/// One value can be written in ways that round differently, such as 0.9 and 9/10.
fn are_equal(first: &Number, second: &Number) -> bool {
    const DIGITS: u32 = 1200;
    first.to_string() == second.to_string() || first.to_real(DIGITS) == second.to_real(DIGITS)
}

impl PartialEq for Spin {
    fn eq(&self, other: &Self) -> bool {
        are_equal(&self.a, &other.a) && are_equal(&self.x, &other.x)
    }
}

/// Prints as `a = 0.9, x = 1`.
impl fmt::Display for Spin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a = {}, x = {}", self.a, self.x)
    }
}
