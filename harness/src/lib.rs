//! An independent MPFR reference.

pub mod airy;

pub use rug;
