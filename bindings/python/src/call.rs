//! One call of the library, with its result as the command line's JSON. The Python half has checked the names.

use emri_flux::analysis::{self, Eccentricity, Separation};
use emri_flux::{Backend, Equation, Error, Method, ModeFlux, Number, Options, Region};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
#[serde(tag = "command", rename_all = "snake_case")]
pub enum Call {
    Flux { p: String, e: String },
    EstimateSeconds { p: String, e: String },
    CheckWork { seconds: f64 },
    Mode { p: String, e: String, l: u32, m: i32, n: i32 },
    Radial { l: u32, omega: String, r: String, equation: String },
    Field { p: String, e: String, l: u32, m: i32, t: String, r: String, side: Option<String> },
    Pn { p: Option<String>, y: Option<String>, e: Option<String>, e_t: Option<String>, order: Option<String> },
    Enhancement { name: String, e: String, method: Option<String> },
    Series { name: String, terms: usize },
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    digits: u32,
    horizon: bool,
    threads: usize,
    force: bool,
    spectrum: bool,
    portable: bool,
    method: String,
}

impl Settings {
    pub fn options(&self) -> Options {
        let mut options = Options::digits(self.digits);
        (options.horizon, options.spectrum) = (self.horizon, self.spectrum);
        (options.threads, options.force) = (self.threads, self.force);
        options.backend = if self.portable { Backend::Portable } else { Backend::Auto };
        options.method = match self.method.as_str() {
            "mst" => Method::Mst,
            "mst-powers" => Method::MstPowers,
            "taylor" => Method::Taylor,
            _ => Method::Auto,
        };
        options
    }
}

impl Call {
    pub fn run(&self, options: &Options) -> Result<String, Error> {
        let record = match self {
            Self::Flux { p, e } => {
                let flux = emri_flux::flux(&read("p", p)?, &read("e", e)?, options)?;
                let mut record = json!(flux);
                if options.spectrum {
                    record["spectrum"] = flux.spectrum.iter().map(spectral_line).collect();
                }
                record
            }
            Self::EstimateSeconds { p, e } => {
                json!({ "seconds": emri_flux::estimate_seconds(&read("p", p)?, &read("e", e)?, options)? })
            }
            Self::CheckWork { seconds } => emri_flux::check_work(*seconds, options).map(|()| json!({}))?,
            Self::Mode { p, e, l, m, n } => {
                json!(emri_flux::mode(&read("p", p)?, &read("e", e)?, *l, *m, *n, options)?)
            }
            Self::Radial { l, omega, r, equation } => {
                let equation = match equation.as_str() {
                    "zerilli" => Equation::Zerilli,
                    "teukolsky" => Equation::Teukolsky,
                    _ => Equation::ReggeWheeler,
                };
                json!(emri_flux::radial(equation, *l, &read("omega", omega)?, &read("r", r)?, options)?)
            }
            Self::Field { p, e, l, m, t, r, side } => {
                let side = side.as_ref().map(|side| if side == "inside" { Region::Inside } else { Region::Outside });
                let (orbit, event) = ((&read("p", p)?, &read("e", e)?), (&read("t", t)?, &read("r", r)?));
                json!(emri_flux::field(orbit, (*l, *m), event, side, options)?)
            }
            Self::Pn { p, y, e, e_t, order } => {
                let separation = match (p, y) {
                    (Some(p), None) => Separation::P(read("p", p)?),
                    (None, Some(y)) => Separation::Y(read("y", y)?),
                    _ => return Err(Error::refused("give exactly one of p and y")),
                };
                let shape = match (e, e_t) {
                    (Some(e), None) => Eccentricity::Darwin(read("e", e)?),
                    (None, Some(e_t)) => Eccentricity::Time(read("e_t", e_t)?),
                    _ => return Err(Error::refused("give exactly one of e and e_t")),
                };
                let order = order.as_ref().map(|order| read("order", order)).transpose()?;
                json!(analysis::pn(&separation, &shape, order.as_ref().map(Number::to_f64), options.digits)?)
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

fn read(name: &str, text: &str) -> Result<Number, Error> {
    text.parse().map_err(|cause| Error::refused(format!("{name} = {cause}")))
}

fn spectral_line(line: &ModeFlux) -> Value {
    let mut record = json!({
        "l": line.l,
        "m": line.m,
        "n": line.n,
        "omega": line.omega,
        "energy_infinity": line.energy_infinity,
        "angular_momentum_infinity": line.angular_momentum_infinity,
    });
    if line.energy_horizon.is_some() {
        record["energy_horizon"] = json!(line.energy_horizon);
        record["angular_momentum_horizon"] = json!(line.angular_momentum_horizon);
    }
    record
}
