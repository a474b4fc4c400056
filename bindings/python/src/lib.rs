//! `emri_flux._native`: runs calls of the library, which the Python half sends and receives as JSON. Long arrays pass as
//! the bytes of their doubles.
#![cfg(feature = "extension")]

mod batch;
mod call;
mod doubles;
mod input;
mod inspiral;
mod solve;
mod waveform;

use batch::{Batch, Failure, class};
use pyo3::prelude::*;

/// The index of a call, the class of its error, and the reason.
type FailedCall = (usize, &'static str, String);

/// Runs calls without the GIL until one fails. Gives the result of each, if it has one, and that failure.
#[pyfunction]
fn run(py: Python<'_>, calls: &str, settings: &str) -> PyResult<(Vec<Option<String>>, Option<FailedCall>)> {
    let (calls, options): (Vec<call::Call>, _) = (input::parse(calls)?, input::options(settings)?);
    let mut batch = Batch::start(calls.len(), options, move |index, options| calls[index].run(options))?;
    batch.finish(py)?;
    let failure = batch.failure.take();
    let failure = failure.map(|(index, error)| (index, class(&error), error.reason().to_owned()));
    Ok((std::mem::take(&mut batch.results), failure))
}

/// The arithmetic that this processor runs: "portable", "neon", "avx2", "avx512" or "avx512-ifma".
#[pyfunction]
fn backend() -> &'static str {
    emri_flux::Backend::Auto.name()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("Failure", module.py().get_type::<Failure>())?;
    module.add_class::<inspiral::Solved>()?;
    module.add_function(wrap_pyfunction!(inspiral::solve, module)?)?;
    module.add_function(wrap_pyfunction!(waveform::sample_geodesic, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(backend, module)?)
}
