//! Olver's expansions of Jₙ(ne) and Jₙ′(ne) at large n, uniform in e (DLMF 10.20).

use super::large_argument_coefficients;
use crate::algebra::Laurent;
use crate::enhancement::{check_eccentricity, one_minus_square};
use crate::real::BigReal;
use crate::{Error, Rational, ratio};

const MOST_ORDERS: usize = 30;

/// The coefficients Aₖ, Bₖ, Cₖ and Dₖ at one eccentricity. With K orders the relative error falls as n^(−2K).
#[derive(Clone, Debug)]
pub struct UniformExpansion {
    e: BigReal,
    zeta: BigReal,
    /// (4ζ/x)^(1/4)
    amplitude: BigReal,
    coefficients: Vec<[BigReal; 4]>,
}

impl UniformExpansion {
    /// The first `orders` orders at 0 < `e` < 1, to the precision of `e`.
    pub fn new(e: &BigReal, orders: usize) -> Result<Self, Error> {
        check_eccentricity(e)?;
        if e.is_zero() || !(1..=MOST_ORDERS).contains(&orders) {
            return Err(Error::Refused(format!(
                "the uniform expansion needs e > 0 and from 1 to {MOST_ORDERS} orders"
            )));
        }
        // The poles at x = 0 cancel between the terms of each coefficient.
        let lost = (3 * orders + 2) as f64 * (4.0 - one_minus_square(e, 64).log2_abs());
        let bits = e.bits() + lost as usize;
        let root = one_minus_square(e, bits).sqrt();
        let rho = ((&root + 1) / e).ln() - &root;
        let zeta = (&rho * 3 / 2).pow_fraction(2, 3);
        let at_p =
            |polynomials: &[Laurent<Rational>]| polynomials.iter().map(|u| u.at(&root.powi(-1))).collect::<Vec<_>>();
        let debye = debye_polynomials(2 * orders).map(|polynomials| at_p(&polynomials));
        let airy: Vec<[Rational; 2]> = large_argument_coefficients().take(2 * orders).collect();
        // A and B pair Debye's U with Airy's v and u; C and D pair V with v and u.
        let product = |debye: &[BigReal], which: usize, order: usize| {
            (0..=order)
                .fold(BigReal::zero(bits), |sum, j| sum + &debye[order - j] / rho.powi(j as i64) * &airy[j][which])
        };
        let order = |k: usize| {
            let (a, b) = (product(&debye[0], 1, 2 * k), -product(&debye[0], 0, 2 * k + 1) / zeta.sqrt());
            let (c, d) = (-product(&debye[1], 1, 2 * k + 1) * zeta.sqrt(), product(&debye[1], 0, 2 * k));
            [a, b, c, d].map(|value| value.with_bits(e.bits()))
        };
        Ok(Self {
            e: e.clone(),
            amplitude: (zeta.sqrt() * 2 / &root).sqrt().with_bits(e.bits()),
            coefficients: (0..orders).map(order).collect(),
            zeta: zeta.with_bits(e.bits()),
        })
    }

    /// Jₙ(ne) and Jₙ′(ne) for real n > 0. `airy` gives Ai and Ai′, as [`airy`](super::airy) does.
    pub fn bessel(&self, n: &BigReal, airy: impl FnOnce(&BigReal) -> [BigReal; 2]) -> [BigReal; 2] {
        let third = n.with_bits(self.e.bits()).pow_fraction(1, 3);
        let [ai, ai_slope] = airy(&(third.powi(2) * &self.zeta));
        let [a, b, c, d] = [0, 1, 2, 3].map(|which| {
            self.coefficients.iter().rev().fold(BigReal::zero(self.e.bits()), |sum, order| sum / n / n + &order[which])
        });
        [
            (&ai * a / &third + &ai_slope * b / third.powi(5)) * &self.amplitude,
            (ai * c / third.powi(4) + ai_slope * d / third.powi(2)) * -2 / &self.e / &self.amplitude,
        ]
    }
}

/// Debye's Uₖ(p) and Vₖ(p), by DLMF 10.41.9 and 10.41.11.
fn debye_polynomials(count: usize) -> [Vec<Laurent<Rational>>; 2] {
    let p = Laurent::monomial;
    let (mut u, mut v) = (vec![p(0)], vec![p(0)]);
    for k in 1..count {
        let (last, slope) = (&u[k - 1], (p(2) - p(4)) * u[k - 1].derivative());
        let integrand = (p(0) - p(2) * (5, 1)) * last;
        let integral = Laurent::new(integrand.terms().map(|(power, c)| (power + 1, c * ratio(1, 8 * (power + 1)))));
        let next = slope.clone() * (1, 2) + integral;
        v.push(&next - (p(1) - p(3)) * last * (1, 2) - slope);
        u.push(next);
    }
    [u, v]
}
