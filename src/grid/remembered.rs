//! Reading numbers that recur. A power such as `10^10.5` takes milliseconds to evaluate, and a grid has few distinct
//! ones on very many lines. Decimals may all differ, but most of their cost is a power of ten, which recurs too.

use crate::{Error, Number};
use emri_flux_kernel::number::{Field, Wide};
use std::cell::RefCell;
use std::collections::HashMap;

/// A few megabytes.
const MOST_REMEMBERED: usize = 4096;
/// Room for the digits of a double, however they are padded.
const LONGEST_SHORT_DECIMAL: usize = 40;

thread_local! {
    static POWERS: RefCell<HashMap<String, Number>> = RefCell::default();
}

/// The same as `text.parse()`.
pub fn parse(text: &str) -> Result<Number, Error> {
    match short_decimal(text) {
        Some(ShortDecimal { integer, exponent }) => {
            // `Wide::int` is exact only for what a double holds.
            let integer = Wide::int(integer >> 32) * (1 << 32) + (integer & 0xffff_ffff);
            Ok(Number::with_value(text, integer * *power(&format!("1e{exponent}"))?.value()))
        }
        None if text.contains('^') => power(text),
        None => text.parse(),
    }
}

/// integer × 10^exponent, in the very terms that the kernel's parser multiplies.
struct ShortDecimal {
    integer: i64,
    exponent: i64,
}

fn short_decimal(text: &str) -> Option<ShortDecimal> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let places = places.trim_end_matches('0');
    if text.len() > LONGEST_SHORT_DECIMAL || !places.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let integer = format!("{whole}{places}").parse().ok()?;
    Some(ShortDecimal { integer, exponent: i64::from(exponent.parse::<i16>().ok()?) - places.len() as i64 })
}

fn power(text: &str) -> Result<Number, Error> {
    POWERS.with_borrow_mut(|powers| {
        if let Some(number) = powers.get(text) {
            return Ok(number.clone());
        }
        let number: Number = text.parse()?;
        if powers.len() == MOST_REMEMBERED {
            powers.clear();
        }
        powers.insert(text.to_owned(), number.clone());
        Ok(number)
    })
}
