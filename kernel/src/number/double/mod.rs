//! Low precision on the floating-point unit: one or two `f64`s a number, across lanes.
//!
//! These types have an `f64`'s range, so the physics that runs on them carries large factors as separate exponents.

mod pack;
mod pair;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
mod registers;
mod single;

pub(crate) use pack::{Generic, Pack};
pub(super) use pair::DoubleDouble;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub(super) use registers::Neon;
#[cfg(target_arch = "x86_64")]
pub(super) use registers::{Avx2, Avx512};
pub(crate) use single::Double;
