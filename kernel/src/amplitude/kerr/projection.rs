//! One amplitude of the strain in the spherical basis: the sum over j of Hⱼ times the b_l of harmonic j.

use super::plan::KerrRoad;
use super::strain::{strain, strain_terms};
use crate::Error;
use crate::accuracy::{Size, Tolerance};
use crate::amplitude::emission::{ModeValues, Places};
use crate::amplitude::road::{Order, Radiator};
use crate::limits::MAX_L;
use crate::number::{Complex, LANES, Wide};
use crate::spectrum::{Axis, Band, Batch, Effort, Indices, Lattice, Law, Modes, Outcome, PerQuantity, Row, Value};

/// The modes that differ from one with ω > 0 in l alone. Each is a row.
#[derive(Clone, Copy)]
pub(crate) struct Multiplet<'a> {
    pub road: &'a KerrRoad<'a>,
    pub mode: Indices,
}

pub(crate) struct ProjectedTerms<'a, 'w> {
    multiplet: Multiplet<'a>,
    radiator: Radiator<'a, 'w>,
    values: [ModeValues; LANES],
    term: Value,
}

impl Multiplet<'_> {
    /// About how many rows count. Each step from l costs a factor a/r.
    pub fn rows_within(&self, tolerance: Tolerance) -> f64 {
        let step = Size::of(self.road.orbit.outline.integrals.a / self.road.orbit.shape.inner());
        2.0 * tolerance.size().bits() / step.bits() + 6.0
    }
}

impl Lattice for Multiplet<'_> {
    fn rows(&self, _: Band) -> Option<Axis> {
        let Indices { l, m, k, .. } = self.mode;
        // Below the multipole |m′| a mode radiates only through the spin.
        let own = (self.road.orbit.outline.sense * m + k).abs().clamp(l as i32, MAX_L as i32);
        Some(Axis {
            span: m.abs().max(2)..=MAX_L as i32,
            peak: l as i32,
            lobes: l as i32..=own,
            lobe_length: 2,
            ceiling: Size::UNBOUNDED,
        })
    }

    fn harmonics(&self, _: Row) -> Option<Axis> {
        Some(Axis::whole(0..=0))
    }

    fn indices(&self, row: Row, _: i32) -> Indices {
        Indices { l: row.index as u32, ..self.mode }
    }
}

impl<'a, 'w> ProjectedTerms<'a, 'w> {
    /// The radiator must have the multiplet's road.
    pub fn new(radiator: Radiator<'a, 'w>, multiplet: Multiplet<'a>) -> Self {
        Self { multiplet, values: radiator.blank(), term: Complex::real(Wide::ZERO), radiator }
    }
}

impl Modes for ProjectedTerms<'_, '_> {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        let Multiplet { road, mode } = self.multiplet;
        let batch = &road.batch(self.multiplet.indices(batch.row, 0));
        let Some(radiated) =
            self.radiator.radiate(Order { batch, copies: 1, places: Places::of_modes(&mut self.values) }, effort)?
        else {
            return Ok(None);
        };
        let mut part = Wide::ZERO;
        let means = (self.radiator.workspace.spare(), self.radiator.meter);
        let error =
            road.mix((batch, effort), &self.values, means, &mut |_, j, b| part = if j == mode.l { *b } else { part })?;
        let (mut terms, most) = (strain_terms(&radiated.sides.infinity), error + Size::of_wide(&part));
        terms.weight = terms.weight * most;
        terms.amplitude.error = terms.amplitude.error + terms.amplitude.size * error / most;
        self.term = strain(&self.values[0], effort) * part;
        Ok(Some(Outcome {
            terms: PerQuantity::new(terms, []),
            is_aliased: radiated.is_aliased,
            shortage: radiated.shortage,
            work: radiated.work,
        }))
    }

    fn sums(&self) -> &[Value] {
        core::slice::from_ref(&self.term)
    }

    fn law(&self) -> Law {
        Law::Linear
    }
}
