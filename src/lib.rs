//! Gravitational-wave flux from eccentric orbits round a Schwarzschild black hole.

pub mod analysis;
mod error;
mod flux;
pub mod grid;
mod number;
mod options;
pub mod plot;
pub mod reproduce;

pub use error::{Error, ErrorKind};
pub use flux::{Flux, Horizon, ModeFlux, estimate_seconds, flux};
pub use number::{Number, Real};
pub use options::{Backend, Cancel, Options};
