//! Exact decimal input, and rounded decimal output.

mod power;
mod read;
mod write;

pub use read::parse;
pub use write::Decimal;
