//! The radial equations: their series, their boundary conditions, and the maps between their solutions.

mod regge_wheeler;
mod teukolsky;

pub(crate) use regge_wheeler::{Barrier, ReggeWheeler, ReggeWheelerSeries, maps, potential};
pub(crate) use teukolsky::{Form, Heun, HeunSeries, Landscape, Teukolsky};
