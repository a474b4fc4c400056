//! R⁻ and R⁺ in terms of the Floquet solutions, with spin and for small ε.
//!
//! Write R = e^(iΦ) y as in [`crate::equation`], with x = r − r₊, κ = √(1 − a²) and τ = (ε − am)/κ. For μ = ν and
//! −ν − 1, y has the solution (x/2)^(−iε) Σ cⱼ (x/2)^(N+2) with N = μ + j and c₀ = 1. With A±(N) = N ± 2 − iε,
//!
//! 2iε A₋(N) cⱼ₋₁ + [(N − 1)(N + 2) − λ + ε²(1 + 2κ) + iεκ(2N + 1)] cⱼ + κ A₊(N + 1)(N + 1 + iτ) cⱼ₊₁ = 0.
//!
//! The same solution is a sum of Kummer functions of −iεx, and a sum of Gauss functions of −2κ/x. The coefficients of
//! both are the aₙ of Mano, Suzuki and Takasugi times Pochhammer symbols. The first shows that it tends to
//! P x³ + I e^(−iεx) x^(−1−2iε) at infinity, and the second that it has the constant term O at the horizon:
//!
//! I(μ) = 2^(−μ−2+iε) Γ(2μ + 2) (−iε)^(−μ−3−iε) Σ wₙ / [Γ(μ − 1 − iε) U(−μ − 1)],
//! P(μ) = 2^(−μ−2+iε) Γ(2μ + 2) (iε)^(−μ+1+iε) Σ vₙ / [Γ(μ + 3 + iε) U(−μ − 1)],
//! O(μ) = κ^(μ+2−iε) Γ(−2μ) Γ(2 − iε − iτ) Σ v̄ₙ / [Γ(−μ − iτ) Γ(2 − μ − iε) Ū(μ)],
//!
//! where wₙ/wₙ₋₁ = −iεκ σₙ Ā₊Ā₋ (N − iτ), vₙ/vₙ₋₁ = iεκ σₙ |A₋|² (N − iτ), and U(μ) = Σ wₙ (−1)ⁿ (2μ + 1)ₙ/n! over
//! n ≥ 0. R⁻ is the combination without O, and R⁺ the one without I.

use super::connection::{Connected, Connection, Extent, Floquet, Multiples, Powers};
use super::recurrence::{Index, Recurrence};
use super::secant::small_root;
use crate::Error;
use crate::accuracy::{Tolerance, margin};
use crate::equation::Teukolsky;
use crate::number::{Complex, Field, Real};
use crate::series::Laurent;
use crate::special::{InverseGamma, Stirling, cis_to, complex_exp_to, ln_to, powi};
use crate::workspace::Scratch;

/// The series from which a connection takes its Γ functions.
pub(crate) struct GammaSeries<'a, T> {
    /// The Taylor coefficients of 1/Γ(1 + z).
    pub near_one: &'a [T],
    pub stirling: &'a [T],
}

/// The Floquet solutions here are R over e^(iΦ) (x/2)^(−iε).
pub(crate) struct Kerr<T> {
    connection: Connection<T>,
    kappa: T,
    /// κτ = ε − am.
    turning: T,
    /// ε²(1 + 2κ) less the excess of λ over (l − 1)(l + 2).
    detuning: T,
    /// R⁻ → this times r³ e^(iωr*) at infinity, beside the incident wave.
    pub reflection: Complex<T>,
}

/// The sums over n ≥ 1 for one μ, and U.
struct Sums<T> {
    w: Complex<T>,
    v: Complex<T>,
    u: Complex<T>,
}

/// I, P and O of one μ, without the factors that both share.
struct Limits<T> {
    incident: Complex<T>,
    outgoing: Complex<T>,
    at_horizon: Complex<T>,
}

