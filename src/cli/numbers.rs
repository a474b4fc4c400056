//! The values of flags that are not one exact [`Number`].

use crate::{Error, Number, grid};

/// The numbers and ranges of all the lists that `flag` was given.
pub fn values(flag: &str, lists: &[String]) -> Result<Vec<Number>, Error> {
    if lists.is_empty() {
        return Ok(Vec::new());
    }
    // A shell cuts `0, 0.1` into two words.
    let lists: Vec<&str> = lists.iter().map(|list| list.trim_end_matches(',')).collect();
    grid::values(&lists.join(",")).map_err(|cause| Error::refused(format!("{flag}: {cause}")))
}

/// For a setting whose last digits do not matter.
pub fn rounded(text: &str) -> Result<f64, Error> {
    Ok(text.parse::<Number>()?.to_f64())
}
