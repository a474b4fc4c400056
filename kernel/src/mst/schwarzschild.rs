//! X⁻ and X⁺ in terms of the Floquet solutions, without spin and for small ε.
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

use super::connection::{Connected, Connection, Floquet, Multiples, Powers};
use super::recurrence::{Index, Recurrence};
use super::secant::small_root;
use crate::Error;
use crate::accuracy::Tolerance;
use crate::number::{Complex, Field, Real};
use crate::series::Laurent;
use crate::special::{InverseGamma, complex_exp, ln, powi};
use crate::workspace::Scratch;

pub(crate) struct Schwarzschild<T> {
    connection: Connection<T>,
    /// The order in ε to which overlaps are taken.
    order: usize,
}

/// The sums over n ≥ 1 for one μ, and U.
struct Sums<T> {
    plain: Complex<T>,
    alternating: Complex<T>,
    u: Complex<T>,
}

impl<T: Real> Sums<T> {
    #[inline(never)]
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

impl<T: Real> Schwarzschild<T> {
    /// `gamma_series` has the Taylor coefficients of 1/Γ(1 + z).
    #[inline(never)]
    pub fn new(
        powers: Powers,
        epsilon: T,
        gamma_series: &[T],
        tolerance: Tolerance,
        mut scratch: Scratch,
    ) -> Result<Self, Error> {
        let (l, order) = (powers.l, powers.order(tolerance));
        let gamma = InverseGamma { series: gamma_series, bits: tolerance.bits() };
        let recurrence = Recurrence::new(l, epsilon.square());
        let [nu, mirror] = Index::both(l, small_root(&recurrence, powers.padded(order / 2), tolerance)?);
        let sigma = scratch.take(powers.padded(order))?;
        let mut sums = |mu: &Index<T>| {
            recurrence.ratios(mu, sigma);
            Sums::new(mu, epsilon, sigma)
        };
        let (rising, falling) = (sums(&nu), sums(&mirror));
        let i_epsilon = Complex::imaginary(epsilon);
        let horizon_gamma = gamma.fraction(1, i_epsilon * -2).0.recip();
        let starobinsky = Complex::new(T::int(l * (l + 1)) * (l * (l + 1) - 2), epsilon * -6);
        let inner_scale = starobinsky * horizon_gamma / (rising.plain + falling.plain + 1);
        let outer_scale = (rising.alternating + falling.alternating + 1).recip();
        let log_argument = Complex::new(ln(epsilon * 2), T::pi() / -2);
        // u⁻(μ), u⁺(−μ − 1) and the term of μ in the Wronskian, given U(μ) and U(−μ − 1).
        let formulas = |mu: &Index<T>, u: Complex<T>, u_mirror: Complex<T>| {
            let shifted = |shift: i64| Complex::new(mu.plus(shift), -epsilon);
            let (numerator, denominator) = gamma.fraction(mu.whole + 1, -i_epsilon + mu.offset);
            let inverse_gamma = numerator / denominator;
            let (numerator, denominator) = gamma.fraction(2 * mu.whole + 1, mu.offset * 2);
            let k = inverse_gamma * (denominator / numerator);
            let power = powi(i_epsilon * -2, -mu.whole) * complex_exp(-(i_epsilon + mu.offset) * log_argument);
            let (shared, pair) = (k * inverse_gamma * u.conj(), shifted(1) * shifted(2));
            let wronskian = power * k * shared * shifted(0) * shifted(-1) * (mu.plus(0) * 2 + 1) / (pair * u_mirror);
            (inner_scale * shared * pair.norm().recip(), outer_scale * power * k * u, wronskian)
        };
        let (growing_in, falling_out, first) = formulas(&nu, rising.u, falling.u);
        let (falling_in, growing_out, second) = formulas(&mirror, falling.u, rising.u);
        let connection = Connection {
            powers,
            epsilon,
            growing: Multiples { mu: nu, ingoing: growing_in, outgoing: growing_out },
            falling: Multiples { mu: mirror, ingoing: falling_in, outgoing: falling_out },
            wronskian: (first + second) * horizon_gamma / -2,
        };
        Ok(Self { connection, order: powers.overlap_order(tolerance) })
    }
}

impl<T: Real> Connected<T> for Schwarzschild<T> {
    type Coefficient = T;

    fn connection(&self) -> &Connection<T> {
        &self.connection
    }

    #[inline(never)]
    fn floquet<'a>(
        &self,
        &Multiples { mu, ingoing, outgoing }: &Multiples<T>,
        tolerance: Tolerance,
        scratch: &mut Scratch<'a>,
    ) -> Result<Floquet<'a, T, T>, Error> {
        let extent = self.connection.powers.extent(mu.whole > 0, tolerance);
        let series = Laurent::floquet(self.connection.powers.l, mu, self.connection.epsilon, extent, scratch)?;
        let norm = series.overlap(self.connection.epsilon, self.order, scratch.rest())?.recip();
        Ok(Floquet { series, multiples: Multiples { mu, ingoing: ingoing * norm, outgoing: outgoing * norm } })
    }
}
