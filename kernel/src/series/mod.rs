//! Series solutions of any radial equation: sums at its singular points, and Taylor steps between them.
//!
//! Radii are given as the gap to the horizon.

mod bridge;
mod laurent;
mod moments;
mod newton;
mod pace;
mod propagator;
mod relay;
mod taylor;

pub(crate) use bridge::{Bridge, Multiples, abutment};
pub(crate) use laurent::{Annulus, Laurent, terms_until};
pub(crate) use moments::{Moments, moments, stretching};
pub(crate) use newton::{Newton, Nodes, take_differences};
pub(crate) use pace::{MOST_STEPS, Pace, Terrain};
pub(crate) use propagator::{Equation, Expansion, Heading, Propagator, Wave};
pub(crate) use taylor::{Coarsening, Recurrence, amplitude, sum_taylor};
