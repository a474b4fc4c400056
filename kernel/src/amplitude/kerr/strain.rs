//! The amplitudes H = −2Z⁺/ω² of the strain, as the terms of a sum: all those of an orbit.

use super::plan::KerrRoad;
use crate::Error;
use crate::accuracy::{Size, Sizes, margin};
use crate::amplitude::emission::{Emission, ModeValues, Places};
use crate::amplitude::fluxes::{no_sums, outcome};
use crate::amplitude::road::{Order, Radiator};
use crate::number::{Complex, Field, Float, LANES, ScalarJob, Wide, run_scalar};
use crate::orbit::Shape;
use crate::spectrum::{Batch, Effort, Lattice, Law, Modes, Outcome, PerQuantity, Terms, Value};
use crate::watch::Harmonic;
use core::f64::consts::PI;

/// A guess at the bound on the strain, from the quadrupole formula at apastron. The other modes add to it.
pub(crate) fn expected_strain(&Shape { p, e, .. }: &Shape) -> Size {
    Size::of(8.0 * (1.0 - e * e) / p)
}

/// The terms |H| of modes that each stand for the same number of them.
pub(super) fn strain_terms(emission: &Emission) -> Terms {
    // The flux of energy is |Z⁺|²/(4πω²).
    Terms { amplitude: emission.amplitude, law: Law::Linear, weight: emission.weights.energy.size * (8.0 * PI) }
}

/// Gives H for a mode's numbers.
struct Amplitude<'a>(&'a ModeValues);

impl ScalarJob for Amplitude<'_> {
    type Output = Complex<Wide>;

    fn run<const N: usize>(self) -> Complex<Wide> {
        let z = self.0.sides.infinity.amplitude.map(Wide::resized::<N>);
        (z * (self.0.omega.resized::<N>().square().recip() * -2)).map(Float::resized)
    }
}

/// H of a mode that was solved with some effort.
pub(super) fn strain(values: &ModeValues, effort: Effort) -> Complex<Wide> {
    run_scalar((effort.tolerance / margin::DERIVED_FROM_FREQUENCY).limbs(), Amplitude(values))
}

/// The modes of a waveform. After the fluxes, their one quantity is the most that each can add to the strain.
pub(crate) struct StrainTerms<'a, 'w> {
    road: &'a KerrRoad<'a>,
    radiator: Radiator<'a, 'w>,
    /// The last attempt.
    values: [ModeValues; LANES],
    sums: PerQuantity<Value>,
    effort: Effort,
}

impl<'a, 'w> StrainTerms<'a, 'w> {
    /// The radiator must have this road.
    pub fn new(radiator: Radiator<'a, 'w>, road: &'a KerrRoad<'a>) -> Self {
        Self { road, values: radiator.blank(), sums: no_sums(), radiator, effort: Effort::new(margin::FIRST_BATCH) }
    }
}

impl Modes for StrainTerms<'_, '_> {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        self.effort = effort;
        let order =
            Order { batch, copies: 2, places: Places { sums: Some(&mut self.sums), values: Some(&mut self.values) } };
        let Some(radiated) = self.radiator.radiate(order, effort)? else { return Ok(None) };
        let (mut outcome, mut terms) = (
            outcome(&radiated, &radiated.sides.map(|_, emission| emission.terms())),
            strain_terms(&radiated.sides.infinity),
        );
        let peak = Size::of(f64::from(2 * batch.row.band.l + 1) / (4.0 * PI)).sqrt() * margin::SPHEROID_PEAK;
        // The coefficients bⱼ have an error of their own, which is a part of that of the amplitude.
        (terms.weight, terms.amplitude.error) = (terms.weight * peak, terms.amplitude.error * 2.0);
        outcome.terms.push(terms);
        self.sums.push(Complex::real(Sizes::total(&terms.sizes().size, batch.count).to_wide()));
        Ok(Some(outcome))
    }

    fn sums(&self) -> &[Value] {
        &self.sums
    }

    fn accepted(&mut self, batch: &Batch) -> Result<(), Error> {
        let Self { road, values, effort, radiator: Radiator { workspace, meter, .. }, .. } = self;
        let tell = |mode: usize| {
            let (indices, strain) = (road.indices(batch.row, batch.harmonic(mode)), strain(&values[mode], *effort));
            meter.tell(&mut |observer| observer.harmonic(&Harmonic { indices, strain }));
        };
        let mut wants_coefficients = false;
        meter.tell(&mut |observer| wants_coefficients = observer.wants_coefficients());
        if !wants_coefficients {
            (0..batch.count).for_each(tell);
            return Ok(());
        }
        let mut latest = None;
        let listener = &mut |mode, j, b: &Wide| {
            if latest.replace(mode) != Some(mode) {
                tell(mode);
            }
            meter.tell(&mut |observer| observer.coefficient(j, b));
        };
        road.mix((batch, *effort), values, (workspace.spare(), *meter), listener).map(drop)
    }

    fn law(&self) -> Law {
        Law::Linear
    }
}
