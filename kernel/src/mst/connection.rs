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

use super::SMALL_EPSILON;
use super::floquet::Extent;
use super::recurrence::{Index, Recurrence};
use super::secant::small_root;
use crate::Error;
use crate::accuracy::{Measure, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Real, Wide};
use crate::series::{Annulus, Laurent, terms_until};
use crate::special::{InverseGamma, complex_exp, ln, powi};
use crate::spectrum::Side;
use crate::workspace::Scratch;

/// The series in powers of r, for one l and the largest ε of a batch, on the radii y = r/2 of an annulus.
#[derive(Clone, Copy)]
pub(crate) struct Powers {
    pub l: i64,
    pub epsilon: f64,
    pub annulus: Annulus,
}

/// The multiples of one Floquet solution in X⁻ and in X⁺.
#[derive(Clone, Copy)]
pub(crate) struct Multiples<T> {
    mu: Index<T>,
    ingoing: Complex<T>,
    outgoing: Complex<T>,
}

/// One Floquet solution, with its multiples.
pub(crate) struct Floquet<'a, T> {
    pub series: Laurent<'a, T>,
    pub multiples: Multiples<T>,
}

pub(crate) struct Connection<T> {
    powers: Powers,
    epsilon: T,
    /// The order in ε to which sums are taken.
    order: usize,
    /// For ν, the solution that grows with r.
    pub growing: Multiples<T>,
    /// For −ν − 1.
    pub falling: Multiples<T>,
    pub wronskian: Complex<T>,
}

impl Powers {
    pub const REFUSAL: Error =
        Error::Refused("the MST series in powers of r need |omega| <= 1/16, r >= 4 and |omega| r <= 1000");

    /// The factor by which the series cancel, if they apply.
    pub fn loss(&self) -> Option<Size> {
        let (l, epsilon, inner, z) =
            (self.l as f64, self.epsilon, self.annulus.inner, self.epsilon * self.annulus.outer);
        let applies = epsilon > 0.0 && epsilon <= SMALL_EPSILON && inner >= 2.0 && z <= 1000.0;
        // The Bessel function of z = ωr, the static solution's series in 1/y, and the sums over aₙ.
        applies.then(|| Size::e_to(z.min(z * z / (2.0 * l)) + 1.5 * l / inner + 4.0 * epsilon * libm::sqrt(l)))
    }

    /// Whether the series apply, converge fast, and cancel by only a small part of the bits that are wanted.
    pub fn is_worthwhile(&self, tolerance: Tolerance) -> bool {
        let acceptable = Size::two_to(16.0) / tolerance.size().power(1.0 / 6.0);
        self.annulus.inner >= 8.0 && self.loss().is_some_and(|loss| loss < acceptable)
    }

    /// The terms of the series for 1/Γ that [`Connection::new`] reads. Its arguments are below 3ε.
    pub fn gamma_terms(&self, tolerance: Tolerance) -> usize {
        InverseGamma::<Wide>::terms(Size::of(3.0 * self.epsilon).bits(), tolerance.bits())
    }

    /// The terms of the longer Floquet solution.
    pub fn terms(&self, tolerance: Tolerance) -> usize {
        self.extent(true, tolerance).terms().max(self.extent(false, tolerance).terms())
    }

    /// The multiply-adds of a [`Connection`] and of so many Floquet solutions.
    pub fn operations(&self, tolerance: Tolerance, solutions: f64) -> f64 {
        let (order, terms) = (self.order(tolerance) as f64, self.terms(tolerance) as f64);
        250.0 * order + 20.0 * self.l as f64 + solutions * (60.0 * terms + order * order)
    }

    /// The factor on the rounding of one operation in a solution, for a large ε.
    pub fn rounding_loss(&self, tolerance: Tolerance) -> Size {
        margin::POWERS_ROUNDING * (tolerance.bits() + self.l as f64)
    }

    /// The further factor for a small ε. Rounding in the static part of the growing solution reaches its r⁻ˡ term
    /// through a pivot of order ε².
    fn resonance(&self, epsilon: Sizes) -> Sizes {
        let static_part = Size::of(2.0 / self.annulus.inner).power(2.0 * self.l as f64) / self.annulus.inner;
        (epsilon.square().recip() * static_part).max(Sizes::ONE)
    }

    fn order(&self, tolerance: Tolerance) -> usize {
        terms_until(tolerance, |n| self.epsilon * (1.0 + self.l as f64 / (n * n))) - 1
    }

    fn extent(&self, is_growing: bool, tolerance: Tolerance) -> Extent {
        Extent::new(self.l, is_growing, self.epsilon, self.annulus, tolerance)
    }
}

impl<T: Copy> Multiples<T> {
    /// The multiple in the solution that leaves at a side.
    pub fn leaving_at(&self, side: Side) -> Complex<T> {
        if side == Side::Infinity { self.outgoing } else { self.ingoing }
    }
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

impl<T: Real> Connection<T> {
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
        // From n + ν = 2 down to −l − 1, small divisors cost the ratios up to three powers of ε.
        let padded = |levels: usize| if levels as i64 + 3 >= l { levels + 3 } else { levels + 1 };
        let delta = small_root(l, epsilon.square(), padded(order / 2), tolerance)?;
        let ([nu, mirror], recurrence) = (Index::both(l, delta), Recurrence::new(l, epsilon.square()));
        let sigma = scratch.take(padded(order))?;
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
        Ok(Self {
            powers,
            epsilon,
            order,
            growing: Multiples { mu: nu, ingoing: growing_in, outgoing: growing_out },
            falling: Multiples { mu: mirror, ingoing: falling_in, outgoing: falling_out },
            wronskian: (first + second) * horizon_gamma / -2,
        })
    }

    /// The Floquet solution that goes with [`Connection::growing`] or [`Connection::falling`].
    #[inline(never)]
    pub fn floquet<'a>(
        &self,
        &Multiples { mu, ingoing, outgoing }: &Multiples<T>,
        tolerance: Tolerance,
        scratch: &mut Scratch<'a>,
    ) -> Result<Floquet<'a, T>, Error> {
        let extent = self.powers.extent(mu.whole > 0, tolerance);
        let series = Laurent::floquet(self.powers.l, mu, self.epsilon, extent, scratch)?;
        let norm = series.overlap(self.epsilon, self.order + 1, scratch.rest())?.recip();
        Ok(Floquet { series, multiples: Multiples { mu, ingoing: ingoing * norm, outgoing: outgoing * norm } })
    }

    /// The error of a solution whose series were cut at `tolerance`, relative to its largest term.
    pub fn error(&self, tolerance: Tolerance) -> Sizes {
        let rounding = self.powers.rounding_loss(tolerance) * Size::rounding::<T>();
        self.powers.resonance(self.epsilon.size()) * rounding + tolerance.size() * margin::POWERS_TAILS
    }
}
