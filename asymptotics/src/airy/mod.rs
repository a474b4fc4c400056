//! The growth of the enhancement functions as e → 1, from Bessel and Airy functions (the paper's `sec:asymptotic`).
//!
//! ```
//! use emri_flux_asymptotics::airy::{Treatment, singularity};
//! use emri_flux_asymptotics::enhancement::Function;
//! let leading = |treatment| singularity(Function::PHI, treatment).map(|found| found.leading[0].to_string());
//! assert_eq!(leading(Treatment::LargeArgument)?, "56622073/1327104/pi");
//! assert_eq!(leading(Treatment::Exact)?, "664/27*sqrt(3)/pi");
//! # Ok::<(), emri_flux_asymptotics::Error>(())
//! ```

mod function;
mod mellin;
mod sums;
mod uniform;

pub use function::{airy, large_argument_coefficients};
pub use sums::{BesselSum, Product, Singularity, Treatment, singularity};
pub use uniform::UniformExpansion;
