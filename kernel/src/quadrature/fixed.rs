//! Power series at samples, in fixed point, where a term costs least.

use crate::accuracy::Scale;
use crate::number::{Jet, Lanes, Scalar};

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
        T::dot(self.coefficients, mode, powers)
    }
}

/// The same for a value and its slope, whose series are equally long.
#[inline(always)]
pub(super) fn both_at<T: Lanes>(Jet { value, slope }: &Jet<Series<T>>, mode: usize, powers: &[T::Fixed]) -> [T; 2] {
    T::dots([value.coefficients, slope.coefficients], value.precise, mode, powers)
}

/// A radial function and its slope, in parts. A real one has no imaginary part.
pub(super) struct Function<'a, T: Lanes> {
    pub re: Jet<Series<'a, T>>,
    pub im: Option<Jet<Series<'a, T>>>,
}

/// One mode's integrand at the samples of a chunk.
pub(super) struct Terms<T> {
    pub re: T,
    pub im: Option<T>,
}

impl<T: Lanes> Function<'_, T> {
    /// The function and its slope, each times its weight.
    #[inline(always)]
    pub fn weighted<W: Scalar<T>>(&self, weights: &Jet<W>, mode: usize, powers: &[T::Fixed]) -> Terms<T> {
        operation!(T, {
            let [value, slope] = &both_at(&self.re, mode, powers);
            let of_re = weights.value * *value + weights.slope * *slope;
            let Some(im) = &self.im else { return Terms { re: of_re.re(), im: W::IS_COMPLEX.then(|| of_re.im()) } };
            let [value, slope] = &both_at(im, mode, powers);
            let of_im = weights.value * *value + weights.slope * *slope;
            match W::IS_COMPLEX {
                true => Terms { re: of_re.re() - of_im.im(), im: Some(of_re.im() + of_im.re()) },
                false => Terms { re: of_re.re(), im: Some(of_im.re()) },
            }
        })
    }
}

impl<T: Lanes> Terms<T> {
    #[inline(always)]
    pub fn times(self, factor: T) -> Self {
        Self { re: self.re * factor, im: self.im.map(|im| im * factor) }
    }
}
