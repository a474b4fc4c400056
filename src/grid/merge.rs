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
    /// The sources' lines that fail their checksum and were left out.
    pub damaged_lines: Vec<(PathBuf, usize)>,
}

/// Appends to `store` what `sources` have and it lacks, creating it if need be. Merging again adds nothing.
pub fn merge(sources: &[impl AsRef<Path>], store: &Path) -> Result<Merged, Error> {
    let mut merged = Merged::default();
    let mut groups = Groups::default();
    // A wrong name is refused before anything is written. There may be too many sources to keep them all open.
    for source in sources.iter().map(AsRef::as_ref) {
        let records = Records::open(source)?;
        groups = groups.union(records.groups);
        merged.damaged_lines.extend(records.damaged_lines().iter().map(|&line| (source.to_owned(), line)));
    }
    let mut writer = Writer::open(store, Version::needed_for(groups))?;
    for source in sources {
        for record in Records::open(source.as_ref())? {
            let record = record?;
            if writer.holds(record.named(), record.quality()) {
                merged.already_stored += 1;
            } else {
                writer.append(&record)?;
                merged.added += 1;
            }
        }
    }
    writer.sync()?;
    Ok(merged)
}
