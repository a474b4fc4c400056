//! The kernel and its commands, against MPFR and against identities.
//!
//! Random cases follow from one seed. `EMRI_SEED=7` replays or changes them, and `EMRI_REPEAT=10` runs ten times as many.

mod arithmetic;
mod cli;
mod decimal;
mod field;
mod forecast;
mod kerr;
mod modes;
mod radial;
mod special;
mod support;
mod totals;
