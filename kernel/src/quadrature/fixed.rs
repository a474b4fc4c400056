//! Power series at samples, in fixed point, where a term costs least.

use crate::accuracy::Scale;
use crate::number::{Jet, Lanes};

/// What a sum is to be multiplied by. The powers are halved, which keeps x⁰ within fixed point.
pub(super) const HALVED: Scale = Scale::two_to(1);

/// A real series for each mode, whose coefficients add up to less than 1 in size.
pub(super) struct Series<'a, T: Lanes> {
    pub coefficients: &'a [T::Fixed],
    /// How many need more bits than an `f64` has.
    pub precise: usize,
}

/// Fills in xʲ/2 for j = 0, 1, …, where |x| ≤ 1.
#[inline(always)]
pub(super) fn fill_powers<'a, T: Lanes>(x: T, powers: impl Iterator<Item = &'a mut T::Fixed>) {
    let (mut power, x) = (T::splat(0.5).to_fixed(), x.to_fixed());
    for (j, slot) in powers.enumerate() {
        if j > 0 {
            power = T::fixed_mul(&x, &power);
        }
        *slot = power;
    }
}

impl<'a, T: Lanes> Series<'a, T> {
    pub fn precise(coefficients: &'a [T::Fixed]) -> Self {
        Self { coefficients, precise: coefficients.len() }
    }

    /// One mode's series at the samples whose powers are given, over [`HALVED`].
    #[inline(always)]
    pub fn at(&self, mode: usize, powers: &[T::Fixed]) -> T {
        if !T::HAS_ROUGH_DOT {
            return T::dot(self.coefficients, mode, powers);
        }
        let (head, tail) = self.coefficients.split_at(self.precise);
        T::add_rough_dot(T::dot(head, mode, powers), tail, mode, &powers[self.precise..])
    }
}

impl<T: Lanes> Jet<Series<'_, T>> {
    /// The integrand: a function and its slope, each times its weight.
    #[inline(always)]
    pub(super) fn weighted(&self, weights: &Jet<T>, mode: usize, powers: &[T::Fixed]) -> T {
        weights.value * self.value.at(mode, powers) + weights.slope * self.slope.at(mode, powers)
    }
}
