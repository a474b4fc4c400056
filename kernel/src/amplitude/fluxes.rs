//! The fluxes as the quantities of a sum. Each mode stands for its mirror image too.

use super::emission::ModeValues;
use super::radiator::Radiator;
use crate::Error;
use crate::accuracy::{Bounds, Size, Tolerance};
use crate::number::{Complex, LANES, Wide};
use crate::spectrum::{Batch, Carried, Effort, Fluxes, Modes, Outcome, PerQuantity, Side, Sides, Terms};
use crate::watch::Line;

/// The fluxes of both sides as one list.
pub(crate) fn in_order<T: Copy>(fluxes: &Sides<Carried<T>>) -> PerQuantity<T> {
    fluxes.iter().flat_map(Carried::iter).copied().collect()
}

/// The inverse of [`in_order`].
pub(crate) fn named<T: Copy>(list: &[T], horizon: bool) -> Sides<Carried<T>> {
    let mut place = 0;
    let mut next = || {
        place += 1;
        list[place - 1]
    };
    Sides::from_fn(horizon, |_| Carried::from_fn(&mut next))
}

/// The modes of a flux.
pub(crate) struct FluxTerms<'a, 'w> {
    radiator: Radiator<'a, 'w>,
    /// What the observer's lines need of the last attempt, if it wants them.
    latest: Option<Latest>,
}

struct Latest {
    values: [ModeValues; LANES],
    energies: Option<Sides<Terms>>,
    most_digits: u32,
}

impl<'a, 'w> FluxTerms<'a, 'w> {
    /// No line of the spectrum claims more than `digits` digits.
    pub fn new(radiator: Radiator<'a, 'w>, digits: u32) -> Self {
        let mut terms = Self { radiator, latest: None };
        if terms.radiator.meter.wants_lines() {
            let values = [ModeValues::zero(terms.radiator.road.horizon); LANES];
            terms.latest = Some(Latest { values, energies: None, most_digits: digits });
        }
        terms
    }
}

impl Modes for FluxTerms<'_, '_> {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        let values = self.latest.as_mut().map(|latest| &mut latest.values);
        let Some(radiated) = self.radiator.radiate(batch, effort, 2, values)? else { return Ok(None) };
        let terms = radiated.sides.map(|_, emission| emission.terms());
        if let Some(latest) = &mut self.latest {
            latest.energies = Some(terms.map(|_, terms| terms.energy));
        }
        let sums = radiated.sides.iter().flat_map(|emission| emission.fluxes.iter());
        Ok(Some(Outcome {
            terms: in_order(&terms),
            sums: sums.map(|&re| Complex { re, im: Wide::ZERO }).collect(),
            is_aliased: radiated.is_aliased,
            work: radiated.work,
        }))
    }

    fn accepted(&mut self, batch: &Batch) {
        let Some(Latest { values, energies: Some(energies), most_digits }) = &self.latest else { return };
        let digits = |error: Size| Tolerance::new(error).digits().min(*most_digits);
        let (flux_sizes, Bounds { error, envelope, .. }) =
            (energies.map(|_, terms| terms.sizes()), energies.infinity.amplitude);
        for (mode, values) in values.iter().enumerate().take(batch.count) {
            let both = [Side::Infinity, Side::Horizon];
            let is_wanted = |side: Side| side == Side::Infinity || values.sides.horizon.is_some();
            let zero = Fluxes { energy: Wide::ZERO, angular_momentum: Wide::ZERO };
            let flux_digits = |side| digits((flux_sizes.at(side).error / flux_sizes.at(side).size).of_mode(mode));
            self.radiator.meter.line(&Line {
                n: batch.harmonic(mode),
                omega: values.omega,
                fluxes: both.map(|side| if is_wanted(side) { values.sides.at(side).fluxes.into() } else { zero }),
                digits: both.map(|side| if is_wanted(side) { flux_digits(side) } else { 0 }),
                // The error of ω is a part of that of each sample.
                omega_digits: digits((error / envelope).of_mode(mode)),
            });
        }
    }
}
