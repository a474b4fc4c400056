//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::harmonics::Harmonics;
use crate::Error;
use crate::equation::{Barrier, ReggeWheeler};
use crate::number::Lanes;
use crate::orbit::Shape;
use crate::quadrature::{Crossing, Sampling, crossing_load, fourier::sample_count};
use crate::series::{Annulus, Heading, Pace, Propagator};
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
    wanted: Wanted,
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let propagator =
        Propagator::new(ReggeWheeler { l: harmonics.source.l, omega: harmonics.omega }, wanted.tolerance, meter);
    let (mut crossing, (inner, outer)) = (Crossing::new(&propagator.pace, &mut scratch)?, gaps(shape));
    let mut ingoing = propagator.ingoing(inner)?;
    // One wave alone is cheaper by itself, since behind the barrier it is real.
    let survey = wanted.horizon.then(|| crossing.survey(harmonics, &propagator, &mut scratch)).transpose()?;
    let infinity = match &survey {
        Some(survey) => survey.integrate(&propagator, &mut ingoing, Heading::Outward)?,
        None => crossing.integrate(harmonics, &propagator, &mut ingoing, Heading::Outward)?,
    };
    let inward = propagator.within(wanted.of_outgoing(&infinity, sample_count(harmonics.samples.len())).tolerance);
    let mut outgoing = inward.outgoing(outer)?;
    inward.carry(&mut outgoing, ingoing.gap.highest(), harmonics.count)?;
    let wronskian = (ingoing.jet.value * outgoing.jet.slope, ingoing.jet.slope * outgoing.jet.value);
    let scale = ingoing.scale * outgoing.scale;
    let horizon = survey.map(|survey| survey.integrate(&inward, &mut outgoing, Heading::Inward)).transpose()?;
    let errors = (propagator.error(&ingoing), inward.error(&outgoing));
    Ok(Projections::over_wronskian(&Sides { infinity, horizon }, wronskian, scale, errors))
}

/// What [`integrate_by_steps`] takes, by one mode's equation.
pub(crate) fn stepping_load(barrier: &Barrier, shape: &Shape, sampling: &Sampling, pace: &Pace, horizon: bool) -> Load {
    let (inner, outer) = gaps(shape);
    let Load { operations: crossing, numbers } = crossing_load(sampling, pace, barrier, (inner, outer), horizon);
    let approaches = barrier.ingoing_operations(pace, inner) + barrier.outgoing_operations(pace, outer);
    Load { operations: approaches + crossing, numbers }
}
