//! The work of one sweep along a row.

use crate::accuracy::{Size, Tolerance, margin};
use crate::number::LANES;
use crate::spectrum::{Axis, Batch, Cost, Effort, Outlook, Row};
use crate::{Error, limits};

/// What a sweep asks of a row.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// The [`Outlook::strength`] below which harmonics are left out.
    pub floor: Size,
    /// The tolerance of a batch halfway from the peak to that floor.
    pub typical: Tolerance,
    /// That of the strongest batch.
    pub tightest: Tolerance,
}

pub(super) struct Sweep {
    pub modes: f64,
    /// The time of all its batches, and the tables and the workspace of the dearest.
    pub cost: Cost,
}

/// The first harmonic on one side of the peak that is below the floor, or the end of the axis.
fn edge(outlook: &dyn Outlook, row: Row, axis: &Axis, direction: i32, floor: Size) -> Result<i32, Error> {
    let (lowest, highest) = (*axis.span.start(), *axis.span.end());
    let steps = core::iter::successors(Some(1), |&step| Some(step + 1 + step / 4));
    let mut harmonics =
        steps.map(|step| (axis.peak + direction * step).clamp(lowest, highest)).take_while(|n| n.abs() < limits::MAX_N);
    harmonics
        .find(|&n| n == if direction > 0 { highest } else { lowest } || outlook.strength(row, n) < floor)
        .ok_or(Error::Refused("these digits need harmonics past the limit of n = 1000000 on this orbit"))
}

pub(super) fn sweep(outlook: &dyn Outlook, row: Row, axis: &Axis, reach: Reach) -> Result<Sweep, Error> {
    let (low, high) = (edge(outlook, row, axis, -1, reach.floor)?, edge(outlook, row, axis, 1, reach.floor)?);
    let (lowest, highest) = (*axis.span.start(), *axis.span.end());
    // A sweep overshoots by up to a batch before it can tell that it is done.
    let modes = f64::from(high - low + LANES as i32).min(f64::from(highest) - f64::from(lowest) + 1.0);
    let far = if high - axis.peak >= axis.peak - low { high } else { low };
    let cost = |around: i32, tolerance: Tolerance| {
        let first = around.min(highest.saturating_sub(LANES as i32 - 1)).max(lowest);
        let batch = Batch::new(row, first..(first + LANES as i32 - 1).min(highest) + 1);
        outlook.cost(&batch, Effort::new(tolerance.tightest(margin::LOOSEST_BATCH))).map_err(|error| match error {
            Error::Failed(reason) => Error::Refused(reason),
            other => other,
        })
    };
    let (typical, dearest) = (cost((axis.peak + far) / 2, reach.typical)?, cost(far, reach.tightest)?);
    // The first batch is done twice, since nothing is known of its size beforehand.
    let batches = libm::ceil(modes / LANES as f64) + 0.5;
    Ok(Sweep {
        modes,
        cost: Cost { seconds: batches * typical.seconds, multipole_seconds: typical.multipole_seconds, ..dearest },
    })
}
