//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::harmonics::Harmonics;
use super::projections::Projections;
use crate::Error;
use crate::accuracy::{Measure, Scale, Sizes, Tolerance};
use crate::equation::{Barrier, ReggeWheeler};
use crate::number::{Field, Lanes};
use crate::orbit::Shape;
use crate::quadrature::{Crossing, Sampling, crossing_load};
use crate::series::{Pace, Propagator};
use crate::spectrum::Sides;
use crate::watch::{Load, Meter};
use crate::workspace::Scratch;

/// The narrowest segment, relative to its radius. It leaves room for the rounding of the samples' radii.
const NARROWEST: f64 = 1e-7;

/// r − 2 just inside periastron and just outside apastron.
fn gaps(shape: &Shape) -> (f64, f64) {
    ((shape.inner() - 2.0) * (1.0 - NARROWEST), (shape.outer() - 2.0) * (1.0 + NARROWEST))
}

#[inline(never)]
pub(crate) fn integrate<T: Lanes>(
    harmonics: &Harmonics<T>,
    shape: &Shape,
    (tolerance, horizon): (Tolerance, bool),
    meter: &dyn Meter,
    scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let propagator = Propagator::new(ReggeWheeler { l: harmonics.source.l, omega: harmonics.omega }, tolerance, meter);
    let (mut crossing, (inner, outer)) = (Crossing::new(&propagator.pace, scratch)?, gaps(shape));
    let (mut ingoing, mut outgoing) = (propagator.ingoing(inner)?, propagator.outgoing(outer)?);
    let infinity = crossing.integrate(harmonics, &propagator, &mut ingoing, (inner, outer))?;
    propagator.walk(&mut outgoing, ingoing.gap)?;
    // The Wronskian is the difference of these.
    let (first, second) = (ingoing.jet.value * outgoing.jet.slope, ingoing.jet.slope * outgoing.jet.value);
    let (inverse, scale) = ((first - second).recip(), Scale::ONE / (ingoing.scale * outgoing.scale));
    let cancellation = (first.size().max(second.size()) * inverse.size()).max(Sizes::ONE);
    let horizon =
        horizon.then(|| crossing.integrate(harmonics, &propagator, &mut outgoing, (outer, inner))).transpose()?;
    Ok(Projections {
        sides: Sides { infinity, horizon }.map(|_, integral| integral.times(inverse, scale)),
        error: (propagator.error(&ingoing) + propagator.error(&outgoing)) * cancellation,
    })
}

/// What [`integrate`] takes, by one mode's equation.
pub(crate) fn load(barrier: &Barrier, shape: &Shape, sampling: &Sampling, pace: &Pace, horizon: bool) -> Load {
    let (inner, outer) = gaps(shape);
    let Load { operations: crossing, numbers } = crossing_load(sampling, pace, barrier, (inner, outer));
    let approaches = barrier.ingoing_operations(pace, inner) + barrier.outgoing_operations(pace, outer);
    Load { operations: approaches + if horizon { 2.0 * crossing } else { crossing }, numbers }
}
