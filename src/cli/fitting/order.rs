//! How orders and terms are named on the command line.

use crate::precision_mark::Unmarked;
use emri_flux_asymptotics::fitting::Term;

/// Twice an order written as `4`, `3.5`, `7/2` or `3.5PN`.
pub fn twice_pn(text: &str) -> Result<u32, String> {
    let number = Unmarked::of(text.trim().trim_end_matches("PN").trim_end_matches("pn")).text;
    let twice = match number.strip_suffix("/2") {
        Some(numerator) => numerator.parse::<f64>(),
        None => number.parse::<f64>().map(|order| 2.0 * order),
    };
    let whole = twice.ok().filter(|twice| twice.fract() == 0.0 && (0.0..1e6).contains(twice));
    whole
        .map(|twice| twice as u32)
        .ok_or_else(|| "an order is a multiple of 0.5 from 0 on, such as 4 or 3.5".to_owned())
}

/// A term written as `ORDER` or `ORDER:LOG_POWER`.
pub fn term(text: &str) -> Result<Term, String> {
    let (order, power) = text.split_once(':').unwrap_or((text, "0"));
    let log_power = power.parse().map_err(|_| "the power of log y, after the colon, is a whole number")?;
    Ok(Term { twice_pn: twice_pn(order)?, log_power })
}
