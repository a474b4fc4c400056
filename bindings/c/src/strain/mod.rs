//! Every amplitude of an orbit's strain, summed in the caller's workspace.

mod listing;
mod sum;
mod table;

pub use listing::{Line, Listing};
