//! The paper's road, as the sums see it.

use super::attempt::Attempt;
use super::plan::PaperRoad;
use crate::Error;
use crate::accuracy::{Size, Tolerance};
use crate::amplitude::emission::Radiated;
use crate::amplitude::quadrupole::leading_fluxes;
use crate::amplitude::road::{Order, Road};
use crate::spectrum::{Batch, Carried, Effort, Side, Sides};
use crate::watch::Meter;
use crate::workspace::Workspace;

impl Road for PaperRoad<'_> {
    fn expected_fluxes(&self) -> Sides<Carried<Size>> {
        Sides::from_fn(self.settings.horizon, |side| {
            leading_fluxes(&self.orbit.shape, side, self.settings.radial_action)
        })
    }

    fn needs_scouting(&self) -> bool {
        false
    }

    fn lowest_m(&self) -> i32 {
        self.lowest_order()
    }

    fn rows_per_band(&self, _: u32) -> f64 {
        1.0
    }

    fn loss(&self, batch: &Batch, _: Tolerance) -> Size {
        self.orbit.strip.growth(self.orbit.harmonic(batch.row.band, batch.first), Side::Infinity).survival().recip()
    }

    fn radiate(
        &self,
        order: Order,
        effort: Effort,
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<Option<Radiated>, Error> {
        let plan = &self.plan(order.batch, effort, workspace.words())?;
        self.settings.backend.run(plan.means.width, Attempt { road: self, order, plan, workspace, meter })
    }
}
