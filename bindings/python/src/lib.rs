//! `emri_flux._native`: runs calls of the library, which the Python half sends and receives as JSON.
#![cfg(feature = "extension")]

mod batch;
mod call;
mod input;
mod solve;

use batch::Batch;
use emri_flux::{Error, ErrorKind};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::time::Duration;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// The index of a call, the class of its error, and the reason.
type Failure = (usize, &'static str, String);

fn class(error: &Error) -> &'static str {
    match error.kind() {
        _ if error.needs_force() => "needs_force",
        ErrorKind::Refused => "refused",
        _ => "failed",
    }
}

/// Runs calls without the GIL until one fails. Gives the result of each, if it has one, and that failure.
#[pyfunction]
fn run(py: Python<'_>, calls: &str, settings: &str) -> PyResult<(Vec<Option<String>>, Option<Failure>)> {
    let malformed = |cause: serde_json::Error| PyValueError::new_err(cause.to_string());
    let calls: Vec<call::Call> = serde_json::from_str(calls).map_err(malformed)?;
    let settings: call::Settings = serde_json::from_str(settings).map_err(malformed)?;
    // Dropping the batch, as an exception from a signal handler does, cancels it.
    let mut batch = Batch::start(calls, settings.options())?;
    while !py.detach(|| batch.wait(SIGNAL_INTERVAL)) {
        py.check_signals()?;
    }
    let failure = batch.failure.take();
    let failure = failure.map(|(index, error)| (index, class(&error), error.reason().to_owned()));
    Ok((std::mem::take(&mut batch.results), failure))
}

/// The arithmetic that this processor runs: "portable", "avx2", "avx512" or "avx512-ifma".
#[pyfunction]
fn backend() -> &'static str {
    emri_flux::Backend::Auto.name()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(backend, module)?)
}
