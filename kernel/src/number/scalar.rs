//! Work that is the same for real and for complex numbers.

use super::{Complex, Field, Real};
use core::ops::{Add, Mul};

/// `T`, or a complex number of `T`s.
pub(crate) trait Scalar<T>: Field + Mul<T, Output = Self> + Add<T, Output = Self> {
    const IS_COMPLEX: bool;

    fn re(&self) -> T;

    /// Zero for a real number.
    fn im(&self) -> T;

    /// The product with a complex number.
    fn times(self, other: Complex<T>) -> Complex<T>;

    /// The sum with a complex number.
    fn plus(self, other: Complex<T>) -> Complex<T>;
}

impl<T: Real> Scalar<T> for T {
    const IS_COMPLEX: bool = false;

    #[inline(always)]
    fn re(&self) -> T {
        *self
    }

    #[inline(always)]
    fn im(&self) -> T {
        T::int(0)
    }

    #[inline(always)]
    fn times(self, other: Complex<T>) -> Complex<T> {
        other * self
    }

    #[inline(always)]
    fn plus(self, other: Complex<T>) -> Complex<T> {
        other + self
    }
}

impl<T: Real> Scalar<T> for Complex<T> {
    const IS_COMPLEX: bool = true;

    #[inline(always)]
    fn re(&self) -> T {
        self.re
    }

    #[inline(always)]
    fn im(&self) -> T {
        self.im
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        other * self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        other + self
    }
}
