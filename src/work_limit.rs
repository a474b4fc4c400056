//! The refusal of long work that is not forced.

use crate::{Error, Options};

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
const YEAR: f64 = 365.0 * DAY;
/// Cost rises so steeply with the digits and with e that longer work is more often a slip than a wish.
const MOST_SECONDS: f64 = HOUR;

/// Refuses `seconds` of CPU time if that is more than an hour and [`Options::force`] is not set.
///
/// Each call checks its own work. This is for the sum of many, as [`crate::estimate_seconds`] gives them.
///
/// ```
/// let error = emri_flux::check_work(7200.0, &emri_flux::Options::default()).unwrap_err();
/// assert!(error.needs_force());
/// assert_eq!(error.reason(), "this would take about 2.0 hours of CPU time");
/// ```
pub fn check_work(seconds: f64, options: &Options) -> Result<(), Error> {
    check_duration(seconds, options, |time| format!("this would take about {time} of CPU time"))
}

/// The same limit on any measure of time. `reason` puts that time, in words, into a sentence.
pub(crate) fn check_duration(
    seconds: f64,
    options: &Options,
    reason: impl FnOnce(&str) -> String,
) -> Result<(), Error> {
    if seconds <= MOST_SECONDS || options.force {
        return Ok(());
    }
    let time = match seconds {
        _ if seconds < 2.0 * DAY => format!("{:.1} hours", seconds / HOUR),
        _ if seconds < 2.0 * YEAR => format!("{:.0} days", seconds / DAY),
        _ => format!("{:.0} years", seconds / YEAR),
    };
    Err(Error::too_long(reason(&time)))
}
