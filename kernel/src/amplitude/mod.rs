//! From an orbit to its modes: each amplitude with its error, and what it adds to a flux or a field.
//!
//! There are two roads. The paper's, through the Regge-Wheeler and Zerilli equations, is the faster. Teukolsky's takes
//! spin and inclination.

mod emission;
mod fluxes;
mod harmonics;
pub(crate) mod kerr;
mod means;
mod quadrupole;
mod road;
pub(crate) mod schwarzschild;
mod single;

pub(crate) use emission::ModeValues;
pub(crate) use fluxes::{FluxTerms, in_order, named};
pub(crate) use means::Settings;
pub(crate) use road::{Radiator, Road};
pub(crate) use single::SingleMode;
