//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::radial::{Radial, Solution};
use crate::Error;
use crate::accuracy::margin;
use crate::equation::{Form, Landscape, Teukolsky};
use crate::number::Lanes;
use crate::quadrature::{Crossing, Sampling, crossing_load};
use crate::series::{Annulus, Pace, Propagator};
use crate::source::projections::{Projections, Wanted, crossing_gaps};
use crate::spectrum::Sides;
use crate::watch::{Load, Meter};
use crate::workspace::Scratch;

/// `annulus` has half of the gaps between the orbit and the horizon.
#[inline(never)]
pub(crate) fn integrate_by_steps<T: Lanes>(
    source: &Radial<T>,
    annulus: Annulus,
    Wanted { tolerance, horizon, .. }: Wanted,
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let propagator = |form| Propagator::new(source.equation.in_form(form), tolerance, meter);
    let (of_w, of_y) = (propagator(Form::Ingoing), propagator(Form::Outgoing));
    let (mut crossing, (inner, outer)) = (Crossing::new(&of_w.pace, &mut scratch)?, crossing_gaps(annulus));
    let mut w = of_w.at_horizon(inner)?;
    let infinity = crossing.integrate(&Radial { solution: Solution::Ingoing, ..*source }, &of_w, &mut w, true)?;
    let (edge, modes) = (w.gap.highest(), source.run.count);
    // The slowest mode starts farthest out.
    let is_lossy = of_y.terrains[0].equation.inward_loss(&of_y.pace, outer) > margin::STAROBINSKY * 4.0;
    let outer_form = if is_lossy { &of_w } else { &of_y };
    let mut y = outer_form.at_infinity(outer)?;
    outer_form.carry(&mut y, edge, modes)?;
    if is_lossy {
        y = of_y.raised(&of_w, &y);
    }
    let (wronskian, scale) = (source.equation.wronskian_terms(T::from_lanes(w.gap), &w.jet, &y.jet), w.scale * y.scale);
    let outgoing = Radial { solution: Solution::Outgoing, ..*source };
    let horizon = horizon.then(|| crossing.integrate(&outgoing, &of_y, &mut y, false)).transpose()?;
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
