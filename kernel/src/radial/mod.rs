//! Homogeneous solutions of the Regge-Wheeler, Zerilli and Teukolsky equations at one radius.
//!
//! Only Teukolsky's takes spin.

mod choices;
mod point;
mod problem;
mod routes;
mod spinning;

pub use choices::{Equation, Method};
pub use problem::{Amplitudes, Problem, Solutions, WORKSPACE_WORDS, seconds, solve};
pub(crate) use routes::{AtRadius, Zone, by_powers, by_steps, phase_loss, powers_at};
