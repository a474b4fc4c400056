//! Watching a computation, and stopping it.

mod meter;
mod observer;

pub(crate) use meter::{Load, Meter, Watch};
pub use observer::{Harmonic, Line, Observer};
