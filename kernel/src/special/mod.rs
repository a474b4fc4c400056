//! Elementary and special functions, for any number type.
//!
//! Each states its error budget in u = 2^−[`BITS`](crate::number::Field::BITS), for exact arguments.

mod gamma;
mod harmonics;
mod hypergeometric;
mod stirling;

pub use crate::number::elementary::{cis, complex_exp, complex_ln, exp, ln, pow, powi};
pub(crate) use crate::number::elementary::{cis_to, complex_exp_to, complex_ln_to, ln_to, unit_powers};
pub use gamma::gamma;
pub(crate) use gamma::{InverseGamma, inverse_gamma_series};
pub(crate) use harmonics::equatorial_harmonic;
pub use hypergeometric::{hypergeometric_2f1, tricomi_psi};
pub(crate) use stirling::{Stirling, stirling_series};
