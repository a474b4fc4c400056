//! Numbers and orbits, as the Python half sends them.

use emri_flux::kerr::Elements;
use emri_flux::{Error, Number};
use serde::Deserialize;

pub fn read(name: &str, text: &str) -> Result<Number, Error> {
    text.parse().map_err(|cause| Error::refused(format!("{name} = {cause}")))
}

/// The number, or `default` if none was given.
pub fn read_or(name: &str, text: &Option<String>, default: i32) -> Result<Number, Error> {
    text.as_ref().map_or(Ok(default.into()), |text| read(name, text))
}

/// An orbit, with the spin and the inclination if they were given.
#[derive(Deserialize)]
pub struct Orbit {
    a: Option<String>,
    p: String,
    e: String,
    x: Option<String>,
}

impl Orbit {
    /// Whether the result is to have the fields that come with spin and inclination.
    pub fn is_general(&self) -> bool {
        self.a.is_some() || self.x.is_some()
    }

    pub fn elements(&self) -> Result<Elements, Error> {
        let (p, e) = (read("p", &self.p)?, read("e", &self.e)?);
        Ok(Elements::new(read_or("a", &self.a, 0)?, p, e, read_or("x", &self.x, 1)?))
    }
}
