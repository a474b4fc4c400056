//! One mode's amplitudes and fluxes as the quantities of a sum with a single term.

use super::emission::{ModeValues, Places};
use super::fluxes::no_sums;
use super::road::{Order, Radiator, Road};
use crate::Error;
use crate::accuracy::{Sizes, Tolerance, margin};
use crate::number::{Complex, LANES, Wide};
use crate::spectrum::{Batch, Effort, Law, Modes, Outcome, PerQuantity, Terms, Value};

/// One mode, without its mirror image.
pub(crate) struct SingleMode<'a, 'w> {
    radiator: Radiator<'a, 'w>,
    values: [ModeValues; LANES],
    sums: PerQuantity<Value>,
}

impl dyn Road + '_ {
    /// The first effort at a mode: the tolerance of the result, and what its source integral is sure to cancel.
    pub fn first_effort(&self, batch: &Batch, tolerance: Tolerance) -> Effort {
        Effort::new(tolerance / self.loss(batch, tolerance) / margin::SINGLE_MODE)
    }
}

impl<'a, 'w> SingleMode<'a, 'w> {
    pub fn new(radiator: Radiator<'a, 'w>) -> Self {
        Self { values: radiator.blank(), sums: no_sums(), radiator }
    }

    /// The numbers of the last attempt; all zero before the first.
    pub fn values(&self) -> &ModeValues {
        &self.values[0]
    }
}

impl Modes for SingleMode<'_, '_> {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        let order = Order { batch, copies: 1, places: Places::of_modes(&mut self.values) };
        let Some(radiated) = self.radiator.radiate(order, effort)? else { return Ok(None) };
        let (emissions, waves) = (&radiated.sides, &self.values[0].sides);
        let amplitudes =
            emissions.iter().map(|side| Terms { amplitude: side.amplitude, law: Law::Linear, weight: Sizes::ONE });
        let flux_terms = emissions.map(|_, side| side.terms());
        let fluxes = waves.iter().flat_map(|wave| wave.fluxes.iter()).map(|&re| Complex { re, im: Wide::ZERO });
        self.sums = waves.iter().map(|wave| wave.amplitude).chain(fluxes).collect();
        Ok(Some(Outcome {
            terms: amplitudes.chain(flux_terms.iter().flat_map(|terms| terms.iter().copied())).collect(),
            is_aliased: radiated.is_aliased,
            shortage: radiated.shortage,
            work: radiated.work,
        }))
    }

    fn sums(&self) -> &[Value] {
        &self.sums
    }
}
