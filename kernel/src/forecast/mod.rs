//! How many batches a sum will take, and what they will cost. It knows no physics: the cost of one batch comes from
//! the rules that solve it.

mod rows;
mod sums;

pub(crate) use sums::{Depth, Forecast, multipoles, one_band, one_mode};
