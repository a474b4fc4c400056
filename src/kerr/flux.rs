//! The total flux of any bound orbit.

use super::Elements;
use crate::flux::Task;
use crate::run::on_large_stack;
use crate::{Error, Flux, Options};

/// The flux of an orbit, with [`Flux::omega_theta`] and the fluxes of Carter's constant.
///
/// At a resonance, where kΩ_θ + nΩ_r = 0, it is the mean over the initial phases.
pub fn flux(elements: &Elements, options: &Options) -> Result<Flux, Error> {
    on_large_stack(|| task(elements, options)?.flux(true, options))
}

/// The rough CPU time of [`flux`] in seconds, or the reason why it would refuse the orbit.
pub fn estimate_seconds(elements: &Elements, options: &Options) -> Result<f64, Error> {
    Ok(task(elements, options)?.estimate.seconds)
}

fn task(elements: &Elements, options: &Options) -> Result<Task, Error> {
    Task::new(elements.orbit()?, options.request(), options)
}
