//! The paper from orbits to exact coefficients, and the parts of that road which serve any store.

#[cfg(feature = "plot")]
mod paper;
mod stored;
mod table;

#[cfg(feature = "plot")]
pub use paper::{Scope, Summary, run};
pub use stored::samples;
pub use table::Table;
