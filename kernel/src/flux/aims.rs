//! The quantities of a total, and how far each must be right for what is asked.

use super::rotation::Rotation;
use super::solver::{Aim, Chosen, Request};
use super::total::{Strain, Total};
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::kerr::expected_strain;
use crate::amplitude::{in_order, named};
use crate::forecast::Depth;
use crate::number::Wide;
use crate::orbit::{Orbit, Rates};
use crate::spectrum::{Carried, PerQuantity, Sides, Value, Work};
use crate::summation::{Budget, Cutoff, Tally};

/// The quantities are the fluxes of both sides in order, and then the strain if that is the aim.
pub(super) struct Aims {
    request: Request,
    /// What each error is held to, relative to the size that counts for it.
    pub tolerance: Tolerance,
    /// A guess at each flux, which is zero where symmetry makes it so.
    expected: Sides<Carried<Size>>,
    expected_strain: Size,
    torque_survival: Size,
    horizon_ratio: Option<Size>,
    rotation: Option<Rotation>,
    rates: Option<Rates<Rate>>,
}

/// The rate of an element, which is a combination of the fluxes.
#[derive(Clone, Copy)]
struct Rate {
    factors: PerQuantity<Wide>,
    /// The part of its terms that is expected to be left.
    survival: Size,
    /// The error that it may have, if that is given outright.
    error: Option<Size>,
}

/// What is known or guessed of the totals.
pub(super) struct Totals {
    /// The size of each quantity.
    sizes: PerQuantity<Size>,
    /// The size against which its error is judged.
    pub counted: PerQuantity<Size>,
}

fn is_zero(expected: Size) -> bool {
    expected < Size::VANISHING
}

impl Rate {
    fn terms(&self, fluxes: &[Size]) -> PerQuantity<Size> {
        self.factors.each(|q| Size::of_wide(&self.factors[q]) * fluxes[q])
    }

    /// The sum of its terms' sizes.
    fn envelope(&self, fluxes: &[Size]) -> Size {
        self.terms(fluxes).iter().fold(Size::ZERO, |sum, &term| sum + term)
    }

    fn value(&self, fluxes: &[Wide]) -> Wide {
        self.factors.iter().zip(fluxes).fold(Wide::ZERO, |sum, (&factor, &flux)| sum + factor * flux)
    }

    /// Shares a size among the fluxes. Each gets a part in proportion to its term, and a little whatever that is.
    fn share(&self, size: Size, fluxes: &[Size], counted: &mut [Size]) {
        let (terms, envelope) = (self.terms(fluxes), self.envelope(fluxes));
        for (q, counted) in counted.iter_mut().enumerate().take(terms.len()).filter(|&(q, _)| !is_zero(terms[q])) {
            let even = margin::EVEN_SHARE_OF_A_RATE;
            let share = terms[q] / envelope * (1.0 - even) + Size::of(even / terms.len() as f64);
            *counted = counted.min(size * share / Size::of_wide(&self.factors[q]));
        }
    }
}

impl Aims {
    pub fn new(orbit: &Orbit, request: &Request, chosen: &Chosen) -> Result<Self, Error> {
        let (tolerance, road) = (request.tolerance()?, chosen.road());
        let mut aims = Self {
            request: *request,
            tolerance,
            expected: road.expected_fluxes(),
            expected_strain: orbit.with_spin().map_or(Size::ZERO, |orbit| expected_strain(&orbit.shape)),
            torque_survival: road.torque_survival(),
            horizon_ratio: road.horizon_ratio().filter(|_| !request.spectrum),
            rotation: None,
            rates: None,
        };
        let finest = match request.aim {
            Aim::RatesWithin(errors) => Tolerance::new(Size::of(errors.p.min(errors.e).min(errors.x))),
            _ => tolerance,
        };
        aims.rotation = Rotation::new(orbit, finest).filter(|_| matches!(chosen, Chosen::Paper(_)));
        if request.has_rates() {
            aims.rates = Some(aims.rates_of(orbit, finest)?);
        }
        if let (Some(rates), Aim::RatesWithin(_)) = (&aims.rates, request.aim) {
            let expected = in_order(&aims.expected);
            let live = rates.iter().filter(|rate| !is_zero(rate.envelope(&expected)));
            let relative = live.filter_map(|rate| Some(Tolerance::new(rate.error? / rate.envelope(&expected))));
            aims.tolerance = relative.fold(margin::SCOUTING, Tolerance::tightest);
        }
        Ok(aims)
    }

