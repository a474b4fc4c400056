//! From a store's records to the data of a fit.

use super::spin::Spin;
use crate::grid::Record;
use crate::{Error, ErrorKind, Real};
use emri_flux_asymptotics::fitting::{FitError, Quantity, Sample};
use emri_flux_asymptotics::real::{BigReal, bits_for};
use emri_flux_asymptotics::theory::Known;
use std::collections::BTreeMap;

/// Digits of e and of the known terms beyond those of the fluxes, so that they add nothing to the noise.
const GUARD_DIGITS: u32 = 10;

/// One sample for each record that has `quantity`. Records with spin or inclination are left out.
///
/// With `subtract_known` each carries the [`Known`] orders of the flux, for a model that starts where they end.
pub fn samples(records: &[Record], quantity: Quantity, subtract_known: bool) -> Result<Vec<Sample>, Error> {
    Source { quantity, spin: None, subtract_known }.samples(records)
}

/// One sample for each record that has `quantity` and this spin, for a model with spin.
pub fn samples_with_spin(records: &[Record], quantity: Quantity, spin: &Spin) -> Result<Vec<Sample>, Error> {
    Source { quantity, spin: Some(spin), subtract_known: false }.samples(records)
}

/// What a fit takes from records.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub quantity: Quantity,
    pub spin: Option<&'a Spin>,
    pub subtract_known: bool,
}

impl Source<'_> {
    pub fn samples(self, records: &[Record]) -> Result<Vec<Sample>, Error> {
        if self.subtract_known && self.spin.is_some() {
            return Err(Error::refused("the known orders are built in only for a black hole without spin"));
        }
        let selected = || records.iter().filter(|record| Spin::selects(self.spin, record));
        if !records.is_empty() && selected().next().is_none() {
            let wanted = self.spin.map_or("a = 0, x = 1".to_owned(), Spin::to_string);
            return Err(Error::refused(format!("no orbit has {wanted}")));
        }
        let usable = || selected().filter_map(|record| Some((record, flux(record, self.quantity)?)));
        let Some(digits) = usable().map(|(record, _)| record.digits.saturating_add(GUARD_DIGITS)).max() else {
            let horizon = "no orbit has horizon fluxes; compute them with `grid --horizon`";
            return Err(Error::refused(if records.is_empty() { "there are no orbits" } else { horizon }));
        };
        let mut known = BTreeMap::new();
        let mut samples = Vec::new();
        for (record, flux) in usable() {
            let [e, y, flux] = [&record.e.to_real(digits), &record.flux.y, flux].map(|value| big(value, digits));
            let mut sample = Sample::new(e?, y?, flux?, record.digits);
            if self.subtract_known {
                if !known.contains_key(&sample.e) {
                    known.insert(sample.e.clone(), known_orders(self.quantity, &sample.e, digits)?);
                }
                sample.known = Some(known[&sample.e].flux(&sample.y));
            }
            samples.push(sample);
        }
        Ok(samples)
    }
}

pub(super) fn known_orders(quantity: Quantity, e: &BigReal, digits: u32) -> Result<Known, Error> {
    Known::new(quantity, e, digits).map_err(|cause| Error::failed(format!("the known terms at e = {e:.6}: {cause}")))
}

pub(super) fn flux(record: &Record, quantity: Quantity) -> Option<&Real> {
    let flux = &record.flux;
    match quantity {
        Quantity::EnergyInfinity => Some(&flux.energy_infinity),
        Quantity::AngularMomentumInfinity => Some(&flux.angular_momentum_infinity),
        Quantity::EnergyHorizon => Some(&flux.horizon.as_ref()?.energy_horizon),
        Quantity::AngularMomentumHorizon => Some(&flux.horizon.as_ref()?.angular_momentum_horizon),
        _ => None,
    }
}

pub(super) fn big(value: &Real, digits: u32) -> Result<BigReal, Error> {
    BigReal::parse(value.as_str(), bits_for(digits)).ok_or_else(|| Error::refused(format!("{value} is not a number")))
}

impl From<FitError> for Error {
    fn from(error: FitError) -> Self {
        let kind = match error {
            FitError::Unusable(_) => ErrorKind::Refused,
            FitError::Stopped => ErrorKind::Cancelled,
            _ => ErrorKind::Failed,
        };
        Self::new(kind, error.to_string())
    }
}
