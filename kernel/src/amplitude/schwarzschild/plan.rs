//! The method, the width and the number of samples of a batch, and what they will cost.

use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::means::{Means, Needs, Settings, chunks_for};
use crate::amplitude::road::cost;
use crate::equation::Barrier;
use crate::mst::Powers;
use crate::number::{Arithmetic, Width};
use crate::orbit::schwarzschild::Schwarzschild;
use crate::quadrature::{Growth, fourier::sample_count};
use crate::radial::Method;
use crate::series::Pace;
use crate::source::regge_wheeler::{self, Multipole};
use crate::source::{self, Wanted};
use crate::spectrum::{Batch, Cost, Effort, Sides};

/// Up to this ωr no solution has a zero on the orbit, and a table needs few enough nodes to pay.
const LONGEST_PHASE: f64 = 2.0;
/// The words of one table, 8 MB. A few of them are kept at once.
const LARGEST_TABLE: f64 = (1 << 20) as f64;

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

    pub(super) fn plan(&self, batch: &Batch, effort: Effort) -> Result<Plan, Error> {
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
        let ((means, wanted), chunks) = (
            self.settings.for_source(powers, needs, (&growth, orbit.strip.annulus))?,
            chunks_for(growth.iter(), effort)?,
        );
        let plan = Plan { means, multipole: None, chunks, growth, wanted, phase_loss };
        Ok(self.by_table(batch, &plan, effort.tolerance).unwrap_or(plan))
    }

    /// The plan with a table of the multipole in place of the batch's own series, if that is to be had.
    fn by_table(&self, batch: &Batch, plan: &Plan, tolerance: Tolerance) -> Option<Plan> {
        let (orbit, settings) = (self.orbit, self.settings);
        let own = plan.means.powers.filter(|_| settings.is_total && settings.method == Method::Auto)?;
        // With few counts of samples, more batches share a table.
        let chunks = plan.chunks.next_power_of_two();
        let chunks = if chunks > 16 && plan.chunks <= chunks / 4 * 3 { chunks / 4 * 3 } else { chunks };
        let harmonics = if orbit.is_circular() { 0.0 } else { sample_count(chunks) as f64 };
        let epsilon = 2.0 * orbit.rate * (harmonics + own.l as f64 * (1.0 + orbit.advance)) * margin::ROUGH_FREQUENCY;
        let powers = Powers { epsilon, least_epsilon: epsilon, annulus: orbit.annulus(), ..own };
        if own.epsilon > epsilon
            || f64::from(batch.first.abs()) > harmonics
            || epsilon * powers.annulus.outer > LONGEST_PHASE
            || !powers.is_worthwhile(tolerance)
        {
            return None;
        }
        let multipole = Multipole { powers, chunks, horizon: settings.horizon };
        let magnification = multipole.nodes(tolerance / multipole.node_loss(tolerance)).magnification(own.epsilon);
        let loss = (multipole.node_loss(tolerance) * magnification).max(plan.phase_loss * margin::PART_OF_AN_ERROR);
        let width = Width::at_least((tolerance / loss).bits(), true)?;
        let arithmetic = Arithmetic::of_lanes(settings.backend, width);
        let words = multipole.load(arithmetic.bits).numbers * arithmetic.words as f64;
        let means = Means { width, powers: Some(powers), shortage: Size::ONE };
        (words <= LARGEST_TABLE).then_some(Plan { means, multipole: Some(multipole), chunks, ..*plan })
    }

    /// What one attempt at a batch takes.
    pub(super) fn attempt_cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        let Plan { means, multipole, chunks, wanted, .. } = self.plan(batch, effort)?;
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
        let Some(table) = multipole.map(|multipole| multipole.load(arithmetic.bits)) else {
            // Its neighbours may have tables, if this batch has none only because of its size.
            let spare = if self.settings.is_total && means.powers.is_some() { LARGEST_TABLE } else { 0.0 };
            return Ok(Cost { workspace_words: cost.workspace_words + spare, ..cost });
        };
        let workspace_words = cost.workspace_words + table.numbers * arithmetic.words as f64;
        Ok(Cost { multipole_seconds: table.operations * arithmetic.seconds, workspace_words, ..cost })
    }
}
