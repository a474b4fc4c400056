//! How far a run has come.

use crate::{Error, ErrorKind};

/// The state of a run, during it or at its end.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// Orbits that the store held already.
    pub already_stored: usize,
    /// Orbits left out because they were asked for before, perhaps in another spelling.
    pub repeated: usize,
    /// Orbits that this run has computed and stored.
    pub computed: usize,
    /// Orbits that are waiting or being computed.
    pub remaining: usize,
    /// One error for each orbit that was refused or failed, naming the orbit and its line.
    pub failures: Vec<Error>,
    /// Lines of the store that fail their checksum. They are ignored, so their orbits are computed again.
    pub damaged_lines: Vec<usize>,
    /// What else the user should know, such as that another program changed the store.
    pub warnings: Vec<String>,
    /// The part of this run's estimated work that is done, from 0 to 1.
    pub fraction: f64,
}

impl Progress {
    /// An error if any orbit failed, of the kind [`ErrorKind::Refused`] if bad input was the only cause.
    pub fn check(&self) -> Result<(), Error> {
        let Some(first) = self.failures.first() else { return Ok(()) };
        let all_refused = self.failures.iter().all(|failure| failure.kind() == ErrorKind::Refused);
        let kind = if all_refused { ErrorKind::Refused } else { ErrorKind::Failed };
        Err(match self.failures.len() {
            1 => Error::new(kind, first.to_string()),
            count => Error::new(kind, format!("{count} orbits were not computed; the first: {first}")),
        })
    }
}
