//! What the ranks tell each other. Each order gets exactly one reply, and `None` for an order means "stop".

use emri_flux::grid::Orbit;
use emri_flux::{Error, ErrorKind, Flux, Options};
use serde::{Deserialize, Serialize};

/// An orbit to compute. It carries all that the record will claim, so that the claim is true of the result.
#[derive(Serialize, Deserialize)]
pub struct Order {
    p: String,
    e: String,
    digits: u32,
    horizon: bool,
}

impl Order {
    pub fn new(orbit: &Orbit, options: &Options) -> Self {
        Self { p: orbit.p.to_string(), e: orbit.e.to_string(), digits: options.digits, horizon: options.horizon }
    }

    pub fn compute(self, mut options: Options) -> Result<Flux, Error> {
        (options.digits, options.horizon) = (self.digits, self.horizon);
        emri_flux::flux(&self.p.parse()?, &self.e.parse()?, &options)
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
