//! Exact decimal input, and rounded decimal output.

mod read;
mod write;

pub use read::parse;
pub use write::Decimal;