    fn rates_of(&self, orbit: &Orbit, tolerance: Tolerance) -> Result<Rates<Rate>, Error> {
        let orbit = orbit.with_spin().ok_or(Error::Refused("the rates need an orbit from Orbit::kerr"))?;
        let (mut factors, elements) = (orbit.rate_factors(tolerance)?, &orbit.elements);
        if elements.a.is_zero() {
            factors.x = factors.x.map(|_| Wide::ZERO);
        }
        let errors = match self.request.aim {
            Aim::RatesWithin(errors) => {
                let units = Rates { p: elements.p, e: elements.e, x: elements.tilt() };
                let time = Size::of_wide(&elements.p).power(4.0);
                errors.zip(&units).map(|&(&error, unit)| Some(Size::of_wide(unit) * error / time))
            }
            _ => Rates { p: None, e: None, x: None },
        };
        Ok(factors.zip(&orbit.rate_survival()).zip(&errors).map(|&(&(factors, &survival), &error)| {
            let factors = self.rotation.as_ref().map_or(*factors, |rotation| rotation.factors_in_the_plane(factors));
            Rate { factors: in_order(&self.expected.map(|_, fluxes| factors.like(fluxes))), survival, error }
        }))
    }

    /// Whether the guesses are so poor that a rough sum should go before the real one.
    pub fn needs_scouting(&self, chosen: &Chosen) -> bool {
        self.request.aim == Aim::Rates || (self.request.aim == Aim::Fluxes && chosen.road().needs_scouting())
    }

    /// How far a sum to some tolerance is expected to go. What cancels needs the terms at infinity to more digits.
    pub fn depth(&self, tolerance: Tolerance) -> Depth {
        let (far, counted) = (&self.expected.infinity, named(&self.guessed().counted, &self.expected).infinity);
        let terms = Carried { angular_momentum: far.angular_momentum / self.torque_survival, ..*far };
        let live = (far.iter().zip(terms.iter()).zip(counted.iter())).filter(|((flux, _), _)| !is_zero(**flux));
        let tolerance = tolerance * live.map(|((_, &terms), &counted)| counted / terms).fold(Size::ONE, Size::min);
        let Carried { angular_momentum, radial_action, .. } = terms;
        let weakest = radial_action.map_or(Size::ONE, |action| (action / angular_momentum.max(action)).sqrt());
        Depth { tolerance, law: self.request.law(), weakest }
    }

    pub fn guessed(&self) -> Totals {
        let fluxes = in_order(&self.expected);
        self.totals(fluxes, fluxes, self.expected_strain, |rate| rate.envelope(&fluxes) * rate.survival)
    }

    /// Where the two sides cancel, a flux counts for less than its size, so that their sum has its digits too.
    pub fn found(&self, sums: &[Value]) -> Totals {
        let fluxes = self.fluxes(sums);
        let own = fluxes.each(|q| {
            let (own, other) = (fluxes[q], fluxes[(q + fluxes.len() / 2) % fluxes.len()]);
            let (size, both) = (Size::of_wide(&own), Size::of_wide(&own) + Size::of_wide(&other));
            match self.expected.horizon.is_some() && own.is_negative() != other.is_negative() {
                true => size * Size::of_wide(&(own + other)) / both,
                false => size,
            }
        });
        let strain = sums.get(fluxes.len()).map_or(Size::ZERO, Size::of_modulus);
        self.totals(fluxes.map(Size::of_wide), own, strain, |rate| Size::of_wide(&rate.value(&fluxes)))
    }

