//! The source of the paper's master functions. Its integrals are with Regge-Wheeler functions of |ω|.

mod harmonics;
mod multipole;
mod taylor;
mod terms;

pub(crate) use harmonics::{Harmonics, sampling};
pub(crate) use multipole::Multipole;
pub(crate) use taylor::{integrate_by_steps, stepping_load};
pub(crate) use terms::Source;
