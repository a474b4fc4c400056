//! One measurement, as the sweep stores it and the report reads it.

use serde::{Deserialize, Serialize};
use std::path::PathBuf;

pub const FORMAT_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Results {
    pub format_version: u32,
    pub rows: Vec<Row>,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub work: String,
    /// A back end, or `MPFR`.
    pub code: String,
    pub digits: u32,
    pub seconds: f64,
    pub digits_achieved: f64,
}

/// The file beside the build that the running program belongs to.
pub fn results_path() -> std::io::Result<PathBuf> {
    let program = std::env::current_exe()?;
    Ok(program.ancestors().nth(3).unwrap_or(&program).join("sweep.json"))
}
