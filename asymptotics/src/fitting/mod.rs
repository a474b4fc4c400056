//! Post-Newtonian coefficients from fluxes, and exact forms from coefficients (`sec:newPN`).
//!
//! A [`Fit`] takes the fluxes of many orbits, finds the coefficient of each y^k log^j y at each eccentricity, and
//! expands those in e². [`identify`] finds a number's exact form over a [`Basis`] of constants, and [`Search`]
//! alternates the two. `docs/fitting.md` explains how the digits are judged.

mod basis;
mod coefficient;
mod e_stage;
mod error;
mod estimate;
mod fall;
mod fit;
mod ladder;
mod model;
mod pslq;
mod relation;
mod samples;
mod search;
mod y_stage;

pub use basis::Basis;
pub use coefficient::Coefficient;
pub use error::FitError;
pub use estimate::Estimate;
pub use fall::Fall;
pub use fit::Fit;
pub use model::{Model, Prefactor, Quantity, Term};
pub use relation::{NotFound, Relation, Safeguards, identify};
pub use samples::Sample;
pub use search::Search;
