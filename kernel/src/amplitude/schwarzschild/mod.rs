//! The paper's road: the amplitudes C± of the Regge-Wheeler and Zerilli equations.

mod attempt;
mod bands;
mod field;
mod plan;
mod road;
mod tables;
mod wave;

pub(crate) use field::{FieldLattice, FieldTerms, FieldValues, Point};
pub(crate) use plan::PaperRoad;
