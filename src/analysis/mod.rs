//! The flux in its limits, one call each: exact series, enhancement functions, their growth as e → 1, the
//! post-Newtonian model and its residuals. The results serialise to the command line's JSON.
//!
//! ```
//! use emri_flux::analysis::{self, Eccentricity, Separation};
//! assert_eq!(analysis::series("phi", 3, 16)?.coefficients[1], "1375/192");
//! assert_eq!(analysis::enhancement("phi", &"0.9".parse()?, 8, None)?.value.as_str(), "4.1628424e4");
//! let model = analysis::pn(&Separation::P("100".parse()?), &Eccentricity::Darwin("0.1".parse()?), None, 16)?;
//! assert!(model.accurate_digits >= 9);
//! # Ok::<(), emri_flux::Error>(())
//! ```

mod airy;
pub(crate) mod convert;
mod enhancement;
#[cfg(feature = "plot")]
mod figures;
mod pn;
mod residuals;
mod series;

pub use airy::{Growth, GrowthTerm, function_growth, paper_growth, sum_growth};
pub use emri_flux_asymptotics::enhancement::Method;
pub use emri_flux_asymptotics::pn::Variable;
pub use enhancement::{Enhancement, enhancement};
#[cfg(feature = "plot")]
pub use figures::{enhancement_figure, residual_figure, strong_field_figure};
pub use pn::{Eccentricity, Pn, PnTerm, Separation, pn};
pub use residuals::{Residual, Residuals, residual_seconds, residuals};
pub use series::{Series, series};
