//! What the store keeps of one orbit.

use super::Quality;
use crate::grid::Orbit;
use crate::{Flux, Number};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// One orbit's result, with all that is needed to compute it again.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The semi-latus rectum, exactly as it was written.
    #[serde(with = "as_text")]
    pub p: Number,
    /// The eccentricity, exactly as it was written.
    #[serde(with = "as_text")]
    pub e: Number,
    /// The significant digits of every result.
    pub digits: u32,
    /// The results and their error estimate.
    #[serde(flatten)]
    pub flux: Flux,
    /// The version of emri-flux that computed them.
    pub program_version: String,
}

impl Record {
    pub(in crate::grid) fn new(orbit: Orbit, digits: u32, flux: Flux) -> Self {
        let [p, e] = [orbit.p, orbit.e].map(Arc::unwrap_or_clone);
        Self { p, e, digits, flux, program_version: env!("CARGO_PKG_VERSION").to_owned() }
    }

    pub(in crate::grid) fn quality(&self) -> Quality {
        Quality { digits: self.digits, horizon: self.flux.horizon.is_some() }
    }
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
