//! From a store's records to the data of a fit.

use crate::grid::Record;
use crate::{Error, ErrorKind, Real};
use emri_flux_asymptotics::fitting::{FitError, Quantity, Sample};
use emri_flux_asymptotics::pn;
use emri_flux_asymptotics::real::{BigReal, bits_for};
use std::collections::BTreeMap;

/// Digits of e and of the known terms beyond those of the fluxes, so that they add nothing to the noise.
const GUARD_DIGITS: u32 = 10;

/// One sample for each record that has `quantity`. The model has no spin or inclination, so records with either
/// are left out.
///
/// With `subtract_known` each carries the known flux through 3PN, for a model that starts at 3.5PN.
pub fn samples(records: &[Record], quantity: Quantity, subtract_known: bool) -> Result<Vec<Sample>, Error> {
    if subtract_known && quantity != Quantity::EnergyInfinity {
        return Err(Error::refused("the terms through 3PN are built in only for the energy flux at infinity"));
    }
    let schwarzschild = || records.iter().filter(|record| record.is_schwarzschild());
    if !records.is_empty() && schwarzschild().next().is_none() {
        return Err(Error::refused("every orbit has spin or inclination, and a fit takes only a = 0 and x = 1"));
    }
    let usable = || schwarzschild().filter_map(|record| Some((record, flux(record, quantity)?)));
    let Some(digits) = usable().map(|(record, _)| record.digits.saturating_add(GUARD_DIGITS)).max() else {
        let horizon = "no orbit has horizon fluxes; compute them with `grid --horizon`";
        return Err(Error::refused(if records.is_empty() { "there are no orbits" } else { horizon }));
    };
    let mut known = BTreeMap::new();
    let mut samples = Vec::new();
    for (record, flux) in usable() {
        let [e, y, flux] = [&record.e.to_real(digits), &record.flux.y, flux].map(|value| big(value, digits));
        let mut sample = Sample::new(e?, y?, flux?, record.digits);
        if subtract_known {
            if !known.contains_key(&sample.e) {
                known.insert(sample.e.clone(), known_terms(&sample.e, digits)?);
            }
            sample.known = known[&sample.e].iter().map(|term| term.flux(&sample.y)).reduce(|sum, part| sum + part);
        }
        samples.push(sample);
    }
    Ok(samples)
}

pub(super) fn known_terms(e: &BigReal, digits: u32) -> Result<Vec<pn::Term>, Error> {
    pn::known_terms(e, digits).map_err(|cause| Error::failed(format!("the known terms at e = {e:.6}: {cause}")))
}

fn flux(record: &Record, quantity: Quantity) -> Option<&Real> {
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
