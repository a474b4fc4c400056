//! Low precision on the floating-point unit: one or two `f64`s a number, across lanes.
//!
//! These types have an `f64`'s range, so the physics that runs on them carries large factors as separate exponents.

mod pack;
mod pair;
mod single;

#[cfg(target_arch = "x86_64")]
pub(super) use pack::x86::{Avx2, Avx512};
pub(crate) use pack::{Generic, Pack};
pub(super) use pair::DoubleDouble;
pub(crate) use single::Double;
