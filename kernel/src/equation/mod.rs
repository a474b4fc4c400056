//! The radial equations: their series, their boundary conditions, and the maps between their solutions.

mod boundary;
pub(crate) mod maps;
mod regge_wheeler;

pub(crate) use regge_wheeler::{Barrier, ReggeWheeler, ReggeWheelerSeries, potential};
