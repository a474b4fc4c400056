//! Arithmetic, special functions and precision control, with no physics in them.

mod arithmetic;
pub(super) mod band;
pub(super) mod confirm;
pub(super) mod elliptic;
pub(super) mod fourier;
pub(super) mod gamma;
pub(super) mod hypergeometric;
mod jet;
pub(super) mod taylor;

pub(super) use arithmetic::{Cplx, Real};
pub(super) use jet::Jet;
