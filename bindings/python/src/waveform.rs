//! Waveforms: of a geodesic at one time or at many, and the samples of any.

use crate::batch::Batch;
use crate::doubles;
use crate::input::{self, Masses, Orbit, read, read_given};
use emri_flux::waveform::{self, Accuracy, Times, View, Waveform};
use emri_flux::{Error, Options};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use serde::Deserialize;
use serde_json::{Value, json};

/// What is known of some samples as JSON, and all of h₊ followed by all of h×.
pub type Samples<'py> = (String, Bound<'py, PyByteArray>);

#[derive(Deserialize)]
pub struct Observer {
    theta: String,
    phi: String,
    distance: Option<String>,
}

impl Observer {
    pub fn view(&self) -> Result<View, Error> {
        let mut view = View::new(read("theta", &self.theta)?, read("phi", &self.phi)?);
        view.distance = read_given("distance", &self.distance)?;
        Ok(view)
    }
}

#[derive(Deserialize)]
pub struct Geodesic {
    orbit: Orbit,
    masses: Masses,
    observer: Observer,
}

impl Geodesic {
    pub fn at(&self, t: &str, options: &Options) -> Result<Value, Error> {
        let (elements, binary, view) = (self.orbit.elements()?, self.masses.given()?, self.observer.view()?);
        let h = waveform::at(&elements, binary.as_ref(), &view, &read("t", t)?, options)?;
        let cross = match h.im.as_str() {
            "0" => "0".to_owned(),
            text => text.strip_prefix('-').map_or_else(|| format!("-{text}"), str::to_owned),
        };
        Ok(json!({ "h": h, "h_plus": h.re, "h_cross": cross }))
    }
}

/// Runs `compute` on the times, as a batch of one call.
pub fn sample<'py>(
    py: Python<'py>,
    times: &[u8],
    settings: &str,
    compute: impl Fn(&Times, &Options) -> Result<Waveform, Error> + Send + Sync + 'static,
) -> PyResult<Samples<'py>> {
    let times = Times::Listed(doubles::read(times));
    let waves = Batch::start(1, input::options(settings)?, move |_, options| compute(&times, options))?.only(py)?;
    let mut facts = json!({ "harmonics": waves.harmonics });
    match waves.accuracy {
        Accuracy::Place(place) => facts["error"] = json!(10f64.powi(place) / 2.0),
        Accuracy::Tolerance { amplitudes, phases, .. } => {
            (facts["amplitude_error"], facts["phase_error"]) = (json!(amplitudes), json!(phases));
        }
        _ => {}
    }
    Ok((facts.to_string(), doubles::write(py, &[waves.h_plus, waves.h_cross])?))
}

/// The waveform of a geodesic at many times.
#[pyfunction]
pub fn sample_geodesic<'py>(py: Python<'py>, geodesic: &str, times: &[u8], settings: &str) -> PyResult<Samples<'py>> {
    let Geodesic { orbit, masses, observer } = input::parse(geodesic)?;
    sample(py, times, settings, move |times, options| {
        waveform::of_geodesic(&orbit.elements()?, masses.given()?.as_ref(), &observer.view()?, times, options)
    })
}
