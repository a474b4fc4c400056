//! Polynomials in a variable and its inverse.

use super::Ring;
use crate::real::BigReal;
use crate::{Rational, ratio};
use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

/// Σ cⱼ wʲ over finitely many j of either sign. A pair of integers on the right of `*` is a fraction.
#[derive(Clone, Debug)]
pub(crate) struct Laurent<R>(BTreeMap<i64, R>);

impl<R: Ring> Laurent<R> {
    /// The sum of these (power, coefficient) terms.
    pub fn new(terms: impl IntoIterator<Item = (i64, R)>) -> Self {
        let mut sum = BTreeMap::new();
        for (power, coefficient) in terms {
            sum.entry(power).and_modify(|known: &mut R| *known = known.plus(&coefficient)).or_insert(coefficient);
        }
        Self(sum)
    }

    pub fn constant(value: &R) -> Self {
        Self::new([(0, value.clone())])
    }

    pub fn terms(&self) -> impl Iterator<Item = (i64, &R)> {
        self.0.iter().map(|(&power, coefficient)| (power, coefficient))
    }

    pub fn derivative(&self) -> Self {
        Self::new(self.terms().filter(|term| term.0 != 0).map(|(power, c)| (power - 1, c.scaled(&power.into()))))
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::new(self.terms().map(|(power, c)| (power, c.scaled(factor))))
    }
}

impl Laurent<Rational> {
    /// The variable to a power.
    pub fn monomial(power: i64) -> Self {
        Self::new([(power, Rational::ONE)])
    }

    pub fn at(&self, w: &BigReal) -> BigReal {
        self.terms().fold(BigReal::zero(w.bits()), |sum, (power, coefficient)| sum + w.powi(power) * coefficient)
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, |$left:ident, $right:ident| $result:expr) => {
        impl<R: Ring> $Op<&Laurent<R>> for &Laurent<R> {
            type Output = Laurent<R>;
            fn $op(self, $right: &Laurent<R>) -> Laurent<R> {
                let $left = self;
                $result
            }
        }
        impl<R: Ring> $Op<Laurent<R>> for &Laurent<R> {
            type Output = Laurent<R>;
            fn $op(self, right: Laurent<R>) -> Laurent<R> {
                self.$op(&right)
            }
        }
        impl<R: Ring> $Op<&Laurent<R>> for Laurent<R> {
            type Output = Laurent<R>;
            fn $op(self, right: &Laurent<R>) -> Laurent<R> {
                (&self).$op(right)
            }
        }
        impl<R: Ring> $Op for Laurent<R> {
            type Output = Laurent<R>;
            fn $op(self, right: Laurent<R>) -> Laurent<R> {
                (&self).$op(&right)
            }
        }
    };
}

operator!(Add add, |a, b| Laurent::new(a.terms().chain(b.terms()).map(|(power, c)| (power, c.clone()))));
operator!(Sub sub, |a, b| a.add(b.scaled(&Rational::NEG_ONE)));
operator!(Mul mul, |a, b| product(a, b));

fn product<R: Ring>(a: &Laurent<R>, b: &Laurent<R>) -> Laurent<R> {
    Laurent::new(a.terms().flat_map(|(i, left)| b.terms().map(move |(j, right)| (i + j, left.times(right)))))
}

impl<R: Ring> Mul<(i64, i64)> for Laurent<R> {
    type Output = Self;
    fn mul(self, (numerator, denominator): (i64, i64)) -> Self {
        self.scaled(&ratio(numerator, denominator))
    }
}
