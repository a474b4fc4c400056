//! Reading numbers that recur. A power such as `10^10.5` takes milliseconds to evaluate, and a grid has few distinct
//! ones on very many lines.

use crate::{Error, Number};
use std::cell::RefCell;
use std::collections::HashMap;

/// A few megabytes.
const MOST_REMEMBERED: usize = 4096;

thread_local! {
    static POWERS: RefCell<HashMap<String, Number>> = RefCell::default();
}

/// The same as `text.parse()`.
pub fn parse(text: &str) -> Result<Number, Error> {
    if !text.contains('^') {
        return text.parse();
    }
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
