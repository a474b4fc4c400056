//! Totals, single modes and fields: the calls that join the physics to the summation and the forecast.
//!
//! [`Solver::total`] does a whole orbit on the calling thread. To spread it over threads, give each a [`Solver`], hand
//! out the bands of a [`Sum`], and add their fluxes in the order that it asks for; the result is the same.

mod aims;
mod estimate;
mod field;
mod kerr_mode;
mod mode;
mod rotation;
mod solver;
mod spherical;
mod sum;
mod total;

pub use crate::spectrum::{Band, Fluxes, Indices};
pub use crate::watch::{Harmonic, Line, Observer};
pub use crate::workspace::SharedTables;
pub use estimate::Estimate;
pub use field::{Event, Field, Region, field_seconds};
pub use kerr_mode::{KerrMode, kerr_mode_seconds};
pub use mode::{Mode, mode_seconds};
pub use solver::{Aim, Request, Solver};
pub use spherical::spherical_strain_seconds;
pub use sum::{BandFlux, Goal, Sum};
pub use total::{Strain, Total};
