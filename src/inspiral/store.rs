//! The rates that an inspiral has found, in memory and in a file. `docs/inspirals.md` gives the format.

use super::probes::Probe;
use crate::grid::{Claim, RATES_FORMAT, open_to_write};
use crate::{Error, Real};
use emri_flux_kernel::number::parse;
use emri_flux_kernel::orbit::Rates;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const VERSION: u64 = 1;
/// More than any pass uses of a number, and for x enough to tell it from 1.
const DIGITS: u32 = 56;
const X_DIGITS: u32 = 156;
/// No run of inspirals writes this much.
const MOST_BYTES: u64 = 1 << 30;

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u64,
}

/// An orbit, and the errors that were allowed in its rates.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Key {
    a: String,
    p: String,
    e: String,
    x: String,
    errors: String,
}

#[derive(Clone, Serialize, Deserialize)]
struct Found {
    p_dot: String,
    e_dot: String,
    x_dot: String,
}

#[derive(Serialize, Deserialize)]
struct Line {
    #[serde(flatten)]
    key: Key,
    #[serde(flatten)]
    found: Found,
    crc32: u32,
}

#[derive(Default)]
pub(super) struct RateStore {
    known: Mutex<HashMap<Key, Found>>,
    file: Option<(Claim, PathBuf)>,
}

fn checksum(Key { a, p, e, x, errors }: &Key, Found { p_dot, e_dot, x_dot }: &Found) -> u32 {
    crc32fast::hash([a, p, e, x, errors, p_dot, e_dot, x_dot].map(String::as_str).join(" ").as_bytes())
}

impl RateStore {
    /// Creates or opens the file, and locks it. A line that is torn or damaged is passed over, and found again if need be.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let (claim, mut bytes) = (open_to_write(path)?, Vec::new());
        (&claim.file).take(MOST_BYTES).read_to_end(&mut bytes).map_err(|cause| Error::io(path, cause))?;
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = text.trim_start_matches('\u{feff}').lines().filter(|line| !line.trim().is_empty());
        let header = lines
            .next()
            .map(|line| serde_json::from_str::<Header>(line).ok().filter(|header| header.format == RATES_FORMAT));
        let intact = lines
            .filter_map(|line| serde_json::from_str::<Line>(line).ok())
            .filter(|line| line.crc32 == checksum(&line.key, &line.found));
        let store = Self {
            known: Mutex::new(intact.map(|line| (line.key, line.found)).collect()),
            file: Some((claim, path.to_owned())),
        };
        match header {
            None => store.append(&Header { format: RATES_FORMAT.into(), version: VERSION })?,
            Some(None) => return Err(Error::refused(format!("{} is not the store of an inspiral", path.display()))),
            Some(Some(Header { version: VERSION, .. })) if text.ends_with('\n') => {}
            Some(Some(Header { version: VERSION, .. })) => store.write("\n")?,
            Some(Some(Header { version, .. })) => {
                return Err(Error::refused(format!(
                    "{} has the format version {version}, which needs a newer emri-flux",
                    path.display()
                )));
            }
        }
        Ok(store)
    }

    pub fn key(Probe { summed: elements, errors, .. }: &Probe) -> Key {
        let [a, p, e] = [&elements.a, &elements.p, &elements.e].map(|value| Real::new(value, DIGITS).short().0);
        Key {
            a,
            p,
            e,
            x: Real::new(&elements.x, X_DIGITS).short().0,
            errors: format!("{:.3e} {:.3e} {:.3e}", errors.p, errors.e, errors.x),
        }
    }

    /// The rates as they were written, so that a run that resumes takes the very same path.
    pub fn get(&self, probe: &Probe) -> Option<Rates> {
        let found = self.known.lock().unwrap_or_else(PoisonError::into_inner).get(&Self::key(probe)).cloned()?;
        Some(Rates { p: parse(&found.p_dot).ok()?, e: parse(&found.e_dot).ok()?, x: parse(&found.x_dot).ok()? })
    }

    pub fn put(&self, probe: &Probe, rates: &Rates) -> Result<(), Error> {
        let [p_dot, e_dot, x_dot] = [&rates.p, &rates.e, &rates.x].map(|rate| Real::new(rate, DIGITS).short().0);
        let (key, found) = (Self::key(probe), Found { p_dot, e_dot, x_dot });
        let (line, mut known) = (
            Line { crc32: checksum(&key, &found), key, found },
            self.known.lock().unwrap_or_else(PoisonError::into_inner),
        );
        self.append(&line)?;
        known.insert(line.key, line.found);
        Ok(())
    }

    fn append(&self, line: &impl Serialize) -> Result<(), Error> {
        self.write(&(serde_json::to_string(line).map_err(|cause| Error::failed(cause.to_string()))? + "\n"))
    }

    fn write(&self, text: &str) -> Result<(), Error> {
        let Some((claim, path)) = &self.file else { return Ok(()) };
        (&claim.file).write_all(text.as_bytes()).map_err(|cause| Error::io(path, cause))
    }
}
