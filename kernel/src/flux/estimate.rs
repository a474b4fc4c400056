//! The forecast of a total flux.

use super::aims::Aims;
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
    /// The part of that time which goes into tables that serve one multipole. Each solver that takes a band of a
    /// multipole makes them anew, so where this is large a solver should take whole multipoles.
    pub multipole_seconds: f64,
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
        let (both, far) = (request.choose(orbit, backend, false)?, request.choose(orbit, backend, true)?);
        let aims = Aims::new(orbit, request, &both)?;
        let cutoff = aims.cutoff(&aims.guessed());
        let road_at = |l: u32| -> &dyn Multipolar {
            if cutoff.is_some_and(|cutoff| l > cutoff.l) { far.road() } else { both.road() }
        };
        let Forecast { seconds, multipole_seconds, modes, l_max, workspace_words } =
            forecast::multipoles(&road_at, aims.depth(aims.tolerance))?;
        Ok(Self { seconds, multipole_seconds, modes, l_max, workspace_words })
    }
}
