//! The Taylor series of either form about an ordinary point x₀, with the step h.
//!
//! Write the equation as Δ f″ + A f′ + B f = 0. The terms cⱼ of f and sⱼ of x₀f′ obey cⱼ₊₁ = (h/x₀) sⱼ/(j + 1) and
//!
//! −Δ (j + 1) sⱼ₊₁/h = (A + jΔ′) sⱼ + h (A′ + j − 1) sⱼ₋₁ + h² (A″/2) sⱼ₋₂ + x₀ (B cⱼ + h B′ cⱼ₋₁).

use super::forms::Heun;
use super::landscape::Landscape;
use crate::number::{Complex, Field, Jet, LANES, Real, Scalar};
use crate::series::{Coarsening, Equation, Recurrence};

/// `K` is real on the real axis and complex off it. The factors are those above, times −h/Δ.
pub(crate) struct HeunSeries<K, T> {
    step_over_gap: K,
    /// The factors of sⱼ and of sⱼ₋₁, and what each gains with j.
    of_latest: Complex<T>,
    latest_gain: K,
    of_before: Complex<T>,
    before_gain: K,
    /// The factors of sⱼ₋₂ and of cⱼ₋₁, over i.
    of_earlier: K,
    of_value_before: K,
    of_value: Complex<T>,
    latest: Jet<Complex<T>>,
    before: Jet<Complex<T>>,
    earlier_slope: Complex<T>,
}

impl<T: Real, K: Scalar<T>> HeunSeries<K, T> {
    #[inline(always)]
    pub fn new(heun: &Heun<T>, gap: K, step: K, first: Jet<Complex<T>>) -> Self {
        let (far_side, step_over_gap, zero) = (gap + heun.equation.width, step / gap, Complex::int(0));
        let common = -step_over_gap / far_side;
        let (curved, twice, value_common) = (gap.times(Complex::imaginary(heun.a2)), common * step, common * gap);
        Self {
            step_over_gap,
            of_latest: common.times(gap.times(curved + heun.a1) + heun.a0),
            latest_gain: (gap + far_side) * common,
            of_before: twice.times(curved * 2 + heun.a1 - 1),
            before_gain: twice,
            of_earlier: twice * (step * heun.a2),
            of_value_before: value_common * (step * heun.b1),
            of_value: value_common.times(gap.times(Complex::imaginary(heun.b1)) + heun.b0),
            latest: first,
            before: Jet { value: zero, slope: zero },
            earlier_slope: zero,
        }
    }
}

impl<T: Real, K: Scalar<T>> Recurrence<Complex<T>> for HeunSeries<K, T> {
    #[inline(always)]
    fn next(&mut self, j: i64) -> Jet<Complex<T>> {
        let inverse = K::int(1) / j;
        let turned = self.of_earlier.times(self.earlier_slope) + self.of_value_before.times(self.before.value);
        let older = self.of_before * self.before.slope + self.of_value * self.latest.value + turned.times_i();
        let slope = inverse.times(older + self.of_latest * self.latest.slope);
        let value = (self.step_over_gap * inverse).times(self.latest.slope);
        (self.of_latest, self.of_before) =
            (self.latest_gain.plus(self.of_latest), self.before_gain.plus(self.of_before));
        (self.earlier_slope, self.before, self.latest) = (self.before.slope, self.latest, Jet { value, slope });
        self.latest
    }
}

impl<T: Real> Coarsening<T> for HeunSeries<T, T> {
    type In<U: Real> = HeunSeries<U, U>;

    #[inline(always)]
    fn converted<U: Real>(&self, convert: impl Fn(&T) -> U + Copy) -> Self::In<U> {
        HeunSeries {
            step_over_gap: convert(&self.step_over_gap),
            of_latest: self.of_latest.map(convert),
            latest_gain: convert(&self.latest_gain),
            of_before: self.of_before.map(convert),
            before_gain: convert(&self.before_gain),
            of_earlier: convert(&self.of_earlier),
            of_value_before: convert(&self.of_value_before),
            of_value: self.of_value.map(convert),
            latest: Jet { value: self.latest.value.map(convert), slope: self.latest.slope.map(convert) },
            before: Jet { value: self.before.value.map(convert), slope: self.before.slope.map(convert) },
            earlier_slope: self.earlier_slope.map(convert),
        }
    }
}

impl<T: Real> Equation<T> for Heun<T> {
    type Terrain = Landscape;

    const IS_REAL: bool = false;

    fn terrains(&self) -> [Landscape; LANES] {
        self.landscapes()
    }

    #[inline(always)]
    fn unit(&self, gap: T) -> T {
        gap
    }

    #[inline(always)]
    fn recurrence(&self, gap: T, step: T, first: Jet<Complex<T>>) -> impl Coarsening<T> {
        HeunSeries::<T, T>::new(self, gap, step, first)
    }
}
