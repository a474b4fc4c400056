//! The sums H of `eqn:Hfunctions` as x = 1 − e² → 0, and the enhancement functions built from them.
//!
//! With ξ = nρ and ρ = x^(3/2) (1/3 + x/5 + …), the first order of the uniform expansion gives
//!
//! ```text
//! J² = W₀(ξ) / (2πn√x),    J′² = √x W₁(ξ) / (2πn e²),    JJ′ = W₂(ξ) / (2πn e),
//! ```
//!
//! where W is 2ξ/π times K²_{1/3}, K²_{2/3} or K_{1/3} K_{2/3}: the Airy functions, written as Bessel's K. The sum over n
//! becomes the Mellin transform M(a) = ∫ ξ^(a−1) W dξ.

use super::large_argument_coefficients;
use super::mellin::{GammaProduct, binomial};
use crate::algebra::power;
use crate::closed_form::ClosedForm;
use crate::enhancement::Function;
use crate::{Error, Rational, ratio};

const HIGHEST_ALPHA: u32 = 100;
const HIGHEST_BETA: u32 = 8;

/// The Bessel functions in a sum, all of order n and argument ne.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Product {
    /// J², in H₀.
    Squared = 0,
    /// J′², in H₁.
    SlopeSquared = 1,
    /// JJ′, in H₂.
    Mixed = 2,
}

impl Product {
    /// Those of H₀, H₁ and H₂.
    pub const ALL: [Self; 3] = [Self::Squared, Self::SlopeSquared, Self::Mixed];
}

/// What is done with the Airy functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// The paper's estimate: expand them at large argument, keep the terms whose integrals converge, and drop all of
    /// the uniform expansion but A₀ and D₀.
    LargeArgument,
    /// Integrate them as they are, which gives the true coefficients.
    Exact,
}

/// x^(−`twice_power` / 2) Σ (`leading[j]` + `next[j]` x + …) logʲ x, as x = 1 − e² → 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Singularity {
    /// Twice the singular exponent.
    pub twice_power: u32,
    /// The leading coefficients, by power of log x.
    pub leading: Vec<ClosedForm>,
    /// Those one power of x later. They are left out for α = 1, where the sum's finite part can be as large.
    pub next: Vec<ClosedForm>,
}

/// H = Σ n^α logᵝ(n/2) times a product of Bessel functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BesselSum {
    /// β.
    pub beta: u32,
    /// The product.
    pub product: Product,
    /// α.
    pub alpha: u32,
}

type Fraction = (i64, i64);

/// `eqn:gxfunc` to the first relative order in x, as (product, power of n, coefficient, relative coefficient of x).
/// Each term has the power of x that makes it as singular as the rest. Its n²x J′² is x² smaller.
const LEADING_PARTS: [(Product, u32, Fraction, Fraction); 4] = [
    (Product::Squared, 2, (1, 6), (3, 1)),
    (Product::Squared, 4, (1, 2), (2, 1)),
    (Product::SlopeSquared, 4, (1, 2), (1, 1)),
    (Product::Mixed, 3, (-1, 2), (9, 2)),
];

