//! The strain h₊ − ih× that a far observer sees: of a geodesic, or along an inspiral.
//!
//! ```
//! use emri_flux::waveform::{self, Times, View};
//! use emri_flux::{Options, kerr};
//!
//! let orbit = kerr::Elements::new("0.9".parse()?, "30".parse()?, "0.2".parse()?, "1".parse()?);
//! let view = View::new("1".parse()?, "0".parse()?);
//! let times = Times::Even { first: "0".parse()?, step: "5".parse()?, count: 1000 };
//! let waves = waveform::of_geodesic(&orbit, None, &view, &times, &Options::digits(3))?;
//! assert!(waves.h_plus.iter().any(|&h| h > 0.1));
//! # Ok::<(), emri_flux::Error>(())
//! ```

mod evolving;
#[cfg(feature = "plot")]
mod figure;
mod geodesic;
mod samples;
mod stretch;
mod synthesis;
mod table;
mod view;

pub use evolving::{DEFAULT_TOLERANCE, check, of_inspiral};
pub use geodesic::{MAX_SAMPLED_DIGITS, at, of_geodesic, period};
pub use samples::{Accuracy, MAX_SAMPLES, Times, Waveform};
pub use view::View;
