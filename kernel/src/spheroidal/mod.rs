//! Spheroidal harmonics of spin weight −2.
//!
//! S(θ) = Σ bⱼ ₋₂Y_jm(θ, 0) with Σ bⱼ² = 1 and b_l > 0, in Goldberg's signs. The bⱼ are an eigenvector of a symmetric
//! five-band matrix, and l counts its eigenvalues upward from max(2, |m|). λ is (l − 1)(l + 2) where aω = 0.

mod eigen;
mod harmonic;
mod matrix;
mod spherical;
mod window;

pub(crate) use eigen::Spheroid;
pub use harmonic::{Harmonic, Value};
pub(crate) use spherical::{Colatitude, Lowered};
pub(crate) use window::Window;
