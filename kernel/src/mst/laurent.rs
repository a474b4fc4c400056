//! The two Floquet solutions of the Regge-Wheeler equation, y^(μ+1) Σ cⱼ yʲ with y = r/2, c₀ = 1 and μ = ν or −ν − 1.
//!
//! They are the MST sums rearranged in powers of r, and they are real. With sⱼ = μ + 1 + j and L = l(l + 1),
//!
//! ε² cⱼ₋₂ + [s(s − 1) − L]ⱼ cⱼ + [L + 3 + 3s − 2s²]ⱼ₊₁ cⱼ₊₁ + [(s − 3)(s + 1)]ⱼ₊₂ cⱼ₊₂ = 0.
//!
//! The row j = 0 is the condition on ν. The others are eliminated from both far ends toward it.

use super::recurrence::Index;
use crate::Error;
use crate::number::{Complex, Real};
use crate::workspace::Scratch;

/// The radii, as y = r/2, on which the series must hold.
#[derive(Clone, Copy)]
pub(crate) struct Annulus {
    pub inner: f64,
    pub outer: f64,
}

pub(crate) struct Floquet<'a, T> {
    pub mu: Index<T>,
    /// cⱼ from j = −`below` up.
    pub coefficients: &'a [T],
    pub below: usize,
}

/// The first j at which a product of `ratio(1)`, `ratio(2)`, … has passed its peak and is `bits` bits below 1.
pub(super) fn terms_until(bits: f64, ratio: impl Fn(f64) -> f64) -> usize {
    let (mut product, mut exponent) = (1.0, 0);
    let last = (1..100_000).find(|&j| {
        let ratio = ratio(j as f64).max(1e-300);
        let (mantissa, octaves) = libm::frexp(product * ratio);
        (product, exponent) = (mantissa, exponent + octaves);
        ratio < 0.7 && f64::from(exponent) < -bits
    });
    last.unwrap_or(100_000)
}

impl<'a, T: Real> Floquet<'a, T> {
    /// How many powers below and above y^(μ+1) give `bits` bits.
    fn extent(l: i64, growing: bool, epsilon: f64, annulus: Annulus, bits: f64) -> (usize, usize) {
        let (order, resonance) = (l as f64, 2 * l as usize + 1);
        // The overlap with the MST sums weighs cⱼ by |j| powers of ε, much as a radius 1/ε would.
        let below = terms_until(bits, |j| (order + j + 2.0) / j * epsilon.max(1.0 / annulus.inner));
        // The rising powers follow a spherical Bessel function of ωr.
        let z = epsilon * annulus.outer;
        let shift = if growing { 2.0 * order + 1.0 } else { -2.0 * order - 1.0 };
        let above = |bits| 2 * terms_until(bits, |k| z * z / (2.0 * k * (2.0 * k + shift).abs()));
        // Where s meets the other solution's power the pivot is of order ε², and the rows next to it all count.
        let past_resonance = above(bits + libm::log2(annulus.outer));
        match growing {
            true if below + 2 >= resonance => (below.max(resonance) + 3, above(bits)),
            false if past_resonance + 2 >= resonance => (below, past_resonance.max(resonance) + 4),
            _ => (below, above(bits)),
        }
    }

