//! The paper's road from an orbit to its modes: each amplitude with its error, and what it adds to a flux or a field.

mod attempt;
mod bands;
mod emission;
mod field;
mod fluxes;
mod plan;
mod radiator;
mod single;
mod wave;

pub(crate) use field::{FieldLattice, FieldTerms, FieldValues, Point};
pub(crate) use fluxes::{FluxTerms, in_order, named};
pub(crate) use plan::Road;
pub(crate) use radiator::Radiator;
pub(crate) use single::SingleMode;
