//! Sizes together with their errors.

use super::size::{Size, Sizes};
use core::ops::Add;

/// The size of something that was computed, and a bound on its error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Uncertain<S = Size> {
    pub size: S,
    pub error: S,
}

/// What is known of each mode's amplitude, which is a sum whose terms cancel.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub size: Sizes,
    pub error: Sizes,
    /// What the size would be if no term cancelled another. Errors are in proportion to this.
    pub envelope: Sizes,
    /// The most of the envelope that is expected to be left, as was known before the sum.
    pub survival: Size,
}

impl Uncertain {
    pub const ZERO: Self = Self { size: Size::ZERO, error: Size::ZERO };
}

impl<S: Add<Output = S>> Uncertain<S> {
    /// The most that the true size can be.
    pub fn at_most(self) -> S {
        self.size + self.error
    }
}

impl Uncertain<Sizes> {
    pub fn of_mode(&self, mode: usize) -> Uncertain {
        Uncertain { size: self.size.of_mode(mode), error: self.error.of_mode(mode) }
    }

    /// The sum over the first `count` modes, with no cancellation.
    pub fn total(&self, count: usize) -> Uncertain {
        Uncertain { size: self.size.total(count), error: self.error.total(count) }
    }
}

impl Add for Uncertain {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { size: self.size + other.size, error: self.error + other.error }
    }
}
