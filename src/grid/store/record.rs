//! What the store keeps of one orbit.

use super::{Groups, Quality};
use crate::grid::element::PerElement;
use crate::grid::orbit::{Named, Orbit};
use crate::kerr::Elements;
use crate::{Flux, Number};
use emri_flux_kernel::limits::MAX_DIGITS;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// One orbit's result, with all that is needed to compute it again.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The spin, exactly as it was written. It is `None`, which means 0, if the orbit named neither a nor x.
    #[serde(default, with = "as_optional_text", skip_serializing_if = "Option::is_none")]
    pub a: Option<Number>,
    /// The semi-latus rectum, exactly as it was written.
    #[serde(with = "as_text")]
    pub p: Number,
    /// The eccentricity, exactly as it was written.
    #[serde(with = "as_text")]
    pub e: Number,
    /// The cosine of the inclination, exactly as it was written. It is `None`, which means 1, along with `a`.
    #[serde(default, with = "as_optional_text", skip_serializing_if = "Option::is_none")]
    pub x: Option<Number>,
    /// The significant digits of every result.
    pub digits: u32,
    /// The results and their error estimate.
    #[serde(flatten)]
    pub flux: Flux,
    /// The version of emri-flux that computed them.
    pub program_version: String,
}

impl Record {
    pub(in crate::grid) fn new(orbit: &Orbit, digits: u32, flux: Flux) -> Self {
        let Elements { a, p, e, x } = orbit.elements();
        let [a, x] = [a, x].map(|number| orbit.is_kerr().then_some(number));
        Self { a, p, e, x, digits, flux, program_version: env!("CARGO_PKG_VERSION").to_owned() }
    }

    /// Whether a = 0 and x = 1 exactly, so that p and e alone name the orbit.
    pub fn is_schwarzschild(&self) -> bool {
        self.a.iter().all(|a| a.value().is_zero()) && self.x.iter().all(|x| (*x.value() - 1).is_zero())
    }

    pub(in crate::grid) fn named(&self) -> Named<'_> {
        PerElement([self.a.as_ref(), Some(&self.p), Some(&self.e), self.x.as_ref()])
    }

    pub(in crate::grid) fn quality(&self) -> Quality {
        Quality { digits: self.digits, groups: Groups::of(&self.flux) }
    }

    /// Whether this program could have written it. Anyone can compute a checksum, and exports go into spreadsheets,
    /// which would run `=cmd()`.
    pub(super) fn is_sound(&self) -> bool {
        let Ok(Value::Object(results)) = serde_json::to_value(&self.flux) else { return false };
        let is_version = self.program_version.starts_with(|c: char| c.is_ascii_alphanumeric())
            && self.program_version.chars().all(|c| c.is_ascii_alphanumeric() || ".,+-_".contains(c));
        is_version
            && (1..=MAX_DIGITS).contains(&self.digits)
            && results.values().filter_map(Value::as_str).all(is_decimal)
            && [&self.a, &self.x].iter().all(|number| number.is_some() == self.quality().groups.kerr)
    }
}

/// Whether the text has the form of a [`crate::Real`]. No result has an exponent of more than six digits.
fn is_decimal(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let [whole, exponent] = [whole, exponent].map(|part| part.strip_prefix('-').unwrap_or(part));
    let is_digits = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    [whole, places, exponent].iter().all(is_digits) && exponent.len() <= 6
}

mod as_text {
    use crate::Number;
    use crate::grid::remembered;
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(number: &Number, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(number)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Number, D::Error> {
        remembered::parse(&String::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

mod as_optional_text {
    use crate::Number;
    use serde::{Deserializer, Serialize, Serializer};

    pub fn serialize<S: Serializer>(number: &Option<Number>, serializer: S) -> Result<S::Ok, S::Error> {
        number.as_ref().map(Number::to_string).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Number>, D::Error> {
        super::as_text::deserialize(deserializer).map(Some)
    }
}
