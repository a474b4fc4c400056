//! Running an attempt at a batch in the numbers that its plan chooses.

use super::attempt::Attempt;
use super::emission::{ModeValues, Radiated};
use super::plan::{PLANNING_SECONDS, Road};
use crate::Error;
use crate::number::LANES;
use crate::spectrum::{Batch, Effort};
use crate::watch::Meter;
use crate::workspace::Workspace;

/// A road, with the memory and the observer of one thread.
pub(crate) struct Radiator<'a, 'w> {
    pub road: Road<'a>,
    pub workspace: &'a mut Workspace<'w>,
    pub meter: &'a dyn Meter,
}

impl Radiator<'_, '_> {
    /// One attempt, or `None` if its numbers cannot tell ω from zero. In the fluxes each mode counts `copies` times.
    pub(super) fn radiate(
        &mut self,
        batch: &Batch,
        effort: Effort,
        copies: i64,
        mut values: Option<&mut [ModeValues; LANES]>,
    ) -> Result<Option<Radiated>, Error> {
        let (Road { orbit, backend, .. }, meter) = (self.road, self.meter);
        let plan = &self.road.plan(batch, effort)?;
        let radiated = self.workspace.evicting(|workspace| {
            let values = values.as_deref_mut();
            backend.run(plan.means.width, Attempt { orbit, batch, plan, copies, workspace, values, meter })
        })?;
        meter.add(PLANNING_SECONDS)?;
        meter.report().map(|()| radiated)
    }
}
