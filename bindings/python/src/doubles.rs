//! Arrays of doubles as bytes, since the stable interface of Python 3.10 has no buffers.

use pyo3::prelude::*;
use pyo3::types::PyByteArray;

pub fn read(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect()
}

/// The parts one after another, in memory that NumPy can take over.
pub fn write<'py>(py: Python<'py>, parts: &[Vec<f64>]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, parts.iter().map(|part| size_of_val(&part[..])).sum(), |bytes| {
        let places = bytes.as_chunks_mut().0.iter_mut();
        places.zip(parts.iter().flatten()).for_each(|(place, value)| *place = value.to_ne_bytes());
        Ok(())
    })
}
