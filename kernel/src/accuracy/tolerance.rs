//! The relative error that is allowed.

use super::size::Size;
use crate::number::limbs_for;
use core::ops::{Div, Mul};

/// The largest relative error that is allowed. Dividing it by a margin makes it tighter.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Tolerance(Size);

impl Tolerance {
    pub const fn new(error: Size) -> Self {
        Self(error)
    }

    pub const fn of_bits(bits: f64) -> Self {
        Self(Size::two_to(-bits))
    }

    /// The relative error itself.
    pub const fn size(self) -> Size {
        self.0
    }

    /// The error that is allowed in something of this size.
    #[inline(always)]
    pub fn of<S: Mul<Size, Output = S>>(self, size: S) -> S {
        size * self.0
    }

    /// How many bits must be right.
    pub const fn bits(self) -> f64 {
        -self.0.bits()
    }

    /// The limbs of a number that holds those bits.
    pub fn limbs(self) -> usize {
        limbs_for(self.bits())
    }

    pub fn tightest(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn loosest(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }
}

impl<R: Into<Size>> Div<R> for Tolerance {
    type Output = Self;

    #[inline(always)]
    fn div(self, factor: R) -> Self {
        Self(self.0 / factor)
    }
}

impl<R: Into<Size>> Mul<R> for Tolerance {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: R) -> Self {
        Self(self.0 * factor)
    }
}
