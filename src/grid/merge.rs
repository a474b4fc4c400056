//! Joining stores.

use super::Records;
use super::store::{Groups, Version, Writer};
use crate::Error;
use std::path::{Path, PathBuf};

/// What [`merge`] did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Merged {
    /// Records appended.
    pub added: usize,
    /// Records left out, because the store had their orbit with at least their digits and fluxes.
    pub already_stored: usize,
    /// The lines, of the sources and of the store, that are damaged and were ignored.
    pub damaged_lines: Vec<(PathBuf, usize)>,
    /// What else the user should know.
    pub warnings: Vec<String>,
}

/// Appends to `store` what `sources` have and it lacks, creating it if need be. Merging again adds nothing.
pub fn merge(sources: &[impl AsRef<Path>], store: &Path) -> Result<Merged, Error> {
    let mut merged = Merged::default();
    let mut groups = Groups::default();
    // A wrong name is refused before anything is written. There may be too many sources to keep them all open.
    for source in sources.iter().map(AsRef::as_ref) {
        let records = Records::open(source)?;
        groups = groups.union(records.groups);
        merged.damaged_lines.extend(records.damage().map(|(source, line)| (source.to_owned(), line)));
    }
    let mut writer = Writer::open(store, Version::needed_for(groups))?;
    if sources.iter().all(|source| source.as_ref() != store) {
        merged.damaged_lines.extend(writer.damaged_lines().iter().map(|&line| (store.to_owned(), line)));
    }
    for source in sources {
        for record in Records::open(source.as_ref())? {
            if writer.append_if_new(&record?)? {
                merged.added += 1;
            } else {
                merged.already_stored += 1;
            }
        }
    }
    writer.sync()?;
    if writer.is_disturbed() {
        return Err(Error::io(store, "another program changed the store during the merge; merge again"));
    }
    Ok(Merged { warnings: writer.lock_warning().into_iter().collect(), ..merged })
}