impl<T: Real> Sums<T> {
    #[inline(never)]
    fn new(mu: &Index<T>, (epsilon, kappa, turning): (T, T, T), sigma: &[T]) -> Self {
        let mut sums = Self { w: Complex::int(0), v: Complex::int(0), u: Complex::int(1) };
        let (mut w, mut v, mut binomial) = (Complex::int(1), Complex::int(1), T::int(1));
        for (n, &sigma) in (1..).zip(sigma) {
            let common = Complex::new(turning, kappa * mu.plus(n)) * (epsilon * sigma);
            let (above, below) = (Complex::new(mu.plus(n + 2), epsilon), Complex::new(mu.plus(n - 2), epsilon));
            (w, v) = (-w * (common * above * below), v * (common * below.norm()));
            binomial = binomial * (mu.offset * 2 + (2 * mu.whole + n)) / -n;
            sums = Self { w: sums.w + w, v: sums.v + v, u: sums.u + w * binomial };
        }
        sums
    }
}

impl<T: Real> Kerr<T> {
    /// The connection for an equation with ω > 0, whose λ exceeds (l − 1)(l + 2) by `excess`.
    ///
    /// Unless the horizon is wanted, R⁻ and the Wronskian share a factor that is only roughly right.
    #[inline(never)]
    pub fn new(
        powers: Powers,
        (equation, excess): (&Teukolsky<T>, T),
        series: &GammaSeries<T>,
        (tolerance, wants_horizon): (Tolerance, bool),
        mut scratch: Scratch,
    ) -> Result<Self, Error> {
        let (l, order) = (powers.l, powers.order(tolerance));
        let (epsilon, kappa, spin) = (equation.omega * 2, equation.width / 2, equation.a * equation.m);
        let (turning, recurrence) = (epsilon - spin, Recurrence::with_spin(l, epsilon, (kappa, spin), excess));
        let [nu, mirror] = Index::both(l, small_root(&recurrence, powers.padded(order / 2), tolerance)?);
        let sigma = scratch.take(powers.padded(order) + 1)?;
        let mut sums = |mu: &Index<T>| {
            recurrence.ratios(mu, sigma);
            Sums::new(mu, (epsilon, kappa, turning), sigma)
        };
        let (rising, falling) = (sums(&nu), sums(&mirror));
        let near = InverseGamma { series: series.near_one, bits: tolerance.bits() };
        let at_horizon = if wants_horizon { tolerance } else { powers.tolerance_at_the_horizon(tolerance, equation.m) };
        let far = Stirling { series: series.stirling, bits: at_horizon.bits() };
        let (i_epsilon, tau) = (Complex::imaginary(epsilon), turning / kappa);
        let bits = margin::elementary_bits::<T>(tolerance);
        let (exp, cis) = (|z: Complex<T>| complex_exp_to(z, bits), |x: T| cis_to(x, bits));
        // Each logarithm is multiplied by about ε.
        let ln = |x: T| ln_to(x, margin::elementary_bits::<T>(tolerance / powers.epsilon));
        let (log_argument, log_kappa) = (Complex::new(ln(epsilon * 2), T::pi() / 2), ln(kappa));
        let limits = |mu: &Index<T>, u: Complex<T>, u_mirror: Complex<T>| {
            let inverse_gamma = |k: i64, z: Complex<T>| {
                let (numerator, denominator) = near.fraction(k, z);
                numerator / denominator
            };
            let gamma = |k: i64, z: T| {
                let (numerator, denominator) = near.fraction(k, z);
                denominator / numerator
            };
            // (2iε)^(−μ), whose conjugate is (−2iε)^(−μ).
            let power = powi(i_epsilon * 2, -mu.whole) * exp(log_argument * -mu.offset);
            let (shared, offset) =
                (u_mirror.recip() * gamma(2 * mu.whole + 2, mu.offset * 2), Complex::real(mu.offset));
            let horizon = inverse_gamma(2 - mu.whole, -offset - i_epsilon)
                * far.inverse(-mu.whole, Complex::new(-mu.offset, -tau));
            let kappa_power = exp(offset * log_kappa) * powi(kappa, mu.whole);
            Limits {
                incident: shared * power.conj() * inverse_gamma(mu.whole - 1, offset - i_epsilon),
                outgoing: shared * power * inverse_gamma(mu.whole + 3, offset + i_epsilon),
                at_horizon: horizon * kappa_power * gamma(-2 * mu.whole, mu.offset * -2) / u.conj(),
            }
        };
        let (own, other) = (limits(&nu, rising.u, falling.u), limits(&mirror, falling.u, rising.u));
        // The factors of P and of O that do not depend on μ. That of I drops out.
        let v = rising.v + falling.v + 1;
        let of_outgoing = i_epsilon / 4 * exp(i_epsilon * log_argument) * v;
        let of_horizon =
            cis(-epsilon * log_kappa) * v.conj() * kappa.square() / far.inverse(2, Complex::imaginary(-epsilon - tau));
        let of_incident = exp(i_epsilon * (-log_argument.conj() + T::ln2() * 2)) * (rising.w + falling.w + 1)
            / (powi(-i_epsilon, 3) * 4);
        // R⁺ has P = 1.
        let up = ((other.incident * own.outgoing - own.incident * other.outgoing) * of_outgoing).recip();
        // The Wronskian at the horizon, where R⁺ is its O, and at infinity, where it is iε times the incident wave.
        let crossed = other.at_horizon * own.incident - own.at_horizon * other.incident;
        let steepness = Complex::new(equation.width, -equation.horizon_k()) * 2;
        let wronskian = steepness * equation.horizon_phase() * of_horizon * up * crossed;
        let far_phase = cis(epsilon * (equation.horizon - T::ln2() * 2));
        let down = wronskian / (i_epsilon * far_phase * of_incident * crossed);
        Ok(Self {
            connection: Connection {
                powers,
                epsilon,
                growing: Multiples { mu: nu, ingoing: down * other.at_horizon, outgoing: up * other.incident },
                falling: Multiples { mu: mirror, ingoing: -down * own.at_horizon, outgoing: -up * own.incident },
                wronskian,
            },
            kappa,
            turning,
            detuning: epsilon.square() * (equation.width + 1) - excess,
            reflection: down * of_outgoing * (other.at_horizon * own.outgoing - own.at_horizon * other.outgoing),
        })
    }

