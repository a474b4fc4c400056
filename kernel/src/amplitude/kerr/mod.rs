//! Teukolsky's road: the amplitudes Z± of any bound orbit round a spinning black hole.

mod attempt;
mod bands;
mod barrier;
mod charges;
mod mixing;
mod plan;
mod projection;
mod road;
mod selection;
mod strain;

pub(crate) use plan::KerrRoad;
pub(crate) use projection::{Multiplet, ProjectedTerms};
pub(crate) use selection::{carries_carter, radiates};
pub(crate) use strain::{StrainTerms, expected_strain};
