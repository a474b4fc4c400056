//! The kernel beside the reference, quantity by quantity.

pub mod kerr;
mod row;
mod schwarzschild;

pub use row::{EXTRA_DIGITS, EXTRA_TOTAL_DIGITS, Row};
pub use schwarzschild::{flux, mode, radial};
