//! What the physics and the summation know of each other.
//!
//! The physics describes its modes as a [`Lattice`], and solves them in batches as [`Modes`]. The summation and the
//! forecast see nothing else of it.

mod fluxes;
mod lattice;
mod list;
mod modes;
mod sides;

pub(crate) use fluxes::Carried;
pub use fluxes::Fluxes;
pub(crate) use lattice::{Axis, Batch, Lattice, Row, Run};
pub use lattice::{Band, Indices};
pub(crate) use list::PerQuantity;
pub(crate) use modes::{Cost, Effort, Law, Modes, Multipolar, Outcome, Outlook, Terms, Value, Work};
pub(crate) use sides::{Side, Sides};
