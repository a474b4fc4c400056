//! Gravitational-wave flux from bound orbits round a black hole, to any number of digits.
//!
//! Each command of the `emri-flux` program is one call here. Inputs are exact [`Number`]s, and results are decimal
//! [`Real`]s that are right to one unit in their last place. Units are G = c = M = μ = 1. The calls that take spin
//! and inclination are in [`kerr`]; [`inspiral`] evolves an orbit, and [`waveform`] gives its waves.
//!
//! ```
//! use emri_flux::{Options, flux};
//!
//! let mut options = Options::digits(12);
//! options.horizon = true;
//! let flux = flux(&"10".parse()?, &"0.1".parse()?, &options)?;
//! assert_eq!(flux.energy_infinity.as_str(), "6.31752474718e-5");
//! println!("{}", flux.horizon.unwrap().energy_horizon.to_f64());
//! # Ok::<(), emri_flux::Error>(())
//! ```
//!
//! The features `plot` (figures and the reproduction of the paper) and `cli` (the program) are on by default.
//!
//! Programs without `std`, or with threads of their own, use the `emri-flux-kernel` crate.

pub mod analysis;
mod binary;
mod chebyshev;
#[cfg(feature = "cli")]
pub mod cli;
mod encoding;
mod error;
mod field;
mod flux;
pub mod grid;
pub mod inspiral;
pub mod kerr;
mod mode;
mod number;
mod options;
mod output_file;
#[cfg(feature = "plot")]
pub mod plot;
mod precision_mark;
mod radial;
pub mod reproduce;
mod run;
mod strain;
pub mod waveform;
mod words;
mod work_limit;

pub use binary::Binary;
pub use emri_flux_kernel::flux::Region;
pub use emri_flux_kernel::radial::{Equation, Method};
pub use error::{Error, ErrorKind};
pub use field::{Field, field};
pub use flux::{Flux, Horizon, ModeFlux, Rates, estimate_seconds, flux};
pub use mode::{Mode, ModeHorizon, mode};
pub use number::{Complex, Number, Real};
pub use options::{Backend, Basis, Cancel, Options};
pub use radial::{Radial, radial};
pub use work_limit::check_work;
