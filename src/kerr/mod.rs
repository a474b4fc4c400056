//! Spinning black holes, and inclined orbits.
//!
//! The conventions are those of the Black Hole Perturbation Toolkit.
//!
//! ```
//! use emri_flux::{Options, kerr};
//!
//! let orbit = kerr::Elements::new("0.9".parse()?, "6".parse()?, "0.3".parse()?, "1".parse()?);
//! assert_eq!(kerr::flux(&orbit, &Options::digits(6))?.energy_infinity.as_str(), "6.67367e-4");
//! # Ok::<(), emri_flux::Error>(())
//! ```

mod amplitudes;
mod elements;
mod flux;
mod harmonic;
mod mode;
mod orbit;
mod radial;

pub use amplitudes::{Amplitude, Amplitudes, amplitudes};
pub use elements::Elements;
pub use emri_flux_kernel::flux::Indices;
pub use flux::{estimate_seconds, flux};
pub use harmonic::{Coefficient, Harmonic, HarmonicValue, coefficients, harmonic};
pub use mode::{Mode, ModeHorizon, mode};
pub use orbit::{Conserved, FoundOrbit, Orbit, orbit, orbit_of, separatrix};
pub use radial::{Radial, radial};
