//! From orbits to the coefficients of post-Newtonian series: the paper's, any others, and their sums.

mod expansion;
mod grids;
#[cfg(feature = "plot")]
mod paper;
mod spin;
mod stored;
mod table;

pub use expansion::{Expanded, Expansion, Goal};
pub use grids::Grid;
#[cfg(feature = "plot")]
pub use paper::{OtherFlux, Scope, Summary, run};
pub use spin::Spin;
#[cfg(feature = "cli")]
pub(crate) use stored::Source;
pub use stored::{samples, samples_with_spin};
pub use table::{EvaluatedTerm, Evaluation, Table};
