//! The inspiral of a small body at adiabatic order, from fluxes that are computed along the way.
//!
//! ```
//! use emri_flux::inspiral::{End, Inspiral, Plan};
//! use emri_flux::{Binary, Options, kerr};
//!
//! let start = kerr::Elements::new("0.9".parse()?, "12".parse()?, "0".parse()?, "1".parse()?);
//! let mut plan = Plan::new(start, Binary::MassRatio("1e-5".parse()?));
//! plan.end = End::P("9".parse()?);
//! assert_eq!(Inspiral::solve(&plan, &Options::digits(4))?.end().t.as_str(), "3.198e7");
//! # Ok::<(), emri_flux::Error>(())
//! ```
//!
//! The variable is s = log(δ₀/δ), where δ is the distance in p from the separatrix. In it the path is smooth to the
//! end, so Chebyshev series through a few fluxes give it. Each pass takes its fluxes on the path of the pass before, and
//! asks of them only the digits that this path has.

mod errors;
#[cfg(feature = "plot")]
mod figure;
mod goal;
mod layout;
mod motion;
mod passes;
mod path;
mod plan;
mod probes;
mod result;
mod start;
mod state;
mod store;

pub(crate) use path::{Phases, Timeline};
pub use plan::{DEFAULT_MARGIN, End, MAX_DIGITS, Plan};
pub use result::Inspiral;
pub use state::State;
