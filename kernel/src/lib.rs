//! Gravitational-wave flux from a small body on a bound orbit round a black hole. Without spin it follows Forseth, Evans
//! and Hopper (arXiv:1512.03051), whose equation labels the comments cite. With spin it solves Teukolsky's equation.
//!
//! The crate needs neither `std` nor `alloc`, starts no threads and keeps no state: the caller lends a slice of words.
//! Units are G = c = M = μ = 1. The modules follow the road from [`orbit`] through [`spheroidal`], [`mst`] and
//! [`radial`] to [`flux`].
//!
//! ```
//! #![no_std]
//! # extern crate std;
//! use emri_flux_kernel::flux::{Request, Solver};
//! use emri_flux_kernel::number::{Backend, parse};
//! use emri_flux_kernel::{Error, orbit::Orbit};
//!
//! fn energy_flux(workspace: &mut [u64]) -> Result<f64, Error> {
//!     let orbit = Orbit::new(&parse("10")?, &parse("0.1")?)?;
//!     let mut solver = Solver::new(&orbit, Backend::best(), workspace);
//!     Ok(solver.total(&Request::digits(12))?.infinity.energy.to_f64())
//! }
//! # fn main() {
//! #     let flux = energy_flux(&mut std::vec![0; 1 << 18]).unwrap();
//! #     assert!((flux / 6.317524747184e-5 - 1.0).abs() < 1e-11);
//! # }
//! ```
#![no_std]
#![allow(clippy::neg_cmp_op_on_partial_ord, reason = "a negated comparison makes NaN take the safe branch")]
#![allow(clippy::needless_range_loop, reason = "indices follow the formulas, and let limb loops unroll")]

/// Runs a block with the processor instructions of a number type enabled, so that its operators are inlined.
macro_rules! fast {
    ($number:ty, $block:block) => {
        <$number as $crate::number::Field>::fast(
            #[inline(always)]
            || $block,
        )
    };
}

/// An expression as one [`number::Field::operation`] of a number type.
macro_rules! operation {
    ($number:ty, $body:expr) => {
        <$number as $crate::number::Field>::operation(
            #[inline(always)]
            || $body,
        )
    };
}

mod accuracy;
mod amplitude;
mod equation;
mod error;
pub mod flux;
mod forecast;
pub mod limits;
pub mod mst;
pub mod number;
pub mod orbit;
mod quadrature;
pub mod radial;
mod series;
mod source;
pub mod special;
mod spectrum;
pub mod spheroidal;
mod summation;
mod watch;
mod workspace;

pub use error::Error;
