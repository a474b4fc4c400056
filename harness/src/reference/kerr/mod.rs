//! Bound orbits round a spinning black hole and their radiation, by Teukolsky's equation with s = −2.
//!
//! The conventions are those of the Black Hole Perturbation Toolkit, with G = c = M = μ = 1, Δ = r² − 2r + a² and
//! z = cos θ. The turning points are r = p/(1 ± e) and z = ±√(1 − x²), and x has the sign of L; x = 0 means the limit
//! from above. At t = φ = 0 the body is at periastron and at its largest z. A dot is d/dλ, in Mino time. The spin may
//! be negative: (−a, −x) is the mirror image of (a, x).
//!
//! Digits are asked for and confirmed as in the [parent module](super).
//!
//! ```
//! use emri_flux_harness::reference::kerr::{Indices, Orbit, mode};
//!
//! let orbit = Orbit::parse("0.9", "6", "0.5", "1")?;
//! let quadrupole = mode(&orbit, Indices { l: 2, m: 2, k: 0, n: 1 }, 20)?;
//! assert!(quadrupole.fluxes.energy_horizon < 0);
//! # Ok::<(), emri_flux_harness::reference::Error>(())
//! ```

mod flux;
mod geodesic;
mod harmonic;
mod hole;
mod indices;
mod mode;
mod orbit;
mod potential;
mod radial;
mod selection;
mod source;
mod spherical;
mod spheroidal;
mod teukolsky;
mod torus;

pub use flux::total_flux;
pub use harmonic::{Harmonic, HarmonicValue, harmonic, harmonic_at};
pub use indices::Indices;
pub use mode::{Fluxes, Mode, mode};
pub use orbit::{Constants, Orbit, separatrix};
pub use radial::{Radial, radial};
