//! The forecast of a total flux.

use super::solver::Request;
use crate::Error;
use crate::forecast::{self, Forecast};
use crate::number::Backend;
use crate::orbit::Orbit;
use crate::spectrum::Multipolar;

/// A forecast of a total flux, good to a factor of about three.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// CPU time on a 3 GHz core.
    pub seconds: f64,
    /// The number of modes.
    pub modes: f64,
    /// The highest multipole.
    pub l_max: u32,
    /// A size of workspace that is enough for one [`Solver`](super::Solver).
    pub workspace_words: usize,
}

impl Estimate {
    /// The forecast for [`Solver::total`](super::Solver::total), or why that would be refused.
    pub fn new(orbit: &Orbit, request: &Request, backend: Backend) -> Result<Self, Error> {
        let (both, tolerance) = (request.choose(orbit, backend)?, request.tolerance()?);
        let (far, last) = (
            Request { horizon: false, ..*request }.choose(orbit, backend)?,
            request.last_absorbed(both.road(), tolerance),
        );
        let road_at =
            |l: u32| -> &dyn Multipolar { if last.is_some_and(|last| l > last) { far.road() } else { both.road() } };
        let Forecast { seconds, modes, l_max, workspace_words } = forecast::multipoles(&road_at, tolerance)?;
        Ok(Self { seconds, modes, l_max, workspace_words })
    }
}
