//! The sum over modes, for any lattice and any list of signed quantities. It does not know which equation is solved.
//!
//! From the inside out: [`settle`] repeats one batch until it is accurate enough, [`sum_band`] sweeps a band's rows
//! and harmonics, [`Multipoles`] takes the bands in order, and [`Budget::judge`] accepts the totals or tightens the
//! budget for another round.

mod band;
mod budget;
mod multipoles;
mod retry;
mod sweep;
mod tail;
mod tally;
#[cfg(test)]
mod tests;

pub(crate) use band::{sum_band, sum_band_near, sum_one_band};
pub(crate) use budget::{Budget, Census, Cutoff, Verdict};
pub(crate) use multipoles::Multipoles;
pub(crate) use retry::{Demand, confirming, settle};
pub(crate) use tally::Tally;
