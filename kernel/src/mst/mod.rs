//! The series of Mano, Suzuki and Takasugi (`sec:MST`), for spin −2 on Schwarzschild, with ε = 2ω > 0.
//!
//! [`nu`] finds the renormalised angular momentum and [`Series`] holds the minimal solution aₙ with the paper's ₂F₁ and
//! Ψ sums. For the flux the same sums are rearranged in powers of r, which serves a whole orbit at once.

mod connection;
mod laurent;
mod monodromy;
mod recurrence;
mod root;
mod teukolsky;

pub(crate) use connection::{Connection, gamma_terms};
pub(crate) use laurent::{Annulus, Floquet};
pub(crate) use root::refine;
pub use root::{Nu, nu};
pub use teukolsky::Series;

/// Up to this ε, ν − l is small enough to start from its ε² term, and the rearranged series apply.
pub(crate) const SMALL_EPSILON: f64 = 0.125;
