//! Complex numbers over any real type.

use super::{Field, PerLane, Real, operators};
use core::ops::{Add, Mul, Sub};

/// A complex number. A product is right to 3 · 2^−`BITS` of its modulus, and a quotient to 12 · 2^−`BITS`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Complex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

impl<T: Real> Complex<T> {
    /// re + i im.
    #[inline(always)]
    pub fn new(re: T, im: T) -> Self {
        Self { re, im }
    }

    /// A real number.
    #[inline(always)]
    pub fn real(re: T) -> Self {
        Self::new(re, T::int(0))
    }

    /// i times a real number.
    #[inline(always)]
    pub fn imaginary(im: T) -> Self {
        Self::new(T::int(0), im)
    }

    /// The complex conjugate.
    #[inline(always)]
    pub fn conj(self) -> Self {
        operation!(T, Self::new(self.re, -self.im))
    }

    /// The product with i.
    #[inline(always)]
    pub fn times_i(self) -> Self {
        operation!(T, Self::new(-self.im, self.re))
    }

    /// This plus i times another.
    #[inline(always)]
    pub(crate) fn plus_i(self, other: Self) -> Self {
        operation!(T, Self::new(self.re - other.im, self.im + other.re))
    }

    /// The squared modulus.
    #[inline(always)]
    pub fn norm(self) -> T {
        operation!(T, self.re.square() + self.im.square())
    }

    /// The real part of the product.
    #[inline(always)]
    pub(crate) fn real_product(self, other: Self) -> T {
        operation!(T, self.re * other.re - self.im * other.im)
    }

    /// Each part through `f`.
    #[inline(always)]
    pub fn map<U>(&self, f: impl Fn(&T) -> U) -> Complex<U> {
        Complex { re: f(&self.re), im: f(&self.im) }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self::new(self.re + other.re, self.im + other.im)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self::new(self.re - other.re, self.im - other.im)
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let re = T::difference_of_products((self.re, other.re), (self.im, other.im));
        Self::new(re, T::sum_of_products((self.re, other.im), (self.im, other.re)))
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self::new(-self.re, -self.im)
    }

    #[inline(always)]
    fn times_int(&self, k: i64) -> Self {
        Self::new(self.re * k, self.im * k)
    }

    #[inline(always)]
    fn over_int(&self, k: i64) -> Self {
        Self::new(self.re / k, self.im / k)
    }
}

operators!(always [T: Real] Complex<T>);

impl<T: Real> Field for Complex<T> {
    const BITS: u32 = T::BITS;
    const NANOSECONDS: f64 = 4.0 * T::NANOSECONDS;

    #[inline(always)]
    fn int(k: i64) -> Self {
        Self::real(T::int(k))
    }

    #[inline(always)]
    fn recip(self) -> Self {
        operation!(T, self.conj() * self.norm().recip())
    }

    #[inline(always)]
    fn log2(&self) -> PerLane {
        operation!(T, self.re.log2_of_greater(&self.im))
    }

    #[inline(always)]
    fn scaled(self, exponent: PerLane) -> Self {
        operation!(T, Self::new(self.re.scaled(exponent), self.im.scaled(exponent)))
    }

    #[inline(always)]
    fn square(self) -> Self {
        operation!(
            T,
            Self::new((self.re + self.im) * (self.re - self.im), (self.re * self.im).scaled(PerLane::splat(1.0)))
        )
    }

    #[inline(always)]
    fn fast<R>(work: impl FnOnce() -> R) -> R {
        T::fast(work)
    }

    #[inline(always)]
    fn operation<R>(work: impl FnOnce() -> R) -> R {
        T::operation(work)
    }
}

impl<T: Real> Add<T> for Complex<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: T) -> Self {
        operation!(T, Self::new(self.re + other, self.im))
    }
}

impl<T: Real> Sub<T> for Complex<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: T) -> Self {
        operation!(T, Self::new(self.re - other, self.im))
    }
}

impl<T: Real> Mul<T> for Complex<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: T) -> Self {
        operation!(T, Self::new(self.re * other, self.im * other))
    }
}
