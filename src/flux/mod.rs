//! The total flux of an orbit.

mod dealer;
mod gather;
mod many;
mod result;
mod spectrum;
mod tables;
mod task;
mod threads;

pub(crate) use gather::Gather;
pub(crate) use many::{Pace, in_parallel, run_all};
pub use result::{Flux, Horizon, Rates};
pub use spectrum::ModeFlux;
pub(crate) use task::Task;

use crate::run::on_large_stack;
use crate::{Error, Number, Options};
use emri_flux_kernel::number::{Field, Wide};
use emri_flux_kernel::orbit::{Elements, Orbit};

/// The flux of the orbit with semi-latus rectum `p` and eccentricity `e`.
///
/// ```
/// use emri_flux::{Options, flux};
/// let flux = flux(&"10".parse()?, &"0.1".parse()?, &Options::digits(10))?;
/// assert_eq!(flux.energy_infinity.as_str(), "6.317524747e-5");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn flux(p: &Number, e: &Number, options: &Options) -> Result<Flux, Error> {
    on_large_stack(|| task(p, e, options)?.flux(false, options))
}

/// The rough CPU time of [`flux`] in seconds, or the reason why it would refuse the orbit.
pub fn estimate_seconds(p: &Number, e: &Number, options: &Options) -> Result<f64, Error> {
    Ok(task(p, e, options)?.estimate.seconds)
}

fn task(p: &Number, e: &Number, options: &Options) -> Result<Task, Error> {
    let orbit = match options.rates {
        true => Orbit::kerr(&Elements::new(&Wide::ZERO, p.value(), e.value(), &Wide::int(1))),
        false => Orbit::new(p.value(), e.value()),
    };
    Task::new(orbit?, options.request(), options)
}
