//! The flux in its limits.

pub mod fitting;
