//! The CPU time of many orbits. A forecast is good only to a factor of three, so near neighbours can share one.

use super::Orbit;
use super::element::PerElement;
use super::screen::{Clear, Screen};
use crate::{Error, ErrorKind, Options};
use std::collections::HashMap;

/// So many forecasts take a few tenths of a second.
const MOST_FORECAST_SINGLY: usize = 2000;

/// A region of a, p, e and x across which the cost changes by some tens of percent.
#[derive(PartialEq, Eq, Hash)]
struct Cell {
    steps: [i32; 4],
    is_inclined: bool,
}

impl Cell {
    fn of(Clear { values: PerElement([a, _, e, x]), is_inclined, clearance }: Clear) -> Self {
        // The number of multipoles goes as 1/log p, and that of harmonics as 1/log e.
        let steps = [2.0 * a, 6.0 * clearance.ln().asinh(), 5.0 * (-e.ln()).ln(), 2.0 * x];
        Self { steps: steps.map(|step| step.round() as i32), is_inclined }
    }
}

/// The seconds of each orbit, or why it is refused.
pub fn seconds(orbits: &[Orbit], options: &Options) -> Result<Vec<Result<f64, Error>>, Error> {
    let forecast = |orbit: &Orbit| check_not_cancelled(options).map(|()| orbit.estimate_seconds(options));
    let mut shared = vec![None; orbits.len()];
    if orbits.len() > MOST_FORECAST_SINGLY {
        let (mut screen, mut cells) = (Screen::default(), HashMap::<Cell, Vec<usize>>::new());
        for (index, orbit) in orbits.iter().enumerate() {
            check_not_cancelled(options)?;
            if let Some(clear) = screen.pass(orbit) {
                cells.entry(Cell::of(clear)).or_default().push(index);
            }
        }
        for members in cells.values() {
            // A refusal is never shared: each orbit gets its own below.
            let seconds = forecast(&orbits[members[members.len() / 2]])?.ok();
            members.iter().for_each(|&index| shared[index] = seconds);
        }
    }
    orbits
        .iter()
        .zip(shared)
        .map(|(orbit, shared)| shared.map_or_else(|| forecast(orbit), |seconds| Ok(Ok(seconds))))
        .collect()
}

pub fn check_not_cancelled(options: &Options) -> Result<(), Error> {
    if options.cancel.is_cancelled() {
        return Err(Error::new(ErrorKind::Cancelled, "stopped before the first orbit"));
    }
    Ok(())
}