    /// The factors of cⱼ₋₁, cⱼ and cⱼ₊₁.
    #[inline(never)]
    fn row(&self, mu: &Index<T>, j: i64) -> [Complex<T>; 3] {
        let (Connection { epsilon, powers, .. }, k) = (self.connection, mu.whole + j);
        let level = mu.offset * (mu.offset + (2 * k + 1)) + (k * (k + 1) - powers.l * (powers.l + 1)) + self.detuning;
        [
            Complex::new(epsilon, mu.plus(j - 2)) * (epsilon * 2),
            Complex::new(level, epsilon * self.kappa * (mu.offset * 2 + (2 * k + 1))),
            Complex::new(mu.plus(j + 3), -epsilon) * Complex::new(self.kappa * mu.plus(j + 1), self.turning),
        ]
    }
}

impl<T: Real> Connected<T> for Kerr<T> {
    type Coefficient = Complex<T>;

    fn connection(&self) -> &Connection<T> {
        &self.connection
    }

    /// The ratios of neighbouring coefficients are continued fractions from both far ends toward c₀.
    #[inline(never)]
    fn floquet<'a>(
        &self,
        &multiples: &Multiples<T>,
        tolerance: Tolerance,
        scratch: &mut Scratch<'a>,
    ) -> Result<Floquet<'a, T, Complex<T>>, Error> {
        let mu = &multiples.mu;
        let Extent { below, above } = self.connection.powers.extent(mu.whole > 0, tolerance);
        let coefficients = scratch.take::<Complex<T>>(below + above + 1)?;
        coefficients[below] = Complex::int(1);
        for (direction, count) in [(1, above as i64), (-1, below as i64)] {
            let place = |step: i64| (below as i64 + direction * step) as usize;
            let mut ratio = Complex::int(0);
            for step in (1..=count).rev() {
                let [lower, level, upper] = self.row(mu, direction * step);
                let (nearer, farther) = if direction > 0 { (lower, upper) } else { (upper, lower) };
                ratio = -nearer / (level + farther * ratio);
                coefficients[place(step)] = ratio;
            }
            for step in 2..=count {
                coefficients[place(step)] = coefficients[place(step)] * coefficients[place(step - 1)];
            }
        }
        Ok(Floquet { series: Laurent { power: mu.whole + 2, drift: mu.offset, coefficients, below }, multiples })
    }
}
