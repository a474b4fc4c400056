//! Exact power series that are even or odd in their variable.

use super::Ring;
use crate::{Integer, Rational, ratio};
use dashu_base::Gcd;

/// t^lowest (c₀ + c₁t² + c₂t⁴ + …), which knows where it is truncated: a result has only the terms that its operands
/// determine. The coefficients share a denominator, since reducing each fraction would cost more than all the rest.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    lowest: i64,
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Series {
    pub fn new(lowest: i64, mut numerators: Vec<Integer>, denominator: Integer) -> Self {
        let zeros = numerators.iter().take_while(|numerator| numerator.is_zero()).count();
        numerators.drain(..zeros);
        Self { lowest: lowest + 2 * zeros as i64, numerators, denominator }
    }

    /// t^lowest times a polynomial in t², padded with zeros to `terms` terms.
    pub fn polynomial(lowest: i64, coefficients: &[i64], terms: usize) -> Self {
        Self::new(lowest, (0..terms).map(|k| coefficients.get(k).copied().unwrap_or(0).into()).collect(), Integer::ONE)
    }

    /// (1 + sign · t²)^(twice_power / 2).
    pub fn binomial(sign: i64, twice_power: i64, terms: usize) -> Self {
        let denominator = Integer::ONE << if twice_power % 2 == 0 { 0 } else { 2 * terms };
        let mut numerators = vec![denominator.clone()];
        for k in 1..terms {
            numerators.push(&numerators[k - 1] * (sign * (twice_power + 2 - 2 * k as i64)) / (2 * k));
        }
        Self::new(0, numerators, denominator)
    }

    /// The first power that is not known.
    fn order(&self) -> i64 {
        self.lowest + 2 * self.numerators.len() as i64
    }

    fn numerator(&self, power: i64) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        usize::try_from(power - self.lowest).map_or(&ZERO, |offset| &self.numerators[offset / 2])
    }

    /// The coefficients of t⁰, t², … of an even series that knows `terms` of them.
    pub fn coefficients(&self, terms: usize) -> Vec<Rational> {
        (0..terms as i64).map(|k| ratio(self.numerator(2 * k).clone(), self.denominator.clone())).collect()
    }

    /// The first `terms` terms.
    pub fn truncated(&self, terms: usize) -> Self {
        Self::new(self.lowest, self.numerators.iter().take(terms).cloned().collect(), self.denominator.clone())
    }

    /// Multiplies each term by a function of its power.
    pub fn weighted(&self, weight: impl Fn(i64) -> Integer) -> Self {
        let terms = self.numerators.iter().zip((self.lowest..).step_by(2));
        Self::new(self.lowest, terms.map(|(c, power)| c * weight(power)).collect(), self.denominator.clone())
    }

    /// Changes to a variable s in which tʳ = sʳ Σ wᵢ s²ⁱ, with integers w₀ = 1 and wᵢ₊₁ / wᵢ = `step`(r, i).
    pub fn substituted(&self, step: fn(i64, i64) -> (i64, i64)) -> Self {
        let mut numerators = vec![Integer::ZERO; self.numerators.len()];
        for (k, numerator) in self.numerators.iter().enumerate() {
            let mut term = numerator.clone();
            for (i, sum) in numerators[k..].iter_mut().enumerate() {
                *sum += &term;
                let (above, below) = step(self.lowest + 2 * k as i64, i as i64);
                term = term * above / below;
            }
        }
        Self::new(self.lowest, numerators, self.denominator.clone())
    }
}

impl Ring for Series {
    fn plus(&self, other: &Self) -> Self {
        assert!((self.lowest - other.lowest) % 2 == 0, "an even series added to an odd one");
        let common = Integer::from((&self.denominator).gcd(&other.denominator));
        let (left, right) = (&other.denominator / &common, &self.denominator / &common);
        let lowest = self.lowest.min(other.lowest);
        let powers = (lowest..self.order().min(other.order())).step_by(2);
        let sums = powers.map(|power| self.numerator(power) * &left + other.numerator(power) * &right).collect();
        Self::new(lowest, sums, &self.denominator * left)
    }

    fn times(&self, other: &Self) -> Self {
        let mut numerators = vec![Integer::ZERO; self.numerators.len().min(other.numerators.len())];
        for (i, left) in self.numerators.iter().enumerate().take(numerators.len()).filter(|term| !term.1.is_zero()) {
            for (sum, right) in numerators[i..].iter_mut().zip(&other.numerators).filter(|term| !term.1.is_zero()) {
                *sum += left * right;
            }
        }
        Self::new(self.lowest + other.lowest, numerators, &self.denominator * &other.denominator)
    }

    fn scaled(&self, factor: &Rational) -> Self {
        let numerators = self.numerators.iter().map(|numerator| numerator * factor.numerator()).collect();
        Self::new(self.lowest, numerators, &self.denominator * factor.denominator())
    }
}
