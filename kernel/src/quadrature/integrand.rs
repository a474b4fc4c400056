//! What a quadrature needs to know of a source.

use crate::accuracy::Sizes;
use crate::number::{Jet, Lanes, Scalar};

/// How a batch is sampled.
#[derive(Clone, Copy)]
pub(crate) struct Sampling {
    pub chunks: usize,
    pub modes: usize,
    /// The multiply-adds of one chunk's weights, and what each mode adds to them.
    pub weight_operations: f64,
    pub mode_operations: f64,
}

/// Where the samples of a chunk are, in the variable y of the Laurent series.
pub(crate) struct Place<T> {
    pub y: T,
    pub inverse_y: T,
    /// Its [`logarithm`](crate::series::Annulus::logarithm).
    pub log_y: T,
    /// What turns y d/dy into the slope that the weights apply to.
    pub slope_unit: T,
}

/// Everything in a source integral but the radial function. The samples come in order of rising radius.
pub(crate) trait Integrand<T: Lanes> {
    type Weight: Scalar<T>;

    fn sampling(&self) -> Sampling;

    /// The distance of a chunk's samples from the horizon.
    fn gap(&self, chunk: usize) -> T;

    fn place(&self, chunk: usize) -> Place<T>;

    /// The weights in a chunk, times `factor`, for a radial function whose slope is given over `slope_unit`.
    fn weights(&self, chunk: usize, factor: T, slope_unit: T) -> impl Weights<Self::Weight>;
}

/// u₀ zⁿ for one n after another, or a part of that, where |z| = 1. It obeys uₙ₊₁ = 2 Re(z) uₙ − uₙ₋₁.
pub(crate) struct Oscillating<V> {
    pub now: V,
    pub next: V,
}

impl<V: Copy> Oscillating<V> {
    /// The present value. It moves on, and prepares the one after the next if that will be wanted.
    #[inline(always)]
    pub fn take<T: Lanes>(&mut self, twice_cosine: &T, goes_on: bool) -> V
    where
        V: Scalar<T>,
    {
        let present = core::mem::replace(&mut self.now, self.next);
        if goes_on {
            self.next = self.now * *twice_cosine - present;
        }
        present
    }
}

/// The factors of a radial function and of its slope at the samples of one chunk.
pub(crate) trait Weights<W> {
    /// The weights of a mode. Each mode is taken once, in order.
    fn take(&mut self, mode: usize) -> Jet<W>;

    /// The largest weights of each mode.
    fn sizes(&self) -> Jet<Sizes>;
}

impl Sampling {
    /// The multiply-adds of one chunk, with so many powers and so many terms in all the real series of a mode.
    pub(super) fn chunk_operations(&self, powers: f64, terms: f64) -> f64 {
        // The terms are in fixed point, where most are short.
        self.weight_operations + powers + self.modes as f64 * (self.mode_operations + 0.5 * terms)
    }
}
