//! What is asked of a source integration, and what it gives.

use crate::accuracy::{Measure, Scale, Sizes, Tolerance};
use crate::number::{Complex, Field, Lanes};
use crate::quadrature::Integral;
use crate::series::Annulus;
use crate::spectrum::Sides;

/// The narrowest segment of a walk, relative to its gap. It leaves room for the rounding of the samples' radii.
const NARROWEST: f64 = 1e-7;

#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// The tolerance of the radial solutions.
    pub tolerance: Tolerance,
    /// Whether the wave into the black hole is wanted too.
    pub horizon: bool,
}

/// For each side, the source integral of the solution that leaves at the other, over the Wronskian.
pub(crate) struct Projections<T> {
    pub sides: Sides<Integral<T>>,
    /// The radial solutions' error, relative to each integral's envelope.
    pub error: Sizes,
}

/// The gaps to the horizon between which a wave is carried, given half of those of the orbit.
pub(super) fn crossing_gaps(halves: Annulus) -> (f64, f64) {
    (2.0 * halves.inner * (1.0 - NARROWEST), 2.0 * halves.outer * (1.0 + NARROWEST))
}

impl<T: Lanes> Projections<T> {
    /// Divides by a Wronskian that is `scale` times the difference of two terms, of solutions with some `error`.
    #[inline(never)]
    pub(super) fn over_wronskian(
        sides: &Sides<Integral<T>>,
        (first, second): (Complex<T>, Complex<T>),
        scale: Scale,
        error: Sizes,
    ) -> Self {
        let inverse = (first - second).recip();
        let cancellation = (first.size().max(second.size()) * inverse.size()).max(Sizes::ONE);
        Self {
            sides: sides.map(|_, integral| integral.times(inverse, Scale::ONE / scale)),
            error: error * cancellation,
        }
    }
}
