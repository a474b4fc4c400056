//! The two Floquet solutions of the Regge-Wheeler equation, y^(μ+1) Σ cⱼ yʲ with y = r/2, c₀ = 1 and μ = ν or −ν − 1.
//!
//! They are the MST sums rearranged in powers of r, and they are real. With sⱼ = μ + 1 + j and L = l(l + 1),
//!
//! ε² cⱼ₋₂ + [s(s − 1) − L]ⱼ cⱼ + [L + 3 + 3s − 2s²]ⱼ₊₁ cⱼ₊₁ + [(s − 3)(s + 1)]ⱼ₊₂ cⱼ₊₂ = 0.
//!
//! The row j = 0 is the condition on ν. The others are eliminated from both far ends toward it.

use super::connection::{Extent, OverlapCut};
use super::recurrence::Index;
use crate::Error;
use crate::accuracy::Size;
use crate::number::{Complex, Real};
use crate::series::Laurent;
use crate::workspace::Scratch;

/// Row j of the recurrence, once the rows beyond it are eliminated: [p, q] with cⱼ = p c(one nearer to 0) + q c(two
/// nearer).
type Reduced<T> = [T; 2];

impl<'a, T: Real> Laurent<'a, T> {
    #[inline(never)]
    pub(super) fn floquet(
        l: i64,
        mu: Index<T>,
        epsilon: T,
        Extent { below, above }: Extent,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        let coefficients = scratch.take::<T>(below + above + 1)?;
        let (product, epsilon_squared, delta) = (l * (l + 1), epsilon.square(), mu.offset);
        // The polynomials in s = k + δ, with their integer parts summed exactly.
        let (square, minus_two_squares) = (delta.square(), delta.square() * -2);
        let diagonal = |k: i64| square + delta * (2 * k - 1) + (k * (k - 1) - product);
        let next = |k: i64| minus_two_squares + delta * (3 - 4 * k) + (product + 3 + 3 * k - 2 * k * k);
        let after_next = |k: i64| square + delta * (2 * k - 2) + (k - 3) * (k + 1);
        let mut scratch = scratch.rest();
        let (falling, rising) = (scratch.take::<Reduced<T>>(below)?, scratch.take::<Reduced<T>>(above)?);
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
        Ok(Self { power: mu.whole + 1, drift: mu.offset, coefficients, below })
    }

    /// The coefficient of y^(μ+1+iε) in e^(iωr*) times this solution, which is what the MST sums give.
    ///
    /// e^(iωr*) = y^(iε) Σ (iεy)ᵏ/k! Σ binomial(iε, i) (−y)⁻ⁱ, and each power of ε counts toward the order.
    #[inline(never)]
    pub(super) fn overlap(&self, epsilon: T, cut: OverlapCut, mut scratch: Scratch) -> Result<Complex<T>, Error> {
        let OverlapCut { order, tolerance } = cut;
        // The first term is 1, and no binomial is larger.
        let of_each_term = (tolerance.size() / Size::of((order + 1) as f64).square()).bits();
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
                    parts[k % 2] = parts[k % 2] + c.times_within(power, of_each_term);
                }
            }
            sum = sum + binomial * Complex::new(parts[0], parts[1]);
            binomial = binomial * Complex::new(T::int(i as i64), -epsilon) / (i as i64 + 1);
        }
        Ok(sum)
    }
}