    fn fluxes(&self, sums: &[Value]) -> PerQuantity<Wide> {
        let expected = in_order(&self.expected);
        expected.each(|q| if is_zero(expected[q]) { Wide::ZERO } else { sums[q].re })
    }

    /// `own` is what counts of each flux for its own digits.
    fn totals(
        &self,
        fluxes: PerQuantity<Size>,
        own: PerQuantity<Size>,
        strain: Size,
        size_of: impl Fn(&Rate) -> Size,
    ) -> Totals {
        let has_digits = matches!(self.request.aim, Aim::Fluxes | Aim::Rates);
        let is_printed = in_order(&self.expected.map(|_, fluxes| Carried {
            radial_action: fluxes.radial_action.map(|_| false),
            ..fluxes.map(|&expected| has_digits && !is_zero(expected))
        }));
        let mut counted = own.each(|q| if is_printed[q] { own[q] } else { Size::UNBOUNDED });
        for rate in self.rates.iter().flat_map(Rates::iter) {
            match rate.error {
                // These shares stay as they were guessed, and so the first round meets them.
                Some(error) => rate.share(error / self.tolerance.size(), &in_order(&self.expected), &mut counted),
                None => rate.share(size_of(rate), &fluxes, &mut counted),
            }
        }
        let listed = |list: PerQuantity<Size>| {
            list.iter().copied().chain((self.request.aim == Aim::Strain).then_some(strain)).collect()
        };
        Totals { sizes: listed(fluxes), counted: listed(counted) }
    }

    /// The multipole at which the fluxes into the black hole should meet the tolerance, if they may end there.
    pub fn cutoff(&self, Totals { sizes, counted }: &Totals) -> Option<Cutoff> {
        let ratio = self.horizon_ratio.filter(|&ratio| self.expected.horizon.is_some() && ratio < Size::ONE)?;
        let first = self.expected.infinity.iter().count();
        let live = (first..sizes.len()).filter(|&q| !is_zero(sizes[q]));
        let depth = self.tolerance.of(live.map(|q| counted[q] / sizes[q]).fold(Size::UNBOUNDED, Size::min));
        // So many steps from the quadrupole bring a multipole down to that depth. A tail is judged by three of them.
        let steps = libm::ceil((depth / margin::ABSORBED_MULTIPOLES).bits() / ratio.bits()) as u32;
        Some(Cutoff { first, l: steps.max(2).saturating_add(2) })
    }

    /// The result of a sum that was accepted with some relative error.
    pub fn total(&self, tally: &Tally, budget: &Budget, l_max: u32, error: Size) -> Total {
        let sums = self.fluxes(&tally.sums);
        let fluxes = named(&sums, &self.expected);
        let fluxes = self.rotation.as_ref().map_or(fluxes, |rotation| fluxes.map(|_, plane| rotation.apply(plane)));
        let Work { modes, samples, squared_bits } = tally.work;
        Total {
            infinity: fluxes.infinity.fluxes(),
            horizon: fluxes.horizon.as_ref().map(Carried::fluxes),
            carter_infinity: fluxes.infinity.carter_flux(),
            carter_horizon: fluxes.horizon.as_ref().map(Carried::carter_flux),
            rates: self.rates.as_ref().map(|rates| rates.map(|rate| rate.value(&sums))),
            strain: tally.sums.get(sums.len()).map(|bound| Strain {
                bound: bound.re.to_f64(),
                of_one_mode: (budget.of_one_mode(sums.len()) / Size::of_modulus(bound)).to_wide(),
            }),
            modes,
            mean_samples: samples / modes as f64,
            mean_bits: libm::sqrt(squared_bits / samples),
            l_max,
            relative_error: error.to_wide(),
        }
    }
}
