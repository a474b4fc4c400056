//! The equation of a batch of modes, and its two forms.

use crate::number::{Complex, Field, Float, Jet, Real, Wide};
use crate::special::{cis, ln};

/// The equation for one m, with an ω and a λ for each mode.
#[derive(Clone, Copy)]
pub(crate) struct Teukolsky<T> {
    pub a: T,
    /// r₊, and r₊ − r₋.
    pub horizon: T,
    pub width: T,
    pub m: i64,
    pub omega: T,
    pub lambda: T,
}

/// Which phase is taken out of R.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// y, which is smooth for R⁺.
    Outgoing,
    /// w, which is smooth for R⁻.
    Ingoing,
}

/// Either form in x = r − r₊, with d = r₊ − r₋: x(x + d) f″ + (i a₂ x² + a₁ x + a₀) f′ + (i b₁ x + b₀) f = 0.
#[derive(Clone, Copy)]
pub(crate) struct Heun<T> {
    pub equation: Teukolsky<T>,
    pub form: Form,
    pub a0: Complex<T>,
    pub a1: Complex<T>,
    pub a2: T,
    pub b0: Complex<T>,
    pub b1: T,
}

impl Teukolsky<Wide> {
    /// The equation with the λ that it has where aω = 0.
    pub fn spherical(a: &Wide, (l, m): (i64, i64), omega: &Wide) -> Self {
        let half_width = if a.is_zero() { Wide::int(1) } else { ((-*a + 1) * (*a + 1)).sqrt() };
        Self {
            a: *a,
            horizon: half_width + 1,
            width: half_width * 2,
            m,
            omega: *omega,
            lambda: Wide::int((l - 1) * (l + 2)),
        }
    }

    pub fn resized<const N: usize>(&self) -> Teukolsky<Float<N>> {
        let [a, horizon, width, omega, lambda] =
            [self.a, self.horizon, self.width, self.omega, self.lambda].map(|x| x.resized());
        Teukolsky { a, horizon, width, m: self.m, omega, lambda }
    }
}

impl<T: Real> Teukolsky<T> {
    /// K at the horizon, which is 2r₊κ.
    #[inline(always)]
    pub fn horizon_k(&self) -> T {
        self.horizon * self.omega * 2 - self.a * self.m
    }

    #[inline(never)]
    pub fn in_form(&self, form: Form) -> Heun<T> {
        // The multiples of Δ′ and of iK beside f′, and of 1 and of iωr beside f.
        let (slope, k, constant, phase) = if form == Form::Outgoing { (-1, 2, 0, -6) } else { (3, -2, 4, -10) };
        let turning = self.omega * self.horizon;
        Heun {
            equation: *self,
            form,
            a0: Complex::new(self.width * slope, self.horizon_k() * k),
            a1: Complex::new(T::int(2 * slope), turning * (2 * k)),
            a2: self.omega * k,
            b0: Complex::new(-self.lambda + constant, turning * phase),
            b1: self.omega * phase,
        }
    }

    /// w at the horizon, for R⁻: the limit of e^(i(Φ − κr*)).
    #[inline(never)]
    pub fn horizon_phase(&self) -> Complex<T> {
        cis(self.a * self.m * (ln(self.width / 2) / self.horizon + T::splat(0.5)))
    }

    /// Δ, and Δ′ − iK.
    #[inline(always)]
    pub(super) fn at(&self, gap: T) -> (T, Complex<T>) {
        let k = self.horizon_k() + self.omega * gap * (gap + self.horizon * 2);
        (gap * (gap + self.width), Complex::new(gap * 2 + self.width, -k))
    }

    /// The two terms of W = (R⁻R⁺′ − R⁺R⁻′)/Δ, which is their difference.
    #[inline(never)]
    pub fn wronskian_terms(&self, gap: T, w: &Jet<Complex<T>>, y: &Jet<Complex<T>>) -> (Complex<T>, Complex<T>) {
        let (delta, steepness) = self.at(gap);
        (w.value * y.slope * delta, y.value * (w.slope * delta + w.value * steepness * 2))
    }

    /// R and dR/dr from a solution of one form. With `less_log`, it has 2ω log(x/2) of the phase Φ in it already.
    #[inline(never)]
    pub fn restored(&self, form: Form, gap: T, solution: &Jet<Complex<T>>, less_log: bool) -> Jet<Complex<T>> {
        let ((delta, steepness), spread) = (self.at(gap), ln(gap / (gap + self.width)) / self.width);
        let tortoise = gap + self.horizon + spread * (self.horizon - self.width) * 2;
        let logarithm = if less_log { T::int(0) } else { ln(gap / 2) * 2 };
        let phase = cis(self.omega * (tortoise + logarithm) - self.a * self.m * spread);
        let rate = -steepness.im / delta - if less_log { self.omega * 2 / gap } else { T::int(0) };
        let (factor, growth) = match form {
            Form::Outgoing => (phase, Complex::imaginary(rate)),
            Form::Ingoing => (phase.conj() * delta.square(), Complex::new(steepness.re * 2 / delta, -rate)),
        };
        Jet { value: factor * solution.value, slope: factor * (solution.slope + growth * solution.value) }
    }
}

impl<T: Real> Heun<T> {
    /// The factors of cₛ₋₁ over i, of cₛ and of cₛ₊₁ in the recurrence for Σ cₛ xˢ.
    #[inline(always)]
    pub(super) fn row(&self, s: i64) -> (T, Complex<T>, Complex<T>) {
        let above = (self.a0 + self.equation.width * s) * (s + 1);
        (self.a2 * (s - 1) + self.b1, self.a1 * s + self.b0 + s * (s - 1), above)
    }
}
