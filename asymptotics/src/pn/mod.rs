//! The post-Newtonian model of the energy flux at infinity.

mod instantaneous;
mod published;
mod terms;

pub use published::{Published, published};
pub use terms::{Term, Variable, known_terms, terms};
