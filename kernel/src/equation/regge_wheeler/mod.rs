//! The Regge-Wheeler equation, and the maps from its solutions to those of the Zerilli and Teukolsky equations.

mod boundary;
pub(crate) mod maps;
mod series;

pub(crate) use series::{Barrier, ReggeWheeler, ReggeWheelerSeries, potential};
