//! What is asked of a source integration, and what it gives.

use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Lanes};
use crate::quadrature::Integral;
use crate::series::Annulus;
use crate::spectrum::{Side, Sides};

#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// The tolerance of the radial solutions.
    pub tolerance: Tolerance,
    /// Whether the wave into the black hole is wanted too.
    pub horizon: bool,
    /// The most that a source integral keeps of an error that is smooth, such as the cut of a series in powers of r.
    pub survival: Size,
}

impl Wanted {
    /// The same for Taylor steps whose errors count only by some factor, below 1.
    pub fn counting_for(self, factor: Sizes) -> Self {
        let loosest = self.tolerance.loosest(margin::LOOSEST_WALK);
        Self { tolerance: (self.tolerance / factor.largest().min(Size::ONE)).tightest(loosest), ..self }
    }

    /// What is wanted of the solution that leaves at infinity. Without the horizon it gives only the Wronskian, which
    /// needs no more digits than the other solution's integral has.
    pub(super) fn of_outgoing<T: Lanes>(self, integral: &Integral<T>, samples: usize) -> Self {
        if self.horizon { self } else { self.counting_for(integral.survival(samples) * margin::WRONSKIAN) }
    }
}

/// For each side, the source integral of the solution that leaves at the other, over the Wronskian.
pub(crate) struct Projections<T> {
    pub sides: Sides<Integral<T>>,
    /// The error of the solution in each integral, relative to the integral's envelope.
    pub errors: Sides<Sizes>,
    /// That of the Wronskian, relative to itself.
    pub of_wronskian: Sizes,
}

/// The gaps to the horizon between which a wave is carried, given half of those of the orbit.
pub(super) fn crossing_gaps(halves: Annulus) -> (f64, f64) {
    (2.0 * halves.inner, 2.0 * halves.outer)
}

impl<T: Lanes> Projections<T> {
    /// Divides by a Wronskian that is `scale` times the difference of two terms, of solutions with some errors.
    ///
    /// `ingoing` is the error of the solution that leaves at the horizon, and so is in the integral for infinity.
    #[inline(never)]
    pub(super) fn over_wronskian(
        sides: &Sides<Integral<T>>,
        (first, second): (Complex<T>, Complex<T>),
        scale: Scale,
        (ingoing, outgoing): (Sizes, Sizes),
    ) -> Self {
        let inverse = (first - second).recip();
        let cancellation = (first.size().max(second.size()) * inverse.size()).max(Sizes::ONE);
        Self {
            sides: sides.map(|_, integral| integral.times(inverse, Scale::ONE / scale)),
            errors: sides.map(|side, _| if side == Side::Infinity { ingoing } else { outgoing }),
            of_wronskian: (ingoing + outgoing) * cancellation,
        }
    }
}
