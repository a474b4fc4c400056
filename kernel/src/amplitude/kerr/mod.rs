//! Teukolsky's road: the amplitudes Z± of any bound orbit round a spinning black hole.

mod attempt;
mod bands;
mod barrier;
mod charges;
mod plan;
mod road;
mod selection;

pub(crate) use plan::KerrRoad;
pub(crate) use selection::{carries_carter, radiates};
