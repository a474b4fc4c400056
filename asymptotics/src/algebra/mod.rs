//! Polynomials and truncated series, in which the derivations are done.

mod laurent;
mod series;

pub(crate) use laurent::Laurent;
pub(crate) use series::Series;

use crate::real::BigReal;
use crate::{Integer, Rational};

/// The arithmetic that numbers and series share, so that one formula gives both a value and an exact expansion.
pub(crate) trait Ring: Clone {
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn scaled(&self, factor: &Rational) -> Self;
}

impl Ring for Rational {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn scaled(&self, factor: &Rational) -> Self {
        self * factor
    }
}

impl Ring for BigReal {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn scaled(&self, factor: &Rational) -> Self {
        self * factor
    }
}

pub(crate) fn factorial(n: usize) -> Integer {
    (1..=n).map(Integer::from).product()
}

/// An integer power of a fraction that is not zero.
pub(crate) fn power(base: &Rational, exponent: i64) -> Rational {
    let size = base.pow(exponent.unsigned_abs() as usize);
    if exponent < 0 { Rational::ONE / size } else { size }
}
