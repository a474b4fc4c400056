//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::radial::{Radial, Solution};
use crate::Error;
use crate::accuracy::margin;
use crate::equation::{Form, Landscape, Teukolsky};
use crate::number::Lanes;
use crate::quadrature::{Crossing, Sampling, crossing_load, fourier::sample_count};
use crate::series::{Annulus, Heading, Pace, Propagator};
use crate::source::projections::{Projections, Wanted, crossing_gaps};
use crate::spectrum::Sides;
use crate::watch::{Load, Meter};
use crate::workspace::Scratch;

/// `annulus` has half of the gaps between the orbit and the horizon.
#[inline(never)]
pub(crate) fn integrate_by_steps<T: Lanes>(
    source: &Radial<T>,
    annulus: Annulus,
    wanted: Wanted,
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let propagator = |form, wanted: Wanted| Propagator::new(source.equation.in_form(form), wanted.tolerance, meter);
    let of_w = propagator(Form::Ingoing, wanted);
    let (mut crossing, (inner, outer)) = (Crossing::new(&of_w.pace, &mut scratch)?, crossing_gaps(annulus));
    let mut w = of_w.at_horizon(inner)?;
    let infinity =
        crossing.integrate(&Radial { solution: Solution::Ingoing, ..*source }, &of_w, &mut w, Heading::Outward)?;
    let (edge, modes) = (w.gap.highest(), source.run.count);
    let outer_wanted = wanted.of_outgoing(&infinity, sample_count(source.samples.len()));
    let of_y = propagator(Form::Outgoing, outer_wanted);
    // The slowest mode starts farthest out.
    let is_lossy = of_y.terrains[0].equation.inward_loss(&of_y.pace, outer) > margin::STAROBINSKY * 4.0;
    let incident = is_lossy.then(|| of_w.within(outer_wanted.tolerance));
    let outer_form = incident.as_ref().unwrap_or(&of_y);
    let mut y = outer_form.at_infinity(outer)?;
    outer_form.carry(&mut y, edge, modes)?;
    if let Some(incident) = &incident {
        y = of_y.raised(incident, &y);
    }
    let (wronskian, scale) = (source.equation.wronskian_terms(T::from_lanes(w.gap), &w.jet, &y.jet), w.scale * y.scale);
    let outgoing = Radial { solution: Solution::Outgoing, ..*source };
    let horizon = wanted.horizon.then(|| crossing.integrate(&outgoing, &of_y, &mut y, Heading::Inward)).transpose()?;
    Ok(Projections::over_wronskian(&Sides { infinity, horizon }, wronskian, scale, (of_w.error(&w), of_y.error(&y))))
}

/// What [`integrate_by_steps`] takes, by one mode's equation.
pub(crate) fn stepping_load(
    equation: &Teukolsky<f64>,
    annulus: Annulus,
    sampling: &Sampling,
    pace: &Pace,
    horizon: bool,
) -> Load {
    let (landscape, (inner, outer)) = (Landscape { equation: *equation, form: Form::Ingoing }, crossing_gaps(annulus));
    let Load { operations: crossing, numbers } = crossing_load(sampling, pace, &landscape, (inner, outer), false);
    let approaches = equation.ingoing_operations(pace, inner) + equation.outgoing_operations(pace, outer);
    Load { operations: approaches + if horizon { 2.0 * crossing } else { crossing }, numbers }
}
