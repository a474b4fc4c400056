//! Products of powers and Γ functions of s, and their exact derivatives at s = 0.
//!
//! A factor logᵝ n in a sum is the β-th derivative of nˢ, so these turn integrals of powers into integrals with logs.

use crate::algebra::power;
use crate::closed_form::ClosedForm;
use crate::{Rational, ratio};

/// A function of s, held as its value and the derivatives of its logarithm at s = 0.
#[derive(Clone)]
pub(super) struct GammaProduct {
    value: ClosedForm,
    /// The power of √π in the value.
    roots_of_pi: i32,
    /// The first, second, … derivatives.
    log_derivatives: Vec<ClosedForm>,
}

impl GammaProduct {
    /// A constant, which will be differentiated up to `order` times.
    pub fn constant(value: ClosedForm, order: u32) -> Self {
        Self { value, roots_of_pi: 0, log_derivatives: vec![ClosedForm::default(); order as usize] }
    }

    /// This times base^((offset + slope · s) / 2).
    pub fn times_power(mut self, base: u32, offset: i64, slope: i64) -> Self {
        let root = ClosedForm::sqrt(if offset % 2 == 0 { 1 } else { base });
        self.value = self.value * root * power(&base.into(), offset.div_euclid(2));
        if let Some(first) = self.log_derivatives.first_mut() {
            *first = first.clone() + ClosedForm::log(base) * ratio(slope, 2);
        }
        self
    }

    /// This times Γ((offset + slope · s) / 2)^exponent, for a positive offset and an exponent of ±1.
    pub fn times_gamma(mut self, offset: i64, slope: i64, exponent: i64) -> Self {
        // Climb to the argument from Γ(1) or Γ(1/2).
        let half = offset % 2 == 1;
        let steps: Vec<Rational> = (2 - offset % 2..offset).step_by(2).map(|twice| ratio(twice, 2)).collect();
        self.value = self.value * power(&steps.iter().fold(Rational::ONE, |product, step| product * step), exponent);
        self.roots_of_pi += i32::from(half) * exponent as i32;
        let mut factor = ratio(-slope * exponent, 2);
        for (m, derivative) in (1u32..).zip(&mut self.log_derivatives) {
            // The m-th derivative of log Γ(t) is (−1)ᵐ (m−1)! ζ(m, t), with −ψ(t) for ζ(1, t).
            let start = match (m, half) {
                (1, false) => ClosedForm::euler_gamma(),
                (1, true) => ClosedForm::euler_gamma() + ClosedForm::log(4),
                (_, false) => ClosedForm::zeta(m),
                (_, true) => ClosedForm::zeta(m) * Rational::from((1 << m) - 1),
            };
            let hurwitz = steps.iter().fold(start, |rest, step| rest - power(step, -i64::from(m)).into());
            *derivative = derivative.clone() + hurwitz * factor.clone();
            factor *= ratio(-slope * i64::from(m), 2);
        }
        self
    }

    /// The derivatives at s = 0, from the zeroth on, by Leibniz's rule on f′ = f (log f)′.
    pub fn derivatives(self) -> Vec<ClosedForm> {
        assert!(self.roots_of_pi >= 0 && self.roots_of_pi % 2 == 0, "half-integer Γ functions come in pairs");
        let mut derivatives = vec![(0..self.roots_of_pi / 2).fold(self.value, |value, _| value * ClosedForm::pi())];
        for n in 0..self.log_derivatives.len() {
            let terms = (0..=n).map(|i| self.log_derivatives[i].clone() * derivatives[n - i].clone() * binomial(n, i));
            derivatives.push(terms.fold(ClosedForm::default(), |sum, term| sum + term));
        }
        derivatives
    }
}

pub(super) fn binomial(n: usize, k: usize) -> Rational {
    (0..k).fold(Rational::ONE, |product, i| product * ratio(n - i, i + 1))
}
