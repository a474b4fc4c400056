//! The physics of Forseth, Evans and Hopper (arXiv:1512.03051), written plainly on MPFR.
//!
//! Nothing here is shared with the kernel, so the two can disagree. Comments cite the paper's equation labels.
//! Units are G = c = M = μ = 1, with f = 1 − 2/r, ε = 2ω, r* = r + 2 log(r/2 − 1) and t = φ = 0 at periastron.
//!
//! The module [`kerr`] adds spin.
//!
//! Every function takes the significant digits wanted (for a complex number, of its modulus). It repeats the
//! whole computation at growing precision until two runs agree to those digits, and returns the wider run unrounded.
//!
//! ```
//! use emri_flux_harness::reference::{Orbit, mode};
//!
//! let quadrupole = mode(&Orbit::parse("10", "1/2")?, 2, 2, 1, 30)?;
//! println!("{:.30}", quadrupole.fluxes.energy_infinity);
//! # Ok::<(), emri_flux_harness::reference::Error>(())
//! ```

mod error;
mod exact;
mod flux;
mod geodesic;
mod jumps;
pub mod kerr;
mod maps;
mod mode;
mod mst;
mod numerics;
mod orbit;
mod radial;
mod source;
mod sum;
mod taylor;

pub use error::Error;
pub use exact::Exact;
pub use flux::total_flux;
pub use jumps::{Jumps, jumps};
pub use mode::{Fluxes, Mode, mode};
pub use numerics::gamma::gamma;
pub use orbit::{Constants, Orbit, Position};
pub use radial::{Equation, Nu, Radial, nu, radial};
pub use sum::TotalFlux;
