//! Magnitudes of any range, with ordinary arithmetic.

use super::logarithm::{fraction, log2, log2_sum, rough_log2_sum};
use crate::number::{Backend, Complex, Field, Lanes, NOTHING, PerLane, Real, Wide, lesser};
use crate::workspace::Plain;
use core::ops::{Add, Div, Mul};

/// A magnitude, an error or a ratio of them. It is held as its log₂, since 1e-1000 is an everyday value here.
///
/// A size that comes of a failed computation is not a number, and fails every comparison.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[repr(transparent)]
pub(crate) struct Size(f64);

/// A [`Size`] for each mode of a batch.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Sizes(PerLane);

/// An exact power of two for each mode. It keeps apart a factor that an `f64` could not hold.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Scale(PerLane);

// SAFETY: each is nothing but `f64`s.
#[allow(unsafe_code)]
const _: () = {
    unsafe impl Plain for Size {}
    unsafe impl Plain for Sizes {}
    unsafe impl Plain for Scale {}
};

/// The sizes of numbers.
pub(crate) trait Measure: Field {
    /// Cheap, and too small by up to [`margin::ROUGH_SIZE`](super::margin::ROUGH_SIZE).
    #[inline(always)]
    fn size(&self) -> Sizes {
        Sizes(self.log2())
    }
}

impl<F: Field> Measure for F {}

impl Size {
    pub const ZERO: Self = Self(NOTHING);
    pub const ONE: Self = Self(0.0);
    /// Above any size that arises.
    pub const UNBOUNDED: Self = Self(-NOTHING);

    /// Below any size that arises, and above zero times any such size.
    pub const VANISHING: Self = Self(NOTHING / 128.0);

    /// |`x`|.
    #[inline]
    pub const fn of(x: f64) -> Self {
        Self(log2(x))
    }

    pub const fn two_to(exponent: f64) -> Self {
        Self(exponent)
    }

    pub fn e_to(exponent: f64) -> Self {
        Self(exponent * core::f64::consts::LOG2_E)
    }

    pub fn of_wide(x: &Wide) -> Self {
        Self(x.log2_size())
    }

    pub fn of_modulus(z: &Complex<Wide>) -> Self {
        (Self::of_wide(&z.re).square() + Self::of_wide(&z.im).square()).sqrt()
    }

    /// The error of one operation on the numbers `F`, relative to its operands.
    pub const fn rounding<F: Field>() -> Self {
        Self(-(F::BITS as f64))
    }

    /// log₂ of this size, for counting terms, samples and limbs.
    pub const fn bits(self) -> f64 {
        self.0
    }

    /// Whether this is a number, and within range.
    pub fn is_known(self) -> bool {
        self.0.is_finite()
    }

    pub fn to_f64(self) -> f64 {
        libm::exp2(self.0)
    }

    /// x + x² + …, for x < 1.
    pub fn geometric_series(self) -> Self {
        self / (1.0 - fraction(-self.0))
    }

    pub fn to_wide(self) -> Wide {
        let whole = libm::floor(self.0);
        Wide::splat(libm::exp2(self.0 - whole)).scaled(PerLane::splat(whole))
    }

    /// The larger. One that is not a number counts as the larger, so that it is not lost.
    pub fn max(self, other: Self) -> Self {
        if self.0.is_nan() || self > other { self } else { other }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    #[inline(always)]
    pub fn power(self, exponent: f64) -> Self {
        Self(self.0 * exponent)
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        self.power(-1.0)
    }
}

impl Sizes {
    pub const ZERO: Self = Self(PerLane::splat(NOTHING));
    pub const ONE: Self = Self(PerLane::splat(0.0));

    /// |`x`|, as roughly as [`Measure::size`].
    #[inline(always)]
    pub fn of(x: PerLane) -> Self {
        Self(x.rough_log2())
    }

    pub fn from_fn(mut size: impl FnMut(usize) -> Size) -> Self {
        Self(PerLane::from_fn(|mode| size(mode).0))
    }

    pub fn of_mode(&self, mode: usize) -> Size {
        Size(self.0.0[mode])
    }

    #[inline(always)]
    pub fn max(self, other: impl Into<Self>) -> Self {
        Self(self.0.max(other.into().0))
    }

