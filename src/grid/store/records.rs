//! Reading a store.

use super::scan::{self, Scan};
use super::{Groups, Record};
use crate::Error;
use std::fs::File;
use std::path::{Path, PathBuf};

/// Every record of a store, as [`Records`] gives them.
pub fn read(store: &Path) -> Result<Vec<Record>, Error> {
    Records::open(store)?.collect()
}

/// The records of a store, read one at a time by rising a, p, e and x. A run may be writing to it meanwhile.
///
/// A record is left out if another gives the same orbit with at least its digits and its fluxes. So an orbit comes
/// twice only if it has horizon or Carter fluxes at fewer digits than its best energy flux, and then those come first.
pub struct Records {
    file: File,
    path: PathBuf,
    offsets: std::vec::IntoIter<u64>,
    damaged_lines: Vec<usize>,
    /// The groups that any record has.
    pub(crate) groups: Groups,
}

impl Records {
    /// Opens a store and checks every line of it.
    pub fn open(store: &Path) -> Result<Self, Error> {
        if !store.exists() {
            return Err(Error::refused(format!("{}: no such store", store.display())));
        }
        let file = scan::open(store, File::options().read(true))?;
        let Scan { index, damaged_lines, groups, .. } = Scan::of(&file, store)?;
        Ok(Self { file, path: store.to_owned(), offsets: index.sorted().into_iter(), damaged_lines, groups })
    }

    /// The lines, counted from 1, that fail their checksum and are left out.
    pub fn damaged_lines(&self) -> &[usize] {
        &self.damaged_lines
    }
}

impl Iterator for Records {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.offsets.next().map(|offset| scan::record_at(&self.file, &self.path, offset))
    }
}
