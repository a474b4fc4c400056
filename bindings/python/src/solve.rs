//! The calls that take spin. As on the command line, one that is given none has the fields of the paper's road.

use crate::input::{Orbit, read, read_given, read_or};
use emri_flux::kerr::{self, Indices};
use emri_flux::{Equation, Error, ModeFlux, Options};
use serde::Deserialize;
use serde_json::{Value, json};

pub fn flux(orbit: &Orbit, options: &Options) -> Result<Value, Error> {
    let elements = orbit.elements()?;
    let flux = match orbit.is_general() {
        true => kerr::flux(&elements, options)?,
        false => emri_flux::flux(&elements.p, &elements.e, options)?,
    };
    let mut record = json!(flux);
    if options.spectrum {
        record["spectrum"] = flux.spectrum.iter().map(spectral_line).collect();
    }
    Ok(record)
}

pub fn estimate_seconds(orbit: &Orbit, options: &Options) -> Result<Value, Error> {
    let elements = orbit.elements()?;
    let seconds = match orbit.is_general() {
        true => kerr::estimate_seconds(&elements, options)?,
        false => emri_flux::estimate_seconds(&elements.p, &elements.e, options)?,
    };
    Ok(json!({ "seconds": seconds }))
}

fn spectral_line(line: &ModeFlux) -> Value {
    let fields = [
        ("l", json!(line.l)),
        ("m", json!(line.m)),
        ("k", json!(line.carter_infinity.is_some().then_some(line.k))),
        ("n", json!(line.n)),
        ("omega", json!(line.omega)),
        ("energy_infinity", json!(line.energy_infinity)),
        ("angular_momentum_infinity", json!(line.angular_momentum_infinity)),
        ("carter_infinity", json!(line.carter_infinity)),
        ("energy_horizon", json!(line.energy_horizon)),
        ("angular_momentum_horizon", json!(line.angular_momentum_horizon)),
        ("carter_horizon", json!(line.carter_horizon)),
    ];
    fields.into_iter().filter(|(_, value)| !value.is_null()).collect()
}

#[derive(Deserialize)]
pub struct Mode {
    #[serde(flatten)]
    orbit: Orbit,
    l: u32,
    m: i32,
    k: Option<i32>,
    n: Option<i32>,
    has_basis: bool,
}

impl Mode {
    pub fn run(&self, options: &Options) -> Result<Value, Error> {
        let (elements, &Self { l, m, k, n, .. }) = (self.orbit.elements()?, self);
        let n = n.or((elements.e.to_f64() == 0.0).then_some(0));
        let n = n.ok_or_else(|| Error::refused("an eccentric orbit needs the radial harmonic n"))?;
        if !self.orbit.is_general() && k.is_none() && !self.has_basis {
            return Ok(json!(emri_flux::mode(&elements.p, &elements.e, l, m, n, options)?));
        }
        Ok(json!(kerr::mode(&elements, Indices { l, m, k: k.unwrap_or(0), n }, options)?))
    }
}

#[derive(Deserialize)]
pub struct Radial {
    a: Option<String>,
    l: u32,
    m: Option<i32>,
    omega: String,
    r: String,
    equation: Option<String>,
    amplitudes: bool,
}

impl Radial {
    pub fn run(&self, options: &Options) -> Result<Value, Error> {
        let equation = match (self.equation.as_deref(), &self.a) {
            (Some("zerilli"), _) => Equation::Zerilli,
            (Some("teukolsky"), _) | (None, Some(_)) => Equation::Teukolsky,
            _ => Equation::ReggeWheeler,
        };
        let (omega, r) = (&read("omega", &self.omega)?, &read("r", &self.r)?);
        if self.a.is_none() && self.m.is_none() && !self.amplitudes {
            return Ok(json!(emri_flux::radial(equation, self.l, omega, r, options)?));
        }
        let (a, multipole) = (&read_or("a", &self.a, 0)?, (self.l, self.m.unwrap_or(0)));
        Ok(json!(kerr::radial(equation, a, multipole, omega, r, options)?))
    }
}

#[derive(Deserialize)]
pub struct Harmonic {
    l: u32,
    m: i32,
    spheroidicity: String,
    theta: Option<String>,
    coefficients: bool,
}

impl Harmonic {
    pub fn run(&self, options: &Options) -> Result<Value, Error> {
        let (multipole, spheroidicity) = ((self.l, self.m), &read("spheroidicity", &self.spheroidicity)?);
        let theta = read_given("theta", &self.theta)?;
        let mut record = json!(kerr::harmonic(multipole, spheroidicity, theta.as_ref(), options)?);
        if self.coefficients {
            record["coefficients"] = json!(kerr::coefficients(multipole, spheroidicity, options)?);
        }
        Ok(record)
    }
}
