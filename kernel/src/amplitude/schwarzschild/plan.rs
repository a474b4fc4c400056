//! The method, the width and the number of samples of a batch, and what they will cost.

use crate::Error;
use crate::accuracy::{Size, margin};
use crate::amplitude::means::{Means, Needs, Settings, chunks_for};
use crate::amplitude::road::cost;
use crate::equation::Barrier;
use crate::mst::Powers;
use crate::number::Arithmetic;
use crate::orbit::schwarzschild::Schwarzschild;
use crate::quadrature::Growth;
use crate::series::Pace;
use crate::source::regge_wheeler::{self, Multipole};
use crate::source::{self, Wanted};
use crate::spectrum::{Batch, Cost, Effort, Sides};

/// An orbit without spin, and how its modes are to be computed.
#[derive(Clone, Copy)]
pub(crate) struct PaperRoad<'a> {
    pub orbit: &'a Schwarzschild,
    pub settings: Settings,
}

pub(super) struct Plan {
    pub means: Means,
    /// The table of the multipole, if the batch takes its integrals from one.
    pub multipole: Option<Multipole>,
    /// The words of that table, or the most that one may have if it is too large. Its neighbours may be as large.
    pub table_words: f64,
    pub chunks: usize,
    pub growth: Sides<Growth>,
    pub wanted: Wanted,
    /// The factor on rounding in the phases of the samples.
    pub phase_loss: Size,
}

impl PaperRoad<'_> {
    /// The smallest and the largest |ω| of a batch.
    pub(super) fn frequencies(&self, batch: &Batch) -> (f64, f64) {
        let [first, last] = [batch.first, batch.last()].map(|n| self.orbit.frequency(batch.row.band.m, n).abs());
        (first.min(last), first.max(last))
    }

    /// The plan for a workspace of so many `words`.
    pub(super) fn plan(&self, batch: &Batch, effort: Effort, words: usize) -> Result<Plan, Error> {
        let (orbit, band, horizon) = (self.orbit, batch.row.band, self.settings.horizon);
        let growth = Sides::from_fn(horizon, |side| {
            let growth = |n| orbit.strip.growth(orbit.harmonic(band, n), side);
            growth(batch.first).or(&growth(batch.last()))
        });
        let turns =
            f64::from(batch.first.abs().max(batch.last().abs())) + f64::from(band.m.abs()) * (1.0 + orbit.advance);
        let phase_loss = (Size::of(turns * orbit.strip.sharpness() + f64::from(band.l)) + margin::SOURCE_ROUNDING)
            * margin::UNIT_PHASE;
        // A frequency that is lost in an `f64` is not zero, and the attempt finds it.
        let epsilon = 2.0 * self.frequencies(batch).1;
        let powers =
            Powers { l: band.l.into(), epsilon, least_epsilon: epsilon, annulus: orbit.annulus(), has_spin: false };
        let needs = Needs { tolerance: effort.tolerance, hope: effort.hope, phase_loss, has_extremes: false };
        let (means, wanted) = self.settings.for_source(powers, needs, (&growth, orbit.strip.annulus))?;
        let plan = Plan {
            means,
            multipole: None,
            table_words: 0.0,
            chunks: chunks_for(growth.iter(), effort)?,
            growth,
            wanted,
            phase_loss,
        };
        Ok(self.by_table(batch, &plan, effort, words).unwrap_or(plan))
    }

    /// What one attempt at a batch takes.
    pub(super) fn attempt_cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        let Plan { means, multipole, table_words, chunks, wanted, .. } = self.plan(batch, effort, usize::MAX)?;
        let (arithmetic, sampling) =
            (Arithmetic::of_lanes(self.settings.backend, means.width), regge_wheeler::sampling(chunks, batch.count));
        let integration = match (multipole, means.powers) {
            (Some(multipole), _) => multipole.batch_load(arithmetic.bits),
            (_, Some(powers)) => source::powers::load(&powers, &sampling, wanted),
            _ => {
                let barrier = Barrier::new(batch.row.band.l.into(), self.frequencies(batch).1);
                let pace = Pace::new(wanted.tolerance, arithmetic.bits).carrying(batch.count, arithmetic.bits, true);
                regge_wheeler::stepping_load(&barrier, &self.orbit.shape, &sampling, &pace, wanted.horizon)
            }
        };
        let cost = cost(arithmetic, integration, self.orbit.table_load(arithmetic.bits, chunks));
        let table = multipole.map_or(0.0, |multipole| multipole.load(arithmetic.bits).operations);
        Ok(Cost {
            multipole_seconds: table * arithmetic.seconds,
            workspace_words: cost.workspace_words + table_words,
            ..cost
        })
    }
}
