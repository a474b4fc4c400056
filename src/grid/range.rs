//! Lists and ranges of values.

use super::{exact, remembered};
use crate::{Error, Number};
use dashu_ratio::RBig;

/// The longest list of one element.
const MOST_VALUES: usize = 100_000;

/// The values of a list such as `0,1e-5..0.1:32:log`.
///
/// Commas part the items. An item is a number, or `FROM..TO:COUNT` for evenly spaced values with both ends, or
/// `FROM..TO:COUNT:log` for values evenly spaced in the logarithm. Even ranges between fractions are exact, and so
/// are logarithmic ranges between powers of ten; other logarithmic ranges are rounded to 12 digits.
pub fn values(list: &str) -> Result<Vec<Number>, Error> {
    let mut values = Vec::new();
    for item in list.split(',').map(str::trim) {
        match item.split_once("..") {
            Some((from, rest)) => {
                values.extend(range(from, rest).map_err(|cause| Error::refused(format!("{item:?}: {cause}")))?);
            }
            None if item.contains(':') => return Err(Error::refused(format!("{item:?}: {}", malformed()))),
            None => values.push(item.parse()?),
        }
        check_size(values.len(), MOST_VALUES, "values in a list")?;
    }
    Ok(values)
}

pub(super) fn check_size(count: usize, most: usize, things: &str) -> Result<(), Error> {
    if count > most {
        return Err(Error::refused(format!("{count} {things} are more than the {most} that one run takes")));
    }
    Ok(())
}

fn malformed() -> Error {
    Error::refused("a range is FROM..TO:COUNT or FROM..TO:COUNT:log, such as 10..20:11 or 1e10..1e35:51:log")
}

fn range(from: &str, rest: &str) -> Result<Vec<Number>, Error> {
    let (to, count, logarithmic) = match rest.split(':').map(str::trim).collect::<Vec<_>>()[..] {
        // In `0...5` the third dot could belong to either end.
        _ if rest.starts_with('.') => return Err(malformed()),
        [to, count] => (to, count, false),
        [to, count, spacing] if spacing.eq_ignore_ascii_case("log") => (to, count, true),
        _ => return Err(malformed()),
    };
    let (from, to): (Number, Number) = (from.trim().parse()?, to.parse()?);
    let Ok(count @ 2..) = count.parse::<usize>() else {
        return Err(Error::refused("COUNT is the number of values, both ends included: a whole number from 2 up"));
    };
    check_size(count, MOST_VALUES, "values in a list")?;
    let steps = count - 1;
    let inner: Vec<String> = match (logarithmic, exact::exponent_of_ten(&from), exact::exponent_of_ten(&to)) {
        (false, ..) => {
            between(exact::fraction(&from)?, exact::fraction(&to)?, steps).map(|x| exact::spell(&x)).collect()
        }
        (true, Some(from), Some(to)) => between(from, to, steps).map(|x| exact::spell_power_of_ten(&x)).collect(),
        (true, ..) => rounded_geometric(from.to_f64(), to.to_f64(), steps)?,
    };
    std::iter::once(Ok(from)).chain(inner.iter().map(|text| remembered::parse(text))).chain([Ok(to)]).collect()
}

/// The points that cut an interval into equal steps, without its ends.
fn between(from: RBig, to: RBig, steps: usize) -> impl Iterator<Item = RBig> {
    let step = (to - &from) / RBig::from(steps);
    (1..steps).map(move |k| &from + &step * RBig::from(k))
}

/// The inner points of a geometric sequence to 12 digits. The libm crate gives the same bits on every machine, so
/// shards that run on different machines agree on the orbits.
fn rounded_geometric(from: f64, to: f64, steps: usize) -> Result<Vec<String>, Error> {
    if !(from > 0.0 && to > 0.0 && (to / from).is_normal()) {
        return Err(Error::refused(
            "a logarithmic range needs positive ends; list a zero apart, as in 0,1e-5..0.1:9:log",
        ));
    }
    let log_step = libm::log(to / from) / steps as f64;
    if log_step.abs() < 1e-10 {
        return Err(Error::refused("the values are too close for 12 digits to tell apart; use an even range"));
    }
    let point = |k: usize| format!("{:.11e}", from * libm::exp(log_step * k as f64)).parse();
    (1..steps).map(|k| Ok(exact::spell(&exact::fraction(&point(k)?)?))).collect()
}
