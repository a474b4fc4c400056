//! The series of Mano, Suzuki and Takasugi (`sec:MST`), for spin −2 on Schwarzschild, with ε = 2ω > 0.
//!
//! [`nu`] finds the renormalised angular momentum and [`Series`] holds the minimal solution aₙ with the paper's ₂F₁ and
//! Ψ sums. For the flux the same sums are rearranged in powers of r, which serves a whole orbit at once.

mod connection;
mod floquet;
mod hypergeometric;
mod monodromy;
mod nu;
mod recurrence;
mod secant;

pub(crate) use connection::{Connection, Floquet, Powers};
pub use hypergeometric::Series;
pub(crate) use nu::Search;
pub use nu::{Nu, nu};
pub(crate) use secant::refine;

/// Up to this ε, ν − l is small enough to start from its ε² term, and the rearranged series apply.
const SMALL_EPSILON: f64 = 0.125;
