//! Values of the enhancement functions.

use super::Method;
use super::convert::{check_digits, eccentricity, error, rounded};
use crate::{Error, Number, Real};
use emri_flux_asymptotics::enhancement::Function;
use serde::Serialize;

/// A value of an enhancement function.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Enhancement {
    /// The function.
    pub name: String,
    /// Its value, singular factor included.
    pub value: Real,
    /// How it was found: `series`, `bessel` or `near-one`.
    pub method: String,
    /// How many terms or harmonics that took.
    pub terms: usize,
}

/// The function `name` (see [`series`](super::series)) at 0 ≤ `e` < 1, by `method` or else the cheapest that reaches
/// the digits. If none does, the error says how many can be had.
pub fn enhancement(name: &str, e: &Number, digits: u32, method: Option<Method>) -> Result<Enhancement, Error> {
    check_digits(digits)?;
    let function: Function = name.parse().map_err(error)?;
    let found = function.value(&eccentricity(e, "e", digits)?, digits, method).map_err(error)?;
    Ok(Enhancement {
        name: function.to_string(),
        value: rounded(&found.value, digits),
        method: found.method.to_string(),
        terms: found.terms,
    })
}
