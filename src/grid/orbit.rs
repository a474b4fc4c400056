//! One orbit of a grid.

use crate::{Error, Number};
use std::sync::Arc;

/// The most orbits that ranges or a file may give.
pub(super) const MOST_ORBITS: usize = 1_000_000;

/// An orbit to compute. A number takes nearly a kilobyte, so the orbits of a grid share theirs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// The semi-latus rectum, in units of M.
    pub p: Arc<Number>,
    /// The eccentricity.
    pub e: Arc<Number>,
    /// The line of the orbit file that it came from, counted from 1.
    pub line: Option<usize>,
}

impl Orbit {
    /// The orbit with semi-latus rectum `p` and eccentricity `e`.
    pub fn new(p: Number, e: Number) -> Self {
        Self { p: Arc::new(p), e: Arc::new(e), line: None }
    }

    /// The same error, with this orbit named in front of it.
    pub(super) fn blame(&self, error: &Error) -> Error {
        let line = self.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        error.at(format_args!("{line}p = {}, e = {}", self.p, self.e))
    }
}
