//! Reading a store.

use super::scan::{self, Place, Scan};
use super::{Groups, Index, Record, handle};
use crate::Error;
use std::fs::File;
use std::path::{Path, PathBuf};

/// Systems limit the files that a process has open, so further stores are opened again for each record.
const MOST_KEPT_OPEN: usize = 64;

/// Every record of a store, as [`Records`] gives them.
pub fn read(store: &Path) -> Result<Vec<Record>, Error> {
    Records::open(store)?.collect()
}

/// The records of a store, read one at a time by rising a, p, e and x. A run may be writing to it meanwhile.
///
/// A record is left out if another gives the same orbit with at least its digits and its fluxes. So an orbit comes
/// twice only if it has horizon fluxes, Carter fluxes or rates at fewer digits than its best energy flux, and then those come first.
pub struct Records {
    sources: Vec<Source>,
    places: std::vec::IntoIter<Place>,
    /// The groups that any record has.
    pub(crate) groups: Groups,
}

struct Source {
    path: PathBuf,
    file: Option<File>,
    damaged_lines: Vec<usize>,
}

impl Records {
    /// Opens a store and checks every line of it.
    pub fn open(store: &Path) -> Result<Self, Error> {
        Self::open_all(&[store])
    }

    /// The records that merging `stores` would give.
    pub(crate) fn open_all(stores: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let (mut index, mut groups, mut sources) = (Index::default(), Groups::default(), Vec::new());
        for (number, path) in stores.iter().map(AsRef::as_ref).enumerate() {
            if !path.exists() {
                return Err(Error::refused(format!("{}: no such store", path.display())));
            }
            let file = handle::open_to_read(path)?;
            let scan = Scan::adding_to(index, number, &file, path)?;
            (index, groups) = (scan.index, groups.union(scan.groups));
            let file = (number < MOST_KEPT_OPEN).then_some(file);
            sources.push(Source { path: path.to_owned(), file, damaged_lines: scan.damaged_lines });
        }
        Ok(Self { sources, places: index.sorted().into_iter(), groups })
    }

    /// The lines, counted from 1, that fail their checksum or hold impossible values, and are left out.
    pub fn damaged_lines(&self) -> &[usize] {
        self.sources.first().map_or(&[], |source| &source.damaged_lines)
    }

    /// The same for each of several stores.
    pub(crate) fn damage(&self) -> impl Iterator<Item = (&Path, usize)> {
        self.sources.iter().flat_map(|source| source.damaged_lines.iter().map(|&line| (source.path.as_path(), line)))
    }
}

impl Iterator for Records {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Place { store, offset } = self.places.next()?;
        let Source { path, file, .. } = &self.sources[store];
        Some(match file {
            Some(file) => scan::record_at(file, path, offset),
            None => handle::open_to_read(path).and_then(|file| scan::record_at(&file, path, offset)),
        })
    }
}
