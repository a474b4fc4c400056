//! X⁻ and X⁺ in terms of the Floquet solutions, for small ε.
//!
//! Write X = e^(−iωr*) u. Then (ru)″ is proportional to the sums `eqn:DownSeries` and `eqn:RMinus`. Expanding each ₂F₁
//! about r = ∞ and each Ψ about r = 0, and collecting the power y^(μ+1+iε) of u for μ = ν and −ν − 1, gives
//!
//! u⁻(μ) = [L(L − 2) − 6iε] Γ(1 − 2iε) K(μ) Ū(μ) / [Γ(μ + 1 − iε) |μ + 1 + iε|² |μ + 2 + iε|² Σ aₙ],
//! u⁺(−μ − 1) = (−2iε)^(−μ−iε) K(μ) U(μ) / Σ (−1)ⁿ wₙ,
//!
//! with K(μ) = Γ(2μ + 1)/Γ(μ + 1 − iε), wₙ = aₙ (μ − 1 − iε)ₙ/(μ + 3 + iε)ₙ and U(μ) = Σ wₙ (2μ + 1)ₙ/n! over n ≥ 0.
//! The limit r → ∞ of the same sums gives the Wronskian,
//!
//! W = −½ Σ_μ (−2iε)^(−μ−iε) Γ(1 − 2iε) Γ(2μ + 1) Γ(2μ + 2) Ū(μ) / [Γ(μ + 1 − iε) Γ(μ + 3 − iε) Γ(μ − 1 − iε) U(−μ − 1)].

use super::laurent::{Annulus, Floquet, terms_until};
use super::recurrence::{Index, Recurrence};
use super::root::small_root;
use crate::Error;
use crate::number::{Complex, Field, Real};
use crate::special::{InverseGamma, complex_exp, ln, powi};
use crate::workspace::Scratch;

/// The terms of the series for 1/Γ that [`Connection::new`] reads.
pub(crate) fn gamma_terms(epsilon: f64, bits: f64) -> usize {
    InverseGamma::<crate::number::Wide>::terms(libm::log2(epsilon) + 1.5, bits)
}

/// Index 0 of each pair belongs to ν, the solution that grows with r, and index 1 to −ν − 1.
pub(crate) struct Connection<T> {
    l: i64,
    epsilon: T,
    /// The order in ε to which sums are taken.
    order: usize,
    mu: [Index<T>; 2],
    pub inner: [Complex<T>; 2],
    pub outer: [Complex<T>; 2],
    pub wronskian: Complex<T>,
}

/// The sums over n ≥ 1 for one μ, and U.
struct Sums<T> {
    plain: Complex<T>,
    alternating: Complex<T>,
    u: Complex<T>,
}

impl<T: Real> Sums<T> {
    fn new(mu: &Index<T>, epsilon: T, sigma: &[T]) -> Self {
        let mut sums = Self { plain: Complex::int(0), alternating: Complex::int(0), u: Complex::int(1) };
        let (mut a, mut w, mut binomial) = (Complex::int(1), Complex::int(1), T::int(1));
        for (n, &sigma) in (1..).zip(sigma) {
            let shifted = |shift: i64| Complex::new(mu.plus(n + shift), -epsilon);
            let (common, above) = ((shifted(0) * (epsilon * sigma)).times_i(), shifted(2));
            a = a * (common * above.norm());
            w = w * (common * above * shifted(-2));
            binomial = binomial * (mu.offset * 2 + (2 * mu.whole + n)) / n;
            sums.plain = sums.plain + a;
            sums.alternating = if n % 2 == 0 { sums.alternating + w } else { sums.alternating - w };
            sums.u = sums.u + w * binomial;
        }
        sums
    }
}

impl<T: Real> Connection<T> {
    pub fn new(l: i64, epsilon: T, gamma: &InverseGamma<T>, mut scratch: Scratch) -> Result<Self, Error> {
        let (largest, bits) = (epsilon.to_lanes().highest(), gamma.bits);
        let order = terms_until(bits, |n| largest * (1.0 + l as f64 / (n * n))) - 1;
        // From n + ν = 2 down to −l − 1, small divisors cost the ratios up to three powers of ε.
        let padded = |levels: usize| if levels as i64 + 3 >= l { levels + 3 } else { levels + 1 };
        let delta = small_root(l, epsilon.square(), padded(order / 2), bits)?;
        let (mu, recurrence) = (Index::both(l, delta), Recurrence::new(l, epsilon.square()));
        let sigma = scratch.take(padded(order))?;
        let sums = mu.each_ref().map(|mu| {
            recurrence.ratios(mu, sigma);
            Sums::new(mu, epsilon, sigma)
        });
        let i_epsilon = Complex::imaginary(epsilon);
        let horizon_gamma = gamma.fraction(1, i_epsilon * -2).0.recip();
        let starobinsky = Complex::new(T::int(l * (l + 1)) * (l * (l + 1) - 2), epsilon * -6);
        let inner_scale = starobinsky * horizon_gamma / (sums[0].plain + sums[1].plain + 1);
        let outer_scale = (sums[0].alternating + sums[1].alternating + 1).recip();
        let log_argument = Complex::new(ln(epsilon * 2), T::pi() / -2);
        let parts = [0, 1].map(|side| {
            let (mu, u, mirror) = (&mu[side], sums[side].u, sums[1 - side].u);
            let shifted = |shift: i64| Complex::new(mu.plus(shift), -epsilon);
            let (numerator, denominator) = gamma.fraction(mu.whole + 1, -i_epsilon + mu.offset);
            let inverse_gamma = numerator / denominator;
            let (numerator, denominator) = gamma.fraction(2 * mu.whole + 1, mu.offset * 2);
            let k = inverse_gamma * (denominator / numerator);
            let power = powi(i_epsilon * -2, -mu.whole) * complex_exp(-(i_epsilon + mu.offset) * log_argument);
            let (shared, rising) = (k * inverse_gamma * u.conj(), shifted(1) * shifted(2));
            let wronskian = power * k * shared * shifted(0) * shifted(-1) * (mu.plus(0) * 2 + 1) / (rising * mirror);
            (inner_scale * shared * rising.norm().recip(), outer_scale * power * k * u, wronskian)
        });
        let wronskian = (parts[0].2 + parts[1].2) * horizon_gamma / -2;
        Ok(Self { l, epsilon, order, mu, inner: [parts[0].0, parts[1].0], outer: [parts[1].1, parts[0].1], wronskian })
    }

    /// ν − l.
    pub fn delta(&self) -> T {
        self.mu[0].offset
    }

    /// One Floquet solution to `bits` bits, and what its multiples in [`Connection::inner`] and `outer` must be scaled by.
    pub fn floquet<'a>(
        &self,
        side: usize,
        annulus: Annulus,
        bits: f64,
        scratch: &mut Scratch<'a>,
    ) -> Result<(Floquet<'a, T>, Complex<T>), Error> {
        let floquet = Floquet::new(self.l, self.mu[side], self.epsilon, annulus, bits, scratch)?;
        let overlap = floquet.overlap(self.epsilon, self.order + 1, scratch.rest())?;
        Ok((floquet, overlap.recip()))
    }
}
