//! Exact numbers: rational combinations of products of π, γ, ζ(3), ζ(5), …, and logarithms and square roots of primes.

mod parse;
mod print;
#[cfg(test)]
mod tests;

pub use parse::ParseError;
pub use print::Notation;

use crate::Rational;
use crate::real::BigReal;
use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Constant {
    Sqrt(u32),
    EulerGamma,
    Pi,
    Zeta(u32),
    Log(u32),
}

impl Constant {
    fn value(self, bits: usize) -> BigReal {
        match self {
            Self::Sqrt(prime) => BigReal::integer(prime, bits).sqrt(),
            Self::EulerGamma => BigReal::euler_gamma(bits),
            Self::Pi => BigReal::pi(bits),
            Self::Zeta(s) => BigReal::zeta(s, bits),
            Self::Log(prime) => BigReal::log_of(prime, bits),
        }
    }
}

/// Constants with their powers, none of them zero. A square root has the power 1.
type Product = BTreeMap<Constant, i32>;

/// An exact number in a normal form, so that `==` compares values. It parses from and displays as SymPy input.
///
/// ```
/// use emri_flux_asymptotics::closed_form::ClosedForm;
/// let x: ClosedForm = "-(3 + 77/3*log(4))/2".parse().unwrap();
/// assert_eq!(x.to_string(), "-3/2 - 77/3*log(2)");
/// assert_eq!(x.value(64).to_decimal(6), "-1.92908e1");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClosedForm(BTreeMap<Product, Rational>);

impl ClosedForm {
    /// π.
    pub fn pi() -> Self {
        Self::constant(Constant::Pi)
    }

    /// Euler's constant γ.
    pub fn euler_gamma() -> Self {
        Self::constant(Constant::EulerGamma)
    }

    /// ζ(3).
    pub fn zeta3() -> Self {
        Self::zeta(3)
    }

    /// ζ(s) for s ≥ 2. Even values are powers of π, by (n + 1/2) ζ(2n) = Σ ζ(2k) ζ(2n − 2k).
    pub(crate) fn zeta(s: u32) -> Self {
        if s % 2 == 1 {
            return Self::constant(Constant::Zeta(s));
        }
        let mut even = vec![crate::ratio(1, 6)];
        for n in 2..=s / 2 {
            let products = even.iter().zip(even.iter().rev()).fold(Rational::ZERO, |sum, (a, b)| sum + a * b);
            even.push(products * crate::ratio(2, 2 * n + 1));
        }
        Self::term(Product::from([(Constant::Pi, s as i32)]), even.pop().unwrap_or_default())
    }

    /// The logarithm of a positive integer, as a sum over its prime factors.
    pub fn log(n: u32) -> Self {
        prime_factors(n).into_iter().fold(Self::default(), |sum, prime| sum + Self::constant(Constant::Log(prime)))
    }

    /// The square root of a positive integer.
    pub fn sqrt(n: u32) -> Self {
        let roots = prime_factors(n).into_iter().map(|prime| Self::constant(Constant::Sqrt(prime)));
        roots.fold(Rational::ONE.into(), |product, root| product * root)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The value, if it is rational.
    pub fn as_rational(&self) -> Option<Rational> {
        self.0.keys().all(Product::is_empty).then(|| self.0.values().next().cloned().unwrap_or_default())
    }

    /// Each rational coefficient with the product of constants that it multiplies.
    pub fn terms(&self) -> impl Iterator<Item = (&Rational, ClosedForm)> {
        self.0.iter().map(|(product, coefficient)| (coefficient, Self::term(product.clone(), Rational::ONE)))
    }

    /// 1/x, if x is a single term.
    pub fn inverse(&self) -> Option<Self> {
        let (product, coefficient) = self.0.first_key_value().filter(|_| self.0.len() == 1)?;
        let inverted = product.iter().map(|(&constant, power)| (constant, -power)).collect();
        Some(Self::term(inverted, Rational::ONE / coefficient))
    }

    /// The value to `bits`, however much the terms cancel (up to 2¹⁶ bits of it).
    pub fn value(&self, bits: usize) -> BigReal {
        let mut guard = 64;
        loop {
            let wide = bits + guard;
            let (mut sum, mut largest) = (BigReal::zero(wide), f64::NEG_INFINITY);
            for (product, coefficient) in &self.0 {
                let powers = product.iter().map(|(constant, &power)| constant.value(wide).powi(power.into()));
                let term = powers.fold(BigReal::rational(coefficient, wide), |term, power| term * power);
                largest = largest.max(term.log2_abs());
                sum += term;
            }
            if self.is_zero() || largest - sum.log2_abs() < (guard - 16) as f64 || guard > 1 << 16 {
                return sum.with_bits(bits);
            }
            guard *= 4;
        }
    }

    fn constant(constant: Constant) -> Self {
        Self::term(Product::from([(constant, 1)]), Rational::ONE)
    }

    fn term(product: Product, coefficient: Rational) -> Self {
        let mut single = Self::default();
        single.add_term(product, coefficient);
        single
    }

    fn add_term(&mut self, mut product: Product, mut coefficient: Rational) {
        product.retain(|constant, power| {
            if let Constant::Sqrt(prime) = *constant {
                let (whole, scale) = (power.div_euclid(2), Rational::from(prime));
                let scale = scale.pow(whole.unsigned_abs() as usize);
                coefficient = if whole < 0 { &coefficient / scale } else { &coefficient * scale };
                *power = power.rem_euclid(2);
            }
            *power != 0
        });
        let sum = self.0.remove(&product).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(product, sum);
        }
    }
}

/// The prime factors of `n`, repeated and in rising order.
pub(crate) fn prime_factors(mut n: u32) -> Vec<u32> {
    let mut factors = Vec::new();
    for divisor in 2..=n.isqrt() {
        while n.is_multiple_of(divisor) {
            factors.push(divisor);
            n /= divisor;
        }
    }
    factors.extend((n > 1).then_some(n));
    factors
}

impl From<Rational> for ClosedForm {
    fn from(value: Rational) -> Self {
        Self::term(Product::new(), value)
    }
}

impl Add for ClosedForm {
    type Output = Self;
    fn add(mut self, other: Self) -> Self {
        for (product, coefficient) in other.0 {
            self.add_term(product, coefficient);
        }
        self
    }
}

impl Neg for ClosedForm {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.into_iter().map(|(product, coefficient)| (product, -coefficient)).collect())
    }
}

impl Sub for ClosedForm {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for ClosedForm {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let mut result = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut product = left.clone();
                for (&constant, power) in right {
                    *product.entry(constant).or_default() += power;
                }
                result.add_term(product, a * b);
            }
        }
        result
    }
}

impl Mul<Rational> for ClosedForm {
    type Output = Self;
    fn mul(self, factor: Rational) -> Self {
        self * Self::from(factor)
    }
}
