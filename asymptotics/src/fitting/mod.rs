//! Fitting and integer relations.