    pub fn new(
        l: i64,
        mu: Index<T>,
        epsilon: T,
        annulus: Annulus,
        bits: f64,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        let (below, above) = Self::extent(l, mu.whole > 0, epsilon.to_lanes().highest(), annulus, bits);
        let coefficients = scratch.take::<T>(below + above + 1)?;
        let (product, epsilon_squared, delta) = (l * (l + 1), epsilon.square(), mu.offset);
        // The polynomials in s = k + δ, with their integer parts summed exactly.
        let (square, minus_two_squares) = (delta.square(), delta.square() * -2);
        let diagonal = |k: i64| square + delta * (2 * k - 1) + (k * (k - 1) - product);
        let next = |k: i64| minus_two_squares + delta * (3 - 4 * k) + (product + 3 + 3 * k - 2 * k * k);
        let after_next = |k: i64| square + delta * (2 * k - 2) + (k - 3) * (k + 1);
        // Row j gives cⱼ = p c(one nearer to 0) + q c(two nearer).
        let mut scratch = scratch.rest();
        let (falling, rising) = (scratch.take::<[T; 2]>(below)?, scratch.take::<[T; 2]>(above)?);
        let zero = [T::int(0); 2];
        let (mut near, mut far) = (zero, zero);
        for (index, row) in rising.iter_mut().enumerate().rev() {
            let k = mu.whole + 2 + index as i64;
            let outer = after_next(k + 2);
            let link = next(k + 1) + outer * far[0];
            let inverse = -(diagonal(k) + outer * far[1] + link * near[0]).recip();
            *row = [link * near[1] * inverse, epsilon_squared * inverse];
            (near, far) = (*row, near);
        }
        let first_above = near;
        (near, far) = (zero, zero);
        for (index, row) in falling.iter_mut().enumerate().rev() {
            let k = mu.whole - index as i64;
            let link = epsilon_squared * far[0];
            let inverse = -(diagonal(k) + epsilon_squared * far[1] + link * near[0]).recip();
            *row = [(next(k + 1) + link * near[1]) * inverse, after_next(k + 2) * inverse];
            (near, far) = (*row, near);
        }
        // c₁ and c₋₁ depend on each other.
        let minus_one = (near[0] + near[1] * first_above[0]) / (T::int(1) - near[1] * first_above[1]);
        (coefficients[below - 1], coefficients[below]) = (minus_one, T::int(1));
        for (index, [p, q]) in (below + 1..).zip(rising.iter()) {
            coefficients[index] = *p * coefficients[index - 1] + *q * coefficients[index - 2];
        }
        for (index, [p, q]) in (0..below - 1).rev().zip(&falling[1..]) {
            coefficients[index] = *p * coefficients[index + 1] + *q * coefficients[index + 2];
        }
        Ok(Self { mu, coefficients, below })
    }

    /// The coefficient of y^(μ+1+iε) in e^(iωr*) times this solution, which is what the MST sums give.
    ///
    /// e^(iωr*) = y^(iε) Σ (iεy)ᵏ/k! Σ binomial(iε, i) (−y)⁻ⁱ, and each power of ε counts toward `order`.
    pub fn overlap(&self, epsilon: T, order: usize, mut scratch: Scratch) -> Result<Complex<T>, Error> {
        let powers = scratch.take::<T>(order + 1)?;
        powers[0] = T::int(1);
        for k in 1..=order {
            powers[k] = powers[k - 1] * epsilon / if k % 2 == 0 { -(k as i64) } else { k as i64 };
        }
        let (mut sum, mut binomial) = (Complex::real(T::int(0)), Complex::real(T::int(1)));
        for i in 0..=order {
            // cⱼ holds ε^j for j > 0, so k = i − j adds up to order i at least.
            let mut parts = [T::int(0); 2];
            for (k, &power) in powers.iter().enumerate() {
                if let Some(&c) = (self.below + i).checked_sub(k).and_then(|index| self.coefficients.get(index)) {
                    parts[k % 2] = parts[k % 2] + c * power;
                }
            }
            sum = sum + binomial * Complex::new(parts[0], parts[1]);
            binomial = binomial * Complex::new(T::int(i as i64), -epsilon) / (i as i64 + 1);
        }
        Ok(sum)
    }

    /// The solution and its derivative in y, both without the factor y^(μ+1).
    pub fn at(&self, y: T) -> [T; 2] {
        let (mut value, mut slope) = (T::int(0), T::int(0));
        for (index, &c) in self.coefficients.iter().enumerate().rev() {
            value = value * y + c;
            slope = slope * y + c * self.mu.plus(index as i64 - self.below as i64 + 1);
        }
        let scale = crate::special::powi(y, -(self.below as i64));
        [value * scale, slope * scale / y]
    }
}
