//! Homogeneous solutions of the Regge-Wheeler, Zerilli and Teukolsky equations at one radius.

mod choices;
mod point;
mod problem;
mod routes;

pub use choices::{Equation, Method};
pub use problem::{Problem, Solutions, WORKSPACE_WORDS, seconds, solve};
pub(crate) use routes::{AtRadius, Zone, by_powers, by_steps, phase_loss, powers_at};