impl BesselSum {
    /// The 18 sums in f, φ, F and χ.
    pub fn of_the_paper() -> Vec<Self> {
        let parts = LEADING_PARTS.iter().map(|part| (part.0, part.1)).chain([(Product::SlopeSquared, 2)]);
        let in_each = |(product, n_power)| {
            [(0, 0), (1, 0), (2, 0), (2, 1)].map(|(k, beta)| Self { product, alpha: n_power + k, beta })
        };
        parts.flat_map(in_each).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// How the sum grows, for 1 ≤ α ≤ 100 and β ≤ 8.
    pub fn singularity(self, treatment: Treatment) -> Result<Singularity, Error> {
        if !(1..=HIGHEST_ALPHA).contains(&self.alpha) || self.beta > HIGHEST_BETA {
            return Err(Error::Refused(format!(
                "alpha must be from 1 to {HIGHEST_ALPHA} and beta at most {HIGHEST_BETA}"
            )));
        }
        let (twice_power, from_e) = match self.product {
            Product::Squared => (3 * self.alpha + 1, ratio(0, 1)),
            Product::SlopeSquared => (3 * self.alpha - 1, ratio(1, 1)),
            Product::Mixed => (3 * self.alpha, ratio(1, 2)),
        };
        let leading = self.leading(treatment);
        if self.alpha == 1 {
            return Ok(Singularity { twice_power, leading, next: Vec::new() });
        }
        // ρ^(−α−s) has the relative term −(3/5)(α + s) x.
        let mut next = Vec::new();
        add(&mut next, &leading, from_e - ratio(3 * self.alpha, 5));
        if self.beta > 0 {
            add(&mut next, &Self { beta: self.beta - 1, ..self }.leading(treatment), ratio(3 * self.beta, -5));
        }
        // C₀, which the paper drops, adds −J/(5n) to J′.
        let lower = |product| Self { product, alpha: self.alpha - 1, ..self }.leading(treatment);
        match (treatment, self.product) {
            (Treatment::Exact, Product::SlopeSquared) => add(&mut next, &lower(Product::Mixed), ratio(-2, 5)),
            (Treatment::Exact, Product::Mixed) => add(&mut next, &lower(Product::Squared), ratio(-1, 5)),
            _ => {}
        }
        Ok(Singularity { twice_power, leading, next })
    }

    /// The coefficients of logʲ x in the β-th derivative of 3^α (3/2)ˢ x^(−3s/2) M(α + s) / 2π.
    fn leading(self, treatment: Treatment) -> Vec<ClosedForm> {
        let (alpha, beta) = (i64::from(self.alpha), self.beta as usize);
        let over_pi = ClosedForm::pi().inverse().unwrap_or_default();
        let front = |factor: ClosedForm| {
            GammaProduct::constant(factor * over_pi.clone(), self.beta)
                .times_power(3, 2 * alpha, 2)
                .times_power(2, -2, -2)
        };
        let mut derivatives = Vec::new();
        match treatment {
            Treatment::Exact => derivatives = self.airy_integral(front(Rational::ONE.into())).derivatives(),
            // W = exp(−2ξ) Σ wⱼ ξ⁻ʲ gives M(a) = Σ wⱼ Γ(a − j) / 2^(a−j).
            Treatment::LargeArgument => {
                for (twice, w) in (1..=alpha).rev().map(|left| 2 * left).zip(self.large_argument_series()) {
                    let term = front(w.into()).times_gamma(twice, 2, 1).times_power(2, -twice, -2);
                    add(&mut derivatives, &term.derivatives(), Rational::ONE);
                }
            }
        }
        (0..=beta)
            .map(|j| derivatives[beta - j].clone() * (binomial(beta, j) * power(&ratio(-3, 2), j as i64)))
            .collect()
    }

    /// `front` times M(α + s), by DLMF 10.43.26 and the triplication formula for Γ.
    fn airy_integral(self, front: GammaProduct) -> GammaProduct {
        let a = i64::from(self.alpha);
        let common = front.times_power(2, 2 * a, 2).times_gamma(2 * a + 2, 2, -1);
        match self.product {
            Product::Squared => common.times_power(3, -3 * a, -3).times_gamma(3 * a + 1, 3, 1).times_gamma(a + 1, 1, 1),
            Product::SlopeSquared => common
                .times_power(3, -3 * a, -3)
                .times_gamma(3 * a + 3, 3, 1)
                .times_gamma(3 * a - 1, 3, 1)
                .times_gamma(3 * a + 1, 3, -1)
                .times_gamma(a + 1, 1, 1),
            Product::Mixed => common.times_power(3, -3 * a - 1, -3).times_gamma(3 * a + 2, 3, 1).times_gamma(a, 1, 1),
        }
    }

    /// The first α of the wⱼ.
    fn large_argument_series(self) -> Vec<Rational> {
        let airy: Vec<[Rational; 2]> = large_argument_coefficients().take(self.alpha as usize).collect();
        let (left, right) =
            (usize::from(self.product == Product::SlopeSquared), usize::from(self.product != Product::Squared));
        let product = |j: usize| (0..=j).fold(Rational::ZERO, |sum, i| sum + &airy[i][left] * &airy[j - i][right]);
        (0..airy.len()).map(|j| if j % 2 == 0 { product(j) } else { -product(j) }).collect()
    }
}

/// How a moment of g(n, e), or χ, grows.
pub fn singularity(function: Function, treatment: Treatment) -> Result<Singularity, Error> {
    function.check()?;
    let (k, beta) = match function {
        Function::Moment(k) => (k, 0),
        Function::Chi => (2, 1),
        _ => return Err(Error::Refused(format!("{function} is not a sum of g(n, e), so it has no Airy analysis"))),
    };
    let mut whole = Singularity { twice_power: 0, leading: Vec::new(), next: Vec::new() };
    for (product, n_power, coefficient, relative) in LEADING_PARTS {
        let part = BesselSum { product, alpha: n_power + k, beta }.singularity(treatment)?;
        let coefficient = ratio(coefficient.0, coefficient.1 << k);
        add(&mut whole.leading, &part.leading, coefficient.clone());
        add(&mut whole.next, &part.leading, &coefficient * ratio(relative.0, relative.1));
        add(&mut whole.next, &part.next, coefficient);
        // The first part has no factor of x.
        whole.twice_power = if whole.twice_power == 0 { part.twice_power } else { whole.twice_power };
    }
    Ok(whole)
}

fn add(sum: &mut Vec<ClosedForm>, terms: &[ClosedForm], factor: Rational) {
    sum.resize(sum.len().max(terms.len()), ClosedForm::default());
    for (sum, term) in sum.iter_mut().zip(terms) {
        *sum = std::mem::take(sum) + term.clone() * factor.clone();
    }
}

impl std::fmt::Display for BesselSum {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "H{}({},{})", self.product as u8, self.alpha, self.beta)
    }
}
