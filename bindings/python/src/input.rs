//! Numbers, orbits, masses and settings, as the Python half sends them.

use emri_flux::kerr::Elements;
use emri_flux::{Backend, Basis, Binary, Error, Method, Number, Options};
use pyo3::PyResult;
use pyo3::exceptions::PyValueError;
use serde::Deserialize;
use serde::de::DeserializeOwned;

pub fn parse<T: DeserializeOwned>(json: &str) -> PyResult<T> {
    serde_json::from_str(json).map_err(|cause| PyValueError::new_err(cause.to_string()))
}

pub fn read(name: &str, text: &str) -> Result<Number, Error> {
    text.parse().map_err(|cause| Error::refused(format!("{name} = {cause}")))
}

pub fn read_given(name: &str, text: &Option<String>) -> Result<Option<Number>, Error> {
    text.as_ref().map(|text| read(name, text)).transpose()
}

/// The number, or `default` if none was given.
pub fn read_or(name: &str, text: &Option<String>, default: i32) -> Result<Number, Error> {
    Ok(read_given(name, text)?.unwrap_or_else(|| default.into()))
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

#[derive(Deserialize)]
pub struct Masses {
    mass_ratio: Option<String>,
    mass: Option<String>,
    small_mass: Option<String>,
}

impl Masses {
    /// The binary, if any of the three was given.
    pub fn given(&self) -> Result<Option<Binary>, Error> {
        match (&self.mass_ratio, &self.mass, &self.small_mass) {
            (None, None, None) => Ok(None),
            (Some(ratio), None, None) => Ok(Some(Binary::MassRatio(read("mass_ratio", ratio)?))),
            (None, Some(large), Some(small)) => {
                Ok(Some(Binary::Masses { large: read("mass", large)?, small: read("small_mass", small)? }))
            }
            (Some(_), _, _) => Err(Error::refused("give mass_ratio or the two masses, and not both")),
            (None, _, _) => Err(Error::refused("mass and small_mass go together")),
        }
    }

    pub fn binary(&self) -> Result<Binary, Error> {
        self.given()?.ok_or_else(|| Error::refused("an inspiral needs mass_ratio, or mass and small_mass"))
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Settings {
    digits: u32,
    horizon: bool,
    rates: bool,
    spherical: bool,
    threads: usize,
    force: bool,
    spectrum: bool,
    portable: bool,
    method: String,
}

pub fn options(settings: &str) -> PyResult<Options> {
    let Settings { digits, horizon, rates, spherical, threads, force, spectrum, portable, method } = parse(settings)?;
    let mut options = Options::digits(digits);
    (options.horizon, options.rates, options.spectrum) = (horizon, rates, spectrum);
    (options.threads, options.force) = (threads, force);
    options.basis = if spherical { Basis::Spherical } else { Basis::Spheroidal };
    options.backend = if portable { Backend::Portable } else { Backend::Auto };
    options.method = match method.as_str() {
        "mst" => Method::Mst,
        "mst-powers" => Method::MstPowers,
        "taylor" => Method::Taylor,
        _ => Method::Auto,
    };
    Ok(options)
}
