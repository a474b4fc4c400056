//! One call of the library, with its result as the command line's JSON. The Python half has checked the names.

use crate::input::{Orbit, read, read_given, read_or};
use crate::{solve, waveform};
use emri_flux::analysis::{self, Eccentricity, Separation};
use emri_flux::kerr::{self, Conserved};
use emri_flux::reproduce::Table;
use emri_flux::{Error, Number, Options, Region};
use serde::Deserialize;
use serde_json::json;
use std::path::PathBuf;

#[derive(Deserialize)]
#[serde(tag = "command", rename_all = "snake_case")]
pub enum Call {
    Flux(Orbit),
    EstimateSeconds(Orbit),
    CheckWork {
        seconds: f64,
    },
    Mode(solve::Mode),
    Amplitudes(Orbit),
    Waveform {
        geodesic: waveform::Geodesic,
        t: String,
    },
    Radial(solve::Radial),
    Harmonic(solve::Harmonic),
    Orbit(Orbit),
    OrbitOf {
        a: String,
        energy: String,
        angular_momentum: String,
        carter: Option<String>,
    },
    Separatrix {
        a: String,
        e: String,
        x: String,
    },
    Field {
        p: String,
        e: String,
        l: u32,
        m: i32,
        t: String,
        r: String,
        side: Option<String>,
    },
    Pn {
        p: Option<String>,
        y: Option<String>,
        e: Option<String>,
        e_t: Option<String>,
        order: Option<String>,
    },
    FittedPn {
        coefficients: PathBuf,
        quantity: Option<String>,
        p: Option<String>,
        y: Option<String>,
        e: String,
        order: Option<String>,
    },
    Enhancement {
        name: String,
        e: String,
        method: Option<String>,
    },
    Series {
        name: String,
        terms: usize,
    },
}

impl Call {
    pub fn run(&self, options: &Options) -> Result<String, Error> {
        let record = match self {
            Self::Flux(orbit) => solve::flux(orbit, options)?,
            Self::EstimateSeconds(orbit) => solve::estimate_seconds(orbit, options)?,
            Self::CheckWork { seconds } => emri_flux::check_work(*seconds, options).map(|()| json!({}))?,
            Self::Mode(mode) => mode.run(options)?,
            Self::Amplitudes(orbit) => json!(kerr::amplitudes(&orbit.elements()?, options)?),
            Self::Waveform { geodesic, t } => geodesic.at(t, options)?,
            Self::Radial(radial) => radial.run(options)?,
            Self::Harmonic(harmonic) => harmonic.run(options)?,
            Self::Orbit(orbit) => json!(kerr::orbit(&orbit.elements()?, options.digits)?),
            Self::OrbitOf { a, energy, angular_momentum, carter } => {
                let (energy, angular_momentum) = (read("energy", energy)?, read("angular_momentum", angular_momentum)?);
                let conserved = Conserved::new(read("a", a)?, energy, angular_momentum, read_or("carter", carter, 0)?);
                json!(kerr::orbit_of(&conserved, options.digits)?)
            }
            Self::Separatrix { a, e, x } => {
                let p = kerr::separatrix(&read("a", a)?, &read("e", e)?, &read("x", x)?, options.digits)?;
                json!({ "separatrix": p })
            }
            Self::Field { p, e, l, m, t, r, side } => {
                let side = side.as_ref().map(|side| if side == "inside" { Region::Inside } else { Region::Outside });
                let (orbit, event) = ((&read("p", p)?, &read("e", e)?), (&read("t", t)?, &read("r", r)?));
                json!(emri_flux::field(orbit, (*l, *m), event, side, options)?)
            }
            Self::Pn { p, y, e, e_t, order } => {
                let separation = separation(p, y)?;
                let shape = match (e, e_t) {
                    (Some(e), None) => Eccentricity::Darwin(read("e", e)?),
                    (None, Some(e_t)) => Eccentricity::Time(read("e_t", e_t)?),
                    _ => return Err(Error::refused("give exactly one of e and e_t")),
                };
                let order = read_given("order", order)?;
                json!(analysis::pn(&separation, &shape, order.as_ref().map(Number::to_f64), options.digits)?)
            }
            Self::FittedPn { coefficients, quantity, p, y, e, order } => {
                let table = Table::read(coefficients, quantity.as_deref().map(Table::quantity_named).transpose()?)?;
                let order = read_given("order", order)?.as_ref().map(Number::to_f64);
                json!(table.evaluate(&separation(p, y)?, &read("e", e)?, order, options.digits)?)
            }
            Self::Enhancement { name, e, method } => {
                let method = analysis::Method::ALL.iter().copied().find(|known| *method == Some(known.to_string()));
                json!(analysis::enhancement(name, &read("e", e)?, options.digits, method)?)
            }
            Self::Series { name, terms } => {
                let series = analysis::series(name, *terms, options.digits)?;
                let mut record = json!(series);
                (record["latex"], record["mathematica"]) = (series.to_latex().into(), series.to_mathematica().into());
                record
            }
        };
        Ok(record.to_string())
    }
}

fn separation(p: &Option<String>, y: &Option<String>) -> Result<Separation, Error> {
    match (p, y) {
        (Some(p), None) => Ok(Separation::P(read("p", p)?)),
        (None, Some(y)) => Ok(Separation::Y(read("y", y)?)),
        _ => Err(Error::refused("give exactly one of p and y")),
    }
}
