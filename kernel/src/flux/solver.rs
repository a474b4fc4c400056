//! A request, and the solver that carries it out.

use crate::Error;
use crate::accuracy::Tolerance;
use crate::amplitude::{Radiator, Road};
use crate::number::Backend;
use crate::orbit::Orbit;
use crate::radial::Method;
use crate::watch::Meter;
use crate::workspace::{SharedTables, Workspace};

/// What is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// Significant digits of each result.
    pub digits: u32,
    /// Whether the flux into the black hole is wanted too.
    pub horizon: bool,
    /// How the radial solutions are found.
    pub method: Method,
}

impl Request {
    /// The flux at infinity to `digits` digits.
    pub fn digits(digits: u32) -> Self {
        Self { digits, horizon: false, method: Method::Auto }
    }

    pub(super) fn tolerance(&self) -> Result<Tolerance, Error> {
        Tolerance::of_digits(self.digits)
    }

    pub(super) fn road<'a>(&self, orbit: &'a Orbit, backend: Backend) -> Road<'a> {
        Road { orbit, backend, method: self.method, horizon: self.horizon }
    }
}

/// Computes the modes of one orbit on one thread, in memory that the caller lends.
///
/// It keeps tables of the orbit there, and drops them when it needs the room.
/// [`Estimate::workspace_words`](super::Estimate::workspace_words) is enough; with too little a call gives
/// [`Error::Workspace`]. The widest numbers need 8 MB of stack, and those for 200 digits under 1 MB.
pub struct Solver<'a> {
    pub(super) orbit: &'a Orbit,
    pub(super) backend: Backend,
    pub(super) workspace: Workspace<'a>,
}

impl<'a> Solver<'a> {
    /// A solver for `orbit`. The contents of `workspace` do not matter.
    pub fn new(orbit: &'a Orbit, backend: Backend, workspace: &'a mut [u64]) -> Self {
        Self { orbit, backend, workspace: Workspace::new(workspace) }
    }

    /// Shares the orbit's tables with other solvers. The results stay the same.
    pub fn sharing(mut self, tables: &'a dyn SharedTables) -> Self {
        self.workspace.shared = Some(tables);
        self
    }

    pub(super) fn radiator<'b>(&'b mut self, request: &Request, meter: &'b dyn Meter) -> Radiator<'b, 'a> {
        Radiator { road: request.road(self.orbit, self.backend), workspace: &mut self.workspace, meter }
    }
}