    #[inline(always)]
    pub fn min(self, other: impl Into<Self>) -> Self {
        Self(self.0.zip(other.into().0, lesser))
    }

    #[inline(always)]
    pub fn power(self, exponent: f64) -> Self {
        Self(self.0 * exponent)
    }

    #[inline]
    pub fn largest(self) -> Size {
        Size(self.0.highest())
    }

    #[inline]
    pub fn smallest(self) -> Size {
        Size(self.0.lowest())
    }

    /// Whether each mode's size is below its bound.
    #[inline(always)]
    pub fn all_below(self, bound: impl Into<Self>) -> bool {
        self.0.all_below(bound.into().0)
    }

    /// The sum over the first `count` modes.
    pub fn total(&self, count: usize) -> Size {
        Backend::vectorised(
            #[inline(always)]
            || {
                let logs = PerLane::from_fn(|mode| if mode < count { self.0.0[mode] } else { NOTHING });
                let highest = logs.highest();
                Size(highest + log2((-logs + highest).map(fraction).0.iter().sum()))
            },
        )
    }

    /// The nearest powers of two.
    #[inline(always)]
    pub fn scale(self) -> Scale {
        Scale(self.0.round())
    }
}

impl Scale {
    pub const ONE: Self = Self(PerLane::splat(0.0));
    /// The scale of a sum that has no terms yet.
    pub const ZERO: Self = Self(PerLane::splat(NOTHING));

    pub const fn two_to(exponent: i32) -> Self {
        Self(PerLane::splat(exponent as f64))
    }

    #[inline(always)]
    pub fn size(self) -> Sizes {
        Sizes(self.0)
    }

    /// `x` times this scale.
    #[inline(always)]
    pub fn apply<F: Field>(self, x: F) -> F {
        x.scaled(self.0)
    }

    /// `x` over this scale.
    #[inline(always)]
    pub fn remove<F: Field>(self, x: F) -> F {
        x.scaled(-self.0)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    /// One mode's number times its scale.
    pub fn to_wide<T: Real>(self, x: &T, mode: usize) -> Wide {
        let mut wide = x.to_wide(mode);
        wide.shift(self.0.0[mode] as i64);
        wide
    }

    /// The sum over the first `count` modes of `x` times its scale.
    pub fn total<T: Lanes>(self, x: T, count: usize) -> Wide {
        let used = PerLane::from_fn(|mode| if mode < count { self.0.0[mode] } else { NOTHING });
        let common = used.highest();
        Self(PerLane::splat(common)).to_wide(&x.scaled(used - common).total(), 0)
    }
}

impl From<f64> for Size {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self::of(x)
    }
}

impl From<Size> for Sizes {
    #[inline(always)]
    fn from(size: Size) -> Self {
        Self(PerLane::splat(size.0))
    }
}

impl From<f64> for Sizes {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Size::of(x).into()
    }
}

/// Products and quotients, which add and subtract the logarithms.
macro_rules! products {
    ($($type:ty),*) => {$(
        impl<R: Into<$type>> Mul<R> for $type {
            type Output = Self;
            #[inline(always)]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "these are logarithms")]
            fn mul(self, other: R) -> Self {
                Self(self.0 + other.into().0)
            }
        }

        impl<R: Into<$type>> Div<R> for $type {
            type Output = Self;
            #[inline(always)]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "these are logarithms")]
            fn div(self, other: R) -> Self {
                Self(self.0 - other.into().0)
            }
        }
    )*};
}
products!(Size, Sizes, Scale);

macro_rules! powers {
    ($($type:ty),*) => {$(
        impl $type {
            #[inline(always)]
            pub fn square(self) -> Self {
                self.power(2.0)
            }

            #[inline(always)]
            pub fn sqrt(self) -> Self {
                self.power(0.5)
            }
        }
    )*};
}
powers!(Size, Sizes);

impl Add for Size {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(log2_sum(self.0, other.0))
    }
}

impl<R: Into<Sizes>> Add<R> for Sizes {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: R) -> Self {
        #[inline(never)]
        fn sum(a: &PerLane, b: &PerLane) -> PerLane {
            Backend::vectorised(
                #[inline(always)]
                || a.zip(*b, rough_log2_sum),
            )
        }
        Self(sum(&self.0, &other.into().0))
    }
}
