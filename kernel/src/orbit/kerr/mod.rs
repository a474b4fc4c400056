//! Geodesics round a spinning black hole, in Mino time λ, where the radial and the polar motion part.
//!
//! Δ = r² − 2r + a² and z = cos θ. The turning points are r = p/(1 ± e) and z = ±√(1 − x²), and x has the sign of L.
//! At t = φ = 0 the body is at periastron and at its largest z. A dot is d/dλ.

mod elements;
mod geodesic;
mod geometry;
mod integrals;
mod inverse;
mod means;
mod outline;
mod polar;
mod polar_strip;
mod radial;
mod rates;
mod separatrix;

pub use elements::Elements;
pub(crate) use geodesic::Geodesic;
pub(crate) use geometry::Kerr;
pub use inverse::Conserved;
pub(crate) use polar::PolarSamples;
pub(crate) use radial::RadialSamples;
pub use rates::Rates;
pub use separatrix::separatrix;
