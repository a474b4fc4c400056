//! Series solutions of any radial equation: sums at its singular points, and Taylor steps between them.
//!
//! Radii are given as the gap to the horizon.

mod laurent;
mod moments;
mod pace;
mod propagator;
mod taylor;

pub(crate) use laurent::{Annulus, Laurent, terms_until};
pub(crate) use moments::{Moments, moments, stretching};
pub(crate) use pace::{Pace, Terrain};
pub(crate) use propagator::{Equation, Expansion, Propagator, Wave};
pub(crate) use taylor::{Recurrence, amplitude, sum_taylor};
