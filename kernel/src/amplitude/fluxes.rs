//! The fluxes as the quantities of a sum. Each mode stands for its mirror image too.

use super::emission::{ModeValues, Places, Radiated, Wave};
use super::road::{Order, Radiator, Silence};
use crate::Error;
use crate::accuracy::{Bounds, Size, Sizes, Tolerance, Uncertain};
use crate::number::{Complex, LANES, Wide};
use crate::spectrum::{Batch, Carried, Effort, Indices, Modes, Outcome, PerQuantity, Side, Sides, Terms, Value};
use crate::watch::Line;

/// The fluxes of both sides as one list.
pub(crate) fn in_order<T: Copy>(fluxes: &Sides<Carried<T>>) -> PerQuantity<T> {
    fluxes.iter().flat_map(Carried::iter).copied().collect()
}

/// The inverse of [`in_order`], for a list of the same fluxes as `like` has.
pub(crate) fn named<T: Copy, U>(list: &[T], like: &Sides<Carried<U>>) -> Sides<Carried<T>> {
    let mut place = 0;
    like.map(|_, fluxes| {
        fluxes.map(|_| {
            place += 1;
            list[place - 1]
        })
    })
}

/// An attempt, with its fluxes as the quantities.
pub(super) fn outcome(radiated: &Radiated, terms: &Sides<Carried<Terms>>) -> Outcome {
    Outcome {
        terms: in_order(terms),
        is_aliased: radiated.is_aliased,
        shortage: radiated.shortage,
        work: radiated.work,
    }
}

/// A place for the sums of a batch.
pub(super) fn no_sums() -> PerQuantity<Value> {
    PerQuantity::new(Complex { re: Wide::ZERO, im: Wide::ZERO }, [])
}

/// The modes of a flux.
pub(crate) struct FluxTerms<'a, 'w> {
    radiator: Radiator<'a, 'w>,
    sums: PerQuantity<Value>,
    /// What the observer's lines need of the last attempt, if it wants them.
    latest: Option<Latest>,
    /// Whether each term is to have digits of its own, which none can that symmetry makes zero.
    finds_silence: bool,
}

struct Latest {
    values: [ModeValues; LANES],
    terms: Option<Sides<Carried<Terms>>>,
    omega_error: Sizes,
    most_digits: u32,
}

impl<'a, 'w> FluxTerms<'a, 'w> {
    /// No line of the spectrum claims more than `digits` digits, and without those there are no lines.
    pub fn new(radiator: Radiator<'a, 'w>, mut digits: Option<u32>, finds_silence: bool) -> Self {
        radiator.meter.tell(&mut |observer| digits = digits.filter(|_| observer.wants_lines()));
        Self {
            latest: digits.map(|most_digits| Latest {
                values: radiator.blank(),
                terms: None,
                omega_error: Sizes::ONE,
                most_digits,
            }),
            radiator,
            sums: no_sums(),
            finds_silence,
        }
    }
}

impl Modes for FluxTerms<'_, '_> {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        let values = self.latest.as_mut().map(|latest| &mut latest.values);
        let places = Places { sums: Some(&mut self.sums), values };
        let Some(radiated) = self.radiator.radiate(Order { batch, copies: 2, places }, effort)? else {
            return Ok(None);
        };
        let mut terms = radiated.sides.map(|_, emission| emission.terms());
        for mode in (0..LANES).filter(|_| self.finds_silence) {
            let silence = self.radiator.road.silence(self.radiator.road.indices(batch.row, batch.harmonic(mode)));
            terms = terms.map(|_, terms| silence.apply(terms, |terms| terms.without(mode)));
            if let Some(Latest { values, .. }) = self.latest.as_mut().filter(|_| silence != Silence::Nothing) {
                values[mode].sides = values[mode]
                    .sides
                    .map(|_, wave| Wave { fluxes: silence.apply(&wave.fluxes, |_| Wide::ZERO), ..*wave });
            }
        }
        if let Some(latest) = &mut self.latest {
            // The error of ω is a part of that of each sample.
            let Bounds { error, envelope, .. } = radiated.sides.infinity.amplitude;
            (latest.terms, latest.omega_error) = (Some(terms), error / envelope);
        }
        Ok(Some(outcome(&radiated, &terms)))
    }

    fn sums(&self) -> &[Value] {
        &self.sums
    }

    fn accepted(&mut self, batch: &Batch) -> Result<(), Error> {
        let Some(Latest { values, terms: Some(terms), omega_error, most_digits }) = &self.latest else { return Ok(()) };
        let digits = |error: Size| Tolerance::new(error).digits().min(*most_digits);
        let relative = |Uncertain { size, error }: Uncertain<Sizes>| error / size;
        let errors = terms.map(|_, terms| terms.map(|terms| relative(terms.sizes())));
        let (both, zero) = ([Side::Infinity, Side::Horizon], values[0].sides.infinity.fluxes.map(|_| Wide::ZERO));
        let is_wanted = |side: Side| side == Side::Infinity || terms.horizon.is_some();
        for (mode, values) in values.iter().enumerate().take(batch.count) {
            let [far, near] = both.map(|side| if is_wanted(side) { &values.sides.at(side).fluxes } else { &zero });
            let worst = |side| {
                Carried { radial_action: None, ..*errors.at(side) }
                    .iter()
                    .fold(Size::ZERO, |worst, error| worst.max(error.of_mode(mode)))
            };
            let Indices { m, k, n, .. } = self.radiator.road.indices(batch.row, batch.harmonic(mode));
            let line = &Line {
                m,
                k,
                n,
                omega: values.omega,
                fluxes: [far.fluxes(), near.fluxes()],
                carter: [far.carter_flux(), near.carter_flux()],
                digits: both.map(|side| if is_wanted(side) { digits(worst(side)) } else { 0 }),
                omega_digits: digits(omega_error.of_mode(mode)),
            };
            self.radiator.meter.tell(&mut |observer| observer.line(line));
        }
        Ok(())
    }
}
