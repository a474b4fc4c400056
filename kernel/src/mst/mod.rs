//! The series of Mano, Suzuki and Takasugi (`sec:MST`) for spin weight −2, with ε = 2ω > 0.
//!
//! [`nu`] finds the renormalised angular momentum, and [`Series`] holds the minimal solution aₙ with the paper's ₂F₁ and
//! Ψ sums. For the flux the same sums, with spin or without, are rearranged in powers of r, which serves a whole orbit.

mod connection;
mod floquet;
mod hypergeometric;
mod interpolated;
mod kerr;
mod monodromy;
mod nu;
mod recurrence;
mod schwarzschild;
mod secant;
mod separated;

pub(crate) use connection::{Connected, Multiples, Powers};
pub use hypergeometric::Series;
pub(crate) use interpolated::{Blank, Gathering, Interpolated};
pub(crate) use kerr::{GammaSeries, Kerr};
pub(crate) use nu::Search;
pub use nu::{Nu, nu};
pub(crate) use recurrence::{Index, Recurrence};
pub(crate) use schwarzschild::{Regular, Schwarzschild};
pub(crate) use secant::refine;
pub(crate) use separated::{Exact, Separated};
