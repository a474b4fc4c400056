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

use super::connection::{Connected, Connection, Floquet, Multiples, OverlapCut, Powers};
use super::recurrence::{Index, Recurrence};
use super::secant::small_root;
use crate::Error;
use crate::accuracy::{Measure, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Real};
use crate::series::Laurent;
use crate::special::{InverseGamma, complex_exp_to, ln_to, powi};
use crate::workspace::Scratch;

pub(crate) struct Schwarzschild<T> {
    connection: Connection<T>,
    overlap: OverlapCut,
}

/// The connection without its powers of ε, which leaves Taylor series in iε with real coefficients.
pub(crate) struct Regular<T> {
    /// ν − l.
    pub delta: T,
    pub(super) growing: Part<T>,
    pub(super) falling: Part<T>,
}

/// u⁻(μ), u⁺(μ) and the term of μ in the Wronskian.
pub(super) struct Part<T> {
    pub ingoing: Complex<T>,
    pub outgoing: Complex<T>,
    pub wronskian: Complex<T>,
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

impl Powers {
    /// ν − l without spin.
    pub fn delta<T: Real>(&self, epsilon: T, tolerance: Tolerance) -> Result<T, Error> {
        small_root(&Recurrence::new(self.l, epsilon.square()), self.padded(self.order(tolerance) / 2), tolerance)
    }

    /// The Floquet solution without spin of the index ν, or of −ν − 1.
    pub fn floquet<'a, T: Real>(
        &self,
        mu: Index<T>,
        epsilon: T,
        tolerance: Tolerance,
        scratch: &mut Scratch<'a>,
    ) -> Result<Laurent<'a, T>, Error> {
        Laurent::floquet(self.l, mu, epsilon, self.extent(mu.whole > 0, tolerance), scratch)
    }
}

impl<T: Real> Regular<T> {
    /// `gamma_series` has the Taylor coefficients of 1/Γ(1 + z).
    #[inline(never)]
    pub fn new(
        powers: &Powers,
        epsilon: T,
        gamma_series: &[T],
        tolerance: Tolerance,
        mut scratch: Scratch,
    ) -> Result<Self, Error> {
        let (l, order) = (powers.l, powers.order(tolerance));
        let gamma = InverseGamma { series: gamma_series, bits: tolerance.bits() };
        let recurrence = Recurrence::new(l, epsilon.square());
        let [nu, mirror] = Index::both(l, powers.delta(epsilon, tolerance)?);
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
        // u⁻(μ), u⁺(−μ − 1) and the term of μ in the Wronskian, given U(μ) and U(−μ − 1).
        let formulas = |mu: &Index<T>, u: Complex<T>, u_mirror: Complex<T>| {
            let shifted = |shift: i64| Complex::new(mu.plus(shift), -epsilon);
            let (numerator, denominator) = gamma.fraction(mu.whole + 1, -i_epsilon + mu.offset);
            let inverse_gamma = numerator / denominator;
            let (numerator, denominator) = gamma.fraction(2 * mu.whole + 1, mu.offset * 2);
            let k = inverse_gamma * (denominator / numerator);
            // K(−ν − 1) has a pole at ε = 0, which takes one factor −2iε from its power.
            let regular = if mu.whole < 0 { k * (i_epsilon * -2) } else { k };
            let (shared, pair) = (k * inverse_gamma * u.conj(), shifted(1) * shifted(2));
            let wronskian = regular * shared * shifted(0) * shifted(-1) * (mu.plus(0) * 2 + 1) / (pair * u_mirror);
            (inner_scale * shared * pair.norm().recip(), outer_scale * regular * u, wronskian * horizon_gamma / -2)
        };
        let (growing_in, falling_out, first) = formulas(&nu, rising.u, falling.u);
        let (falling_in, growing_out, second) = formulas(&mirror, falling.u, rising.u);
        Ok(Self {
            delta: nu.offset,
            growing: Part { ingoing: growing_in, outgoing: growing_out, wronskian: first },
            falling: Part { ingoing: falling_in, outgoing: falling_out, wronskian: second },
        })
    }

    /// Puts back the powers (−2iε)^(∓ν − iε), within the tolerance. X⁺ is wanted only for the `horizon`.
    #[inline(never)]
    pub fn connection(&self, powers: Powers, epsilon: T, (tolerance, horizon): (Tolerance, bool)) -> Connection<T> {
        let ([nu, mirror], i_epsilon) = (Index::both(powers.l, self.delta), Complex::imaginary(epsilon));
        // The logarithm is multiplied by about ε.
        let logarithm = ln_to(epsilon * 2, margin::elementary_bits::<T>(tolerance / epsilon.size().largest()));
        let (log_argument, Self { growing, falling, .. }) = (Complex::new(logarithm, T::pi() / -2), self);
        let whole = powi(epsilon * 2, powers.l);
        let turned = |z: Complex<T>, quarters: i64| (0..quarters.rem_euclid(4)).fold(z, |z, _| z.times_i());
        let power = |mu: &Index<T>| {
            complex_exp_to(-(i_epsilon + mu.offset) * log_argument, margin::elementary_bits::<T>(tolerance))
        };
        let own = turned(power(&nu), powers.l) * whole.recip();
        let share =
            falling.wronskian.size() / growing.wronskian.size() * whole.size().square() * margin::WEAKER_SOLUTION;
        let is_negligible = !horizon && share.all_below(tolerance.size());
        let other = if is_negligible { Complex::int(0) } else { turned(power(&mirror), -powers.l) * whole };
        Connection {
            powers,
            epsilon,
            growing: Multiples { mu: nu, ingoing: growing.ingoing, outgoing: growing.outgoing * other },
            falling: Multiples { mu: mirror, ingoing: falling.ingoing, outgoing: falling.outgoing * own },
            wronskian: growing.wronskian * own + falling.wronskian * other,
        }
    }

    /// Makes the multiples of a Floquet solution those of its series.
    pub fn normalise(
        &mut self,
        series: &Laurent<T>,
        (powers, epsilon): (&Powers, T),
        tolerance: Tolerance,
        scratch: Scratch,
    ) -> Result<(), Error> {
        let part = if series.power > 0 { &mut self.growing } else { &mut self.falling };
        let norm = series.overlap(epsilon, powers.overlap_cut(tolerance), scratch)?.recip();
        (part.ingoing, part.outgoing) = (part.ingoing * norm, part.outgoing * norm);
        Ok(())
    }

    /// [`Powers::weakness`] in the solution that is ingoing at the horizon.
    pub fn weakness(&self, powers: &Powers) -> Sizes {
        powers.weakness(self.growing.ingoing, self.falling.ingoing)
    }
}

impl<T: Real> Schwarzschild<T> {
    /// The arguments are those of [`Regular::new`].
    pub fn new(
        powers: Powers,
        epsilon: T,
        gamma_series: &[T],
        tolerance: Tolerance,
        scratch: Scratch,
    ) -> Result<Self, Error> {
        let regular = Regular::new(&powers, epsilon, gamma_series, tolerance, scratch)?;
        Ok(Self {
            connection: regular.connection(powers, epsilon, (tolerance, true)),
            overlap: powers.overlap_cut(tolerance),
        })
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
        let Connection { powers, epsilon, .. } = self.connection;
        let series = powers.floquet(mu, epsilon, tolerance, scratch)?;
        let norm = series.overlap(epsilon, self.overlap, scratch.rest())?.recip();
        Ok(Floquet { series, multiples: Multiples { mu, ingoing: ingoing * norm, outgoing: outgoing * norm } })
    }
}
