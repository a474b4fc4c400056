//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::harmonics::Harmonics;
use crate::Error;
use crate::equation::{Barrier, ReggeWheeler};
use crate::number::Lanes;
use crate::orbit::Shape;
use crate::quadrature::{Crossing, Sampling, crossing_load};
use crate::series::{Annulus, Pace, Propagator};
use crate::source::projections::{Projections, Wanted, crossing_gaps};
use crate::spectrum::Sides;
use crate::watch::{Load, Meter};
use crate::workspace::Scratch;

fn gaps(shape: &Shape) -> (f64, f64) {
    crossing_gaps(Annulus { inner: shape.inner() / 2.0 - 1.0, outer: shape.outer() / 2.0 - 1.0 })
}

#[inline(never)]
pub(crate) fn integrate_by_steps<T: Lanes>(
    harmonics: &Harmonics<T>,
    shape: &Shape,
    Wanted { tolerance, horizon }: Wanted,
    meter: &dyn Meter,
    scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let propagator = Propagator::new(ReggeWheeler { l: harmonics.source.l, omega: harmonics.omega }, tolerance, meter);
    let (mut crossing, (inner, outer)) = (Crossing::new(&propagator.pace, scratch)?, gaps(shape));
    let (mut ingoing, mut outgoing) = (propagator.ingoing(inner)?, propagator.outgoing(outer)?);
    let infinity = crossing.integrate(harmonics, &propagator, &mut ingoing, (inner, outer))?;
    propagator.walk(&mut outgoing, ingoing.gap)?;
    let wronskian = (ingoing.jet.value * outgoing.jet.slope, ingoing.jet.slope * outgoing.jet.value);
    let scale = ingoing.scale * outgoing.scale;
    let horizon =
        horizon.then(|| crossing.integrate(harmonics, &propagator, &mut outgoing, (outer, inner))).transpose()?;
    let errors = (propagator.error(&ingoing), propagator.error(&outgoing));
    Ok(Projections::over_wronskian(&Sides { infinity, horizon }, wronskian, scale, errors))
}

/// What [`integrate_by_steps`] takes, by one mode's equation.
pub(crate) fn stepping_load(barrier: &Barrier, shape: &Shape, sampling: &Sampling, pace: &Pace, horizon: bool) -> Load {
    let (inner, outer) = gaps(shape);
    let Load { operations: crossing, numbers } = crossing_load(sampling, pace, barrier, (inner, outer));
    let approaches = barrier.ingoing_operations(pace, inner) + barrier.outgoing_operations(pace, outer);
    Load { operations: approaches + if horizon { 2.0 * crossing } else { crossing }, numbers }
}
