//! The post-Newtonian model of the energy flux at infinity through 7PN, and the sum of any series that was fitted.
//!
//! ```
//! use emri_flux_asymptotics::{pn, real::BigReal};
//! let [p, e] = ["100", "0.1"].map(|text| BigReal::parse(text, 128).unwrap());
//! let y = pn::y_of_orbit(&p, &e, 128)?;
//! let terms = pn::terms(&e, pn::Variable::Darwin, 14, 20)?;
//! let flux = pn::Term::total_flux(&terms, &y);
//! assert!((pn::truncation_error(&e, &y, pn::Variable::Darwin, 14)? / flux).to_f64() < 1e-9);
//! # Ok::<(), emri_flux_asymptotics::Error>(())
//! ```

mod eccentricity;
mod fitted;
mod frequency;
mod published;
mod terms;
mod truncation;

pub use crate::theory::{Term, Variable, known_terms};
pub use eccentricity::{darwin_eccentricity, time_eccentricity};
pub use fitted::{FittedSeries, FittedSum};
pub use frequency::{check_y, frequencies, y_of_orbit};
pub use published::{Published, published};
pub use terms::terms;
pub use truncation::truncation_error;
