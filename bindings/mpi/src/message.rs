//! What the ranks tell each other. Each order gets exactly one reply, and `None` for an order means "stop".

use emri_flux::grid::Orbit;
use emri_flux::{Error, ErrorKind, Flux, Options};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An orbit to compute. It carries all that the record will claim, so that the claim is true of the result.
#[derive(Serialize, Deserialize)]
pub struct Order {
    a: Option<String>,
    p: String,
    e: String,
    x: Option<String>,
    digits: u32,
    horizon: bool,
    rates: bool,
}

impl Order {
    pub fn new(orbit: &Orbit, options: &Options) -> Self {
        let [a, x] = [&orbit.a, &orbit.x].map(|number| number.as_ref().map(ToString::to_string));
        let Options { digits, horizon, rates, .. } = *options;
        Self { a, p: orbit.p.to_string(), e: orbit.e.to_string(), x, digits, horizon, rates }
    }

    pub fn compute(self, mut options: Options) -> Result<Flux, Error> {
        (options.digits, options.horizon, options.rates) = (self.digits, self.horizon, self.rates);
        let read = |text: Option<String>| text.map(|text| text.parse().map(Arc::new)).transpose();
        let mut orbit = Orbit::new(self.p.parse()?, self.e.parse()?);
        (orbit.a, orbit.x) = (read(self.a)?, read(self.x)?);
        orbit.flux(&options)
    }
}

/// How an order ended.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    Done(Box<Flux>),
    Refused(String),
    Failed(String),
    Cancelled,
}

impl Reply {
    pub fn new(result: Result<Flux, Error>) -> Self {
        match result {
            Ok(flux) => Self::Done(Box::new(flux)),
            Err(error) if error.kind() == ErrorKind::Refused => Self::Refused(error.to_string()),
            Err(error) if error.kind() == ErrorKind::Cancelled => Self::Cancelled,
            Err(error) => Self::Failed(error.to_string()),
        }
    }

    pub fn into_result(self) -> Result<Flux, Error> {
        match self {
            Self::Done(flux) => Ok(*flux),
            Self::Refused(cause) => Err(Error::refused(cause)),
            Self::Failed(cause) => Err(Error::failed(cause)),
            Self::Cancelled => Err(Error::new(ErrorKind::Cancelled, "stopped")),
        }
    }
}
