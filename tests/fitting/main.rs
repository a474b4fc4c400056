//! Fitting, PSLQ and the reproduction of the paper.

mod commands;
mod expand;
mod identify;
mod invented;
mod reproduce;
mod sums;
mod synthetic;

use serde_json::Value;
use std::path::Path;
use std::process::Command;

/// What the command printed, and its exit code.
struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Outcome {
    fn json(&self) -> Value {
        assert_eq!(self.code, 0, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// Runs `emri-flux` in `folder` with arguments that are parted by spaces.
fn emri_flux(folder: &Path, arguments: &str) -> Outcome {
    let output = Command::new(env!("CARGO_BIN_EXE_emri-flux")).current_dir(folder).args(arguments.split(' ')).output();
    let output = output.unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// The entry of a JSON list of coefficients.
fn entry(list: &Value, pn: f64, log_power: u32, e_power: u32) -> &Value {
    let wanted = |c: &&Value| c["pn"] == pn && c["log_power"] == log_power && c["e_power"] == e_power;
    list.as_array().unwrap().iter().find(wanted).unwrap_or_else(|| panic!("no {pn}PN log^{log_power} e^{e_power}"))
}
