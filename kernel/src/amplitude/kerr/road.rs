//! Teukolsky's road, as the sums see it.

use super::attempt::Attempt;
use super::barrier::inward_tunnelling;
use super::plan::KerrRoad;
use super::selection::{carries_carter, radiates};
use crate::Error;
use crate::accuracy::{Size, Tolerance};
use crate::amplitude::emission::Radiated;
use crate::amplitude::quadrupole::leading_fluxes;
use crate::amplitude::road::{Order, Road, Silence};
use crate::series::Pace;
use crate::spectrum::{Batch, Carried, Effort, Indices, Side, Sides};
use crate::watch::Meter;
use crate::workspace::Workspace;

impl Road for KerrRoad<'_> {
    /// The fluxes without spin, rotated, and the leading effect of spin: a torque at infinity that is smaller by
    /// a/p^(3/2), and one on the horizon that is larger by a p^(3/2)/4 (Tagoshi, Mano and Takasugi 1997).
    fn expected_fluxes(&self) -> Sides<Carried<Size>> {
        let (orbit, integrals) = (self.orbit, &self.orbit.outline.integrals);
        let (spin, x, period) = (Size::of(integrals.a), Size::of(integrals.x), Size::of(integrals.p).power(1.5));
        Sides::from_fn(self.settings.horizon, |side| {
            let plane = leading_fluxes(&orbit.shape, side, self.settings.radial_action);
            let torque = if side == Side::Infinity { spin / period } else { spin * period / 4.0 };
            let along = Size::ONE + torque * x;
            let fluxes = Carried {
                energy: plane.energy * along,
                angular_momentum: if integrals.a == 0.0 && integrals.x == 0.0 {
                    Size::ZERO
                } else {
                    plane.angular_momentum * (x + torque)
                },
                carter: self.carter.then(|| {
                    plane.angular_momentum * along * (2.0 * integrals.total) * Size::of(integrals.height).square()
                }),
                radial_action: plane.radial_action.map(|action| action * along),
            };
            if side == Side::Horizon && orbit.is_corotating { fluxes.map(|_| Size::ZERO) } else { fluxes }
        })
    }

    /// Next to the pole the modes of m and −m nearly cancel.
    fn torque_survival(&self) -> Size {
        let integrals = &self.orbit.outline.integrals;
        (Size::of(integrals.x) + Size::of(integrals.a) / Size::of(integrals.p).power(1.5)).min(Size::ONE)
    }

    fn silence(&self, mode: Indices) -> Silence {
        match self.orbit.elements.a.is_zero() && self.orbit.is_inclined() {
            true if !radiates(self.orbit, mode) => Silence::Amplitude,
            true if !carries_carter(self.orbit, mode) => Silence::Carter,
            _ => Silence::Nothing,
        }
    }

    /// The flux into the black hole changes sign, and the others can be many times their leading terms.
    fn needs_scouting(&self) -> bool {
        true
    }

    fn lowest_m(&self) -> i32 {
        self.lowest_order()
    }

    fn rows_per_band(&self, l_max: u32) -> f64 {
        if self.orbit.is_inclined() && !self.orbit.is_spherical() { f64::from(l_max) / 2.0 + 4.0 } else { 1.0 }
    }

    fn loss(&self, batch: &Batch, tolerance: Tolerance) -> Size {
        let (mode, annulus) = (self.mode(batch.row, batch.first), self.orbit.annulus());
        // Numbers with no bits to spare start farthest out, and lose the most.
        let walk = self.rough_equation(mode).inward_loss(&Pace::new(tolerance, 0), 2.0 * annulus.inner);
        let radial = self.orbit.strip.growth(self.orbit.harmonic(mode), Side::Infinity).survival();
        walk / self.survival_at(mode, Side::Infinity).min(radial * self.survival_near_the_equator(mode))
    }

    fn horizon_ratio(&self) -> Option<Size> {
        Some(inward_tunnelling(self.orbit).square())
    }

    fn radiate(
        &self,
        order: Order,
        effort: Effort,
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<Option<Radiated>, Error> {
        let plan = &self.plan(order.batch, effort)?;
        self.settings.backend.run_sparse(plan.means.width, Attempt { road: self, order, plan, workspace, meter })
    }
}
