//! The flux in its limits: enhancement functions, the post-Newtonian model, fitting and PSLQ.
//!
//! Equation labels such as `eqn:gfunc` are those of Forseth, Evans and Hopper, "Eccentric-orbit EMRI gravitational
//! wave energy fluxes to 7PN order", called "the paper" throughout.

pub mod airy;
mod algebra;
pub mod closed_form;
pub mod enhancement;
mod error;
pub mod fitting;
pub mod pn;
pub mod real;
pub mod theory;

pub use dashu_int::IBig as Integer;
pub use dashu_ratio::RBig as Rational;
pub use error::Error;

/// The fraction `numerator / denominator`.
pub(crate) fn ratio(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
    Rational::from_parts_signed(numerator.into(), denominator.into())
}
