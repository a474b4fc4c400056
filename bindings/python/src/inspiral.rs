//! Solving an inspiral, and what can be asked of one that is solved.

use crate::batch::Batch;
use crate::doubles;
use crate::input::{self, Masses, Orbit, read, read_given};
use crate::waveform::{Observer, Samples, sample};
use emri_flux::inspiral::{End, Inspiral, Plan, State};
use emri_flux::{Error, Options, waveform};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::time::Duration;

/// How long an inspiral that is interrupted may take to unlock its store, which the next call may need at once.
const UNLOCKING: Duration = Duration::from_secs(5);
/// The rows of a path that a thread takes at once, in about 10 ms. Ctrl-C acts between them.
const ROWS_AT_ONCE: usize = 256;

#[derive(Deserialize)]
struct Course {
    orbit: Orbit,
    masses: Masses,
    to_p: Option<String>,
    time: Option<String>,
    margin: Option<String>,
}

impl Course {
    fn plan(&self, store: Option<PathBuf>) -> Result<Plan, Error> {
        let mut plan = Plan::new(self.orbit.elements()?, self.masses.binary()?);
        plan.end = match (read_given("to_p", &self.to_p)?, read_given("time", &self.time)?) {
            (None, None) => End::Separatrix,
            (Some(p), None) => End::P(p),
            (None, Some(time)) => End::Time(time),
            (Some(_), Some(_)) => return Err(Error::refused("give at most one of to_p and time")),
        };
        (plan.margin, plan.store) = (read_given("margin", &self.margin)?, store);
        Ok(plan)
    }
}

/// A solved inspiral.
#[pyclass(frozen, module = "emri_flux._native")]
pub struct Solved {
    inspiral: Inspiral,
    /// Its end and what it took, as JSON.
    #[pyo3(get)]
    summary: String,
}

fn record(inspiral: &Inspiral, state: &State<impl Serialize>) -> Value {
    inspiral.keys().iter().zip(state.iter()).map(|(&key, value)| (key, json!(value))).collect()
}

/// Solves an inspiral.
#[pyfunction]
#[pyo3(signature = (course, store, settings))]
pub fn solve(py: Python<'_>, course: &str, store: Option<PathBuf>, settings: &str) -> PyResult<Solved> {
    let (course, has_store): (Course, _) = (input::parse(course)?, store.is_some());
    let mut batch = Batch::start(1, input::options(settings)?, move |_, options| {
        Inspiral::solve(&course.plan(store.clone())?, options).map(Solved::new)
    })?;
    let solved = batch.only(py);
    if has_store {
        batch.stop(py, UNLOCKING);
    }
    solved
}

impl Solved {
    fn new(inspiral: Inspiral) -> Self {
        let (computed, stored) = inspiral.fluxes();
        let summary = json!({
            "end": record(&inspiral, &inspiral.end()),
            "columns": inspiral.keys().iter().collect::<Vec<_>>(),
            "duration": inspiral.duration(),
            "at_margin": inspiral.ends_at_the_margin(),
            "fluxes": computed + stored,
            "fluxes_from_store": stored,
            "relative_error": inspiral.relative_error(),
        });
        Self { inspiral, summary: summary.to_string() }
    }

    /// Even quick work needs more stack than the caller may have.
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&Inspiral) -> Result<T, Error> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let (inspiral, mut options) = (self.inspiral.clone(), Options::default());
        options.threads = 1;
        Batch::start(1, options, move |_, _| question(&inspiral))?.only(py)
    }
}

#[pymethods]
impl Solved {
    /// The same path for other masses.
    fn with_masses(&self, py: Python<'_>, masses: &str) -> PyResult<Self> {
        let masses: Masses = input::parse(masses)?;
        self.ask(py, move |inspiral| inspiral.for_binary(&masses.binary()?).map(Self::new))
    }

    /// The state at one time as JSON, with the digits that are right.
    fn at(&self, py: Python<'_>, t: String) -> PyResult<String> {
        self.ask(py, move |inspiral| Ok(record(inspiral, &inspiral.at(&read("t", &t)?)?).to_string()))
    }

    /// The unrounded states at some finite times, row after row.
    fn path<'py>(&self, py: Python<'py>, times: &[u8], settings: &str) -> PyResult<Bound<'py, PyByteArray>> {
        let (inspiral, times) = (self.inspiral.clone(), doubles::read(times));
        // A time outside the inspiral is refused before any work.
        let span = [f64::min, f64::max].map(|extreme| times.iter().copied().fold(0.0, extreme));
        self.ask(py, move |inspiral| span.iter().try_for_each(|&t| inspiral.unrounded_at(t).map(drop)))?;
        let mut batch =
            Batch::start(times.len().div_ceil(ROWS_AT_ONCE), input::options(settings)?, move |share, _| {
                let mut rows = Vec::new();
                for &t in times[share * ROWS_AT_ONCE..].iter().take(ROWS_AT_ONCE) {
                    rows.extend(inspiral.unrounded_at(t)?.iter());
                }
                Ok(rows)
            })?;
        doubles::write(py, &batch.all(py)?)
    }

    /// The waveform at some times.
    fn waveform<'py>(
        &self,
        py: Python<'py>,
        observer: &str,
        times: &[u8],
        tolerance: f64,
        settings: &str,
    ) -> PyResult<Samples<'py>> {
        let (inspiral, observer): (_, Observer) = (self.inspiral.clone(), input::parse(observer)?);
        sample(py, times, settings, move |times, options| {
            waveform::of_inspiral(&inspiral, &observer.view()?, times, tolerance, options)
        })
    }
}
