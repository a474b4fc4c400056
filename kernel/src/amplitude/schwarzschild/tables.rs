//! Whether a batch takes its integrals from a table of its multipole, and from which.

use super::plan::{PaperRoad, Plan};
use crate::accuracy::{Size, margin};
use crate::amplitude::means::{Means, Settings};
use crate::mst::Powers;
use crate::number::{Arithmetic, Width};
use crate::quadrature::fourier::sample_count;
use crate::radial::Method;
use crate::source::regge_wheeler::Multipole;
use crate::spectrum::{Batch, Effort};

/// Up to this ωr no solution has a zero on the orbit, and a table needs few enough nodes to pay.
const LONGEST_PHASE: f64 = 2.0;
/// The most words of one table, 64 MB. A few are kept at once, and a core of a cluster has about 2 GB.
const LARGEST_TABLE: f64 = (1 << 23) as f64;
/// Up to so many chunks, tables have only powers of two of them, so that more batches share each. From there on the
/// samples cost more than the tables.
const FEW_CHUNKS: usize = 16;
/// Up to so many chunks a table costs more than its batches do. So those that need this part of the strongest mode's
/// bits, or more, share its table.
const SHARED_CHUNKS: usize = 8;
const SHARED_BITS: f64 = 0.25;

impl PaperRoad<'_> {
    /// The plan with a table of the multipole in place of the batch's own series, if one pays. The workspace has so
    /// many `words`.
    pub(super) fn by_table(&self, batch: &Batch, plan: &Plan, effort: Effort, words: usize) -> Option<Plan> {
        let (orbit, Settings { backend, method, horizon, total, .. }) = (self.orbit, self.settings);
        // A circular orbit has too few modes.
        let pays = method == Method::Auto && !orbit.is_circular();
        let (own, total) = plan.means.powers.zip(total).filter(|_| pays)?;
        let chunks = match plan.chunks.next_power_of_two() {
            chunks if chunks > FEW_CHUNKS && 4 * plan.chunks <= 3 * chunks => chunks / 4 * 3,
            chunks => chunks,
        };
        // A table serves every harmonic that its samples can.
        let harmonics = sample_count(chunks) as f64;
        let epsilon = 2.0 * orbit.rate * (harmonics + own.l as f64 * (1.0 + orbit.advance));
        let powers = Powers { epsilon, least_epsilon: epsilon, annulus: orbit.annulus(), ..own };
        let is_served = own.epsilon < epsilon && f64::from(batch.first.abs()) <= harmonics;
        if !(is_served && epsilon * powers.annulus.outer <= LONGEST_PHASE && powers.is_worthwhile(effort.tolerance)) {
            return None;
        }
        let multipole = Multipole { powers, chunks, horizon };
        let strongest = total / margin::STRONGEST_MODE * self.rough_multipole_ratio().power(2.0 - own.l as f64);
        let is_shared = chunks <= SHARED_CHUNKS && effort.tolerance.bits() > strongest.bits() * SHARED_BITS;
        let tolerance = if is_shared { effort.tolerance.tightest(strongest) } else { effort.tolerance };
        let loss = multipole.loss(tolerance, own.epsilon).max(plan.phase_loss * margin::PART_OF_AN_ERROR);
        let width = Width::at_least((tolerance / loss * effort.hope).bits(), true)?;
        let arithmetic = Arithmetic::of_lanes(backend, width);
        let shortage = (loss * Size::two_to(-f64::from(arithmetic.bits)) / effort.tolerance.size()).max(Size::ONE);
        let means = Means { width, powers: Some(powers), shortage };
        let room = (words as f64 / margin::WORKSPACE).min(LARGEST_TABLE);
        let words = multipole.load(arithmetic.bits).numbers * arithmetic.words as f64;
        // The portable numbers are not compiled for tables.
        arithmetic.has_vectors.then_some(match words <= room {
            true => Plan { means, multipole: Some(multipole), table_words: words, chunks, ..*plan },
            false => Plan { table_words: room, ..*plan },
        })
    }

    /// About [`Multipolar::multipole_ratio`](crate::spectrum::Multipolar) in the weak field, and far quicker.
    fn rough_multipole_ratio(&self) -> Size {
        let periastron = self.orbit.shape.inner();
        Size::of(self.orbit.angular_velocity(periastron) * periastron).square() * 2.0
    }
}
