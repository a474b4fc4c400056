//! The sum of a table's series at one orbit.

use super::{Table, name};
use crate::analysis::Separation;
use crate::analysis::convert::{GUARDS, check_digits, confirms, eccentricity, error, input, read, rounded};
use crate::{Error, Number, Real, kerr};
use emri_flux_asymptotics::fitting::Quantity;
use emri_flux_asymptotics::pn::{self, FittedSeries, FittedSum};
use emri_flux_asymptotics::real::{BigReal, bits_for};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

/// The error estimate is tested down to this periastron radius, in M.
const TESTED_PERIASTRON: f64 = 8.0;
/// And up to this e.
const TESTED_E: f64 = 0.8;

/// A fitted series at one orbit, and how far to trust it. In JSON each `flux` has the key that `flux` gives it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// Which flux it is.
    pub quantity: Quantity,
    /// The highest post-Newtonian order included.
    pub order: f64,
    /// The post-Newtonian parameter |Ω_φ|^(2/3).
    pub y: Real,
    /// Darwin's eccentricity.
    pub e: Real,
    /// The sum of the series.
    pub flux: Real,
    /// Its likely relative distance from the true flux.
    pub relative_error: Real,
    /// How many of the digits describe the true flux, by that estimate.
    pub accurate_digits: u32,
    /// The terms that add up to the flux. Those that vanish are left out.
    pub terms: Vec<EvaluatedTerm>,
    /// Each way in which the orbit is outside the series' range.
    pub warnings: Vec<String>,
}

/// One term: (32/5) `coefficient` y^(a + `pn`) log(y)^`log_power`, for the leading power a of the flux.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EvaluatedTerm {
    /// The post-Newtonian order.
    pub pn: f64,
    /// The power of log y.
    pub log_power: u32,
    /// The function of eccentricity, singular factor included.
    pub coefficient: Real,
    /// The term's part of the flux.
    pub flux: Real,
}

impl Evaluation {
    /// The key of the flux, such as `energy_horizon`.
    pub fn key(&self) -> String {
        name(self.quantity).replace('-', "_")
    }
}

impl Serialize for Evaluation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let key = &self.key();
        let term = |term: &EvaluatedTerm| json!({ "pn": term.pn, "log_power": term.log_power, "coefficient": term.coefficient, key: term.flux });
        let record = json!({
            "quantity": name(self.quantity),
            "order": self.order,
            "y": self.y,
            "e": self.e,
            key: self.flux,
            "relative_error": self.relative_error,
            "accurate_digits": self.accurate_digits,
            "terms": self.terms.iter().map(term).collect::<Value>(),
            "warnings": self.warnings,
        });
        record.serialize(serializer)
    }
}

impl Table {
    /// The series through `order`, or as far as it is complete, evaluated to `digits` digits.
    ///
    /// Exact forms are used where there are any. Without spin, known orders stand in for those that were subtracted.
    pub fn evaluate(
        &self,
        separation: &Separation,
        e: &Number,
        order: Option<f64>,
        digits: u32,
    ) -> Result<Evaluation, Error> {
        check_digits(digits)?;
        let series = FittedSeries::new(self.quantity, self.spin.is_some(), &self.coefficients)
            .map_err(|cause| error(cause).at(format_args!("as a series of {}", name(self.quantity))))?;
        let twice_order = match order {
            None => series.twice_order().unwrap_or(0),
            Some(order) if order >= 0.0 && (2.0 * order).fract() == 0.0 => (2.0 * order) as u32,
            Some(order) => return Err(Error::refused(format!("the order must be one of 0, 0.5, 1, ..., not {order}"))),
        };
        let exact_e = eccentricity(e, "e", digits)?;
        let sum = |digits: u32| -> Result<(BigReal, FittedSum), Error> {
            let y = self.y(separation, (e, &exact_e), digits)?;
            series.sum(&exact_e, &y, twice_order, digits).map(|sum| (y, sum)).map_err(error)
        };
        for guard in GUARDS {
            let ((y, fine), (_, coarse)) = (sum(digits + guard + 2)?, sum(digits + guard)?);
            let numbers = |sum: &FittedSum| {
                sum.terms.iter().map(|term| term.coefficient.clone()).chain([sum.flux.clone()]).collect::<Vec<_>>()
            };
            if !fine.flux.is_zero() && confirms(numbers(&coarse), numbers(&fine), digits) {
                return Ok(self.describe(&fine, (&exact_e, &y), twice_order, digits));
            }
        }
        Err(Error::failed(format!("the terms of the series cancel too closely at this orbit to give {digits} digits")))
    }

    /// y to some more than `digits` digits, since high powers of it are taken.
    fn y(&self, separation: &Separation, (given_e, e): (&Number, &BigReal), digits: u32) -> Result<BigReal, Error> {
        let bits = bits_for(digits) + 64;
        match (separation, &self.spin) {
            (Separation::P(p), None) => pn::y_of_orbit(&input(p)?, e, bits).map_err(error),
            (Separation::P(p), Some(spin)) => {
                let elements = kerr::Elements::new(spin.a().clone(), p.clone(), given_e.clone(), spin.x().clone());
                let omega = read(&kerr::orbit(&elements, digits + 3)?.omega_phi)?.with_bits(bits);
                Ok((omega.abs().ln() * 2 / 3).exp())
            }
            (Separation::Y(y), None) => {
                pn::check_y(&input(y)?, e).map_err(error).and_then(|()| Ok(input(y)?.with_bits(bits)))
            }
            // No orbit turns faster than the horizon of an extremal black hole, whose y is 0.63.
            (Separation::Y(y), Some(_)) if !y.value().is_negative() && !y.value().is_zero() && y.to_f64() < 0.63 => {
                Ok(input(y)?.with_bits(bits))
            }
            (Separation::Y(y), Some(_)) => Err(Error::refused(format!("y must be above 0 and below 0.63, not {y}"))),
        }
    }

    fn describe(&self, sum: &FittedSum, (e, y): (&BigReal, &BigReal), twice_order: u32, digits: u32) -> Evaluation {
        let relative_error = &sum.error / sum.flux.abs();
        let accurate_digits = ((-relative_error.log10_abs()) as u32).min(digits);
        let term = |term: &pn::Term| EvaluatedTerm {
            pn: f64::from(term.twice_pn) / 2.0,
            log_power: term.log_power,
            coefficient: rounded(&term.coefficient, digits),
            flux: rounded(&term.part(self.prefactor(), y), digits),
        };
        let cases = [
            (
                ((-e + 1) / y).to_f64() < TESTED_PERIASTRON,
                format!(
                    "the error estimate is tested only outside a periastron of {TESTED_PERIASTRON} M; the flux command has no such limit"
                ),
            ),
            (e.to_f64() > TESTED_E, format!("the error estimate is tested only up to e = {TESTED_E}")),
            (accurate_digits == 0, "no digit of the series can be trusted for this orbit".to_owned()),
        ];
        Evaluation {
            quantity: self.quantity,
            order: f64::from(twice_order) / 2.0,
            y: rounded(y, digits),
            e: rounded(e, digits),
            flux: rounded(&sum.flux, digits),
            relative_error: rounded(&relative_error, 2),
            accurate_digits,
            terms: sum.terms.iter().filter(|term| !term.coefficient.is_zero()).map(term).collect(),
            warnings: cases.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect(),
        }
    }
}
