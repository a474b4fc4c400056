//! Appending to a store under its lock.

use super::handle::{self, Claim};
use super::line::{self, Version};
use super::scan::{Place, Scan};
use super::{Index, Quality, Record};
use crate::Error;
use crate::grid::orbit::Named;
use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A written record outlives its process at once. Flushing it guards against a power cut, and can cost more than a
/// cheap orbit, so it is done no more often than this.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// The one writer of a store.
pub struct Writer {
    claim: Claim,
    path: PathBuf,
    index: Index<Place>,
    damaged_lines: Vec<usize>,
    /// The size of the file if nothing else has changed it.
    length: u64,
    version: Version,
    last_sync: Instant,
}

impl Writer {
    /// Creates or opens a store, locks it, and cuts off a torn last line. A new store gets `version_if_new`.
    pub fn open(path: &Path, version_if_new: Version) -> Result<Self, Error> {
        let folder = folder_of(path);
        std::fs::create_dir_all(folder).map_err(|cause| Error::io(folder, cause))?;
        let (claim, path, index) = (handle::open_to_write(path)?, path.to_owned(), Index::default());
        let mut writer = Self {
            claim,
            path,
            index,
            damaged_lines: Vec::new(),
            length: 0,
            version: version_if_new,
            last_sync: Instant::now(),
        };
        writer.scan_and_repair().map(|()| writer)
    }

    /// Starts afresh from whatever the path names now.
    pub fn reopen(&mut self) -> Result<(), Error> {
        if handle::is_named_by(&self.claim.file, &self.path) {
            return self.scan_and_repair();
        }
        Self::open(&self.path, self.version).map(|writer| *self = writer)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn damaged_lines(&self) -> &[usize] {
        &self.damaged_lines
    }

    /// What the user should know if the store could not be locked.
    pub fn lock_warning(&self) -> Option<String> {
        let (path, cause) = (self.path.display(), self.claim.no_lock.as_ref()?);
        Some(format!(
            "{path}: this file system has no locks ({cause}), so let only one run at a time write to the store"
        ))
    }

    /// Whether another program has replaced, moved, lengthened or shortened the store.
    pub fn is_disturbed(&self) -> bool {
        !handle::is_named_by(&self.claim.file, &self.path) || self.file_length() != Some(self.length)
    }

    /// Whether the store has the orbit at least as well as `wanted`.
    pub fn holds(&mut self, orbit: Named, wanted: Quality) -> bool {
        self.index.holds(orbit, wanted)
    }

    /// Adds a record in one write.
    pub fn append(&mut self, record: &Record) -> Result<(), Error> {
        let needed = Version::needed_for(record.quality().groups);
        if needed > self.version {
            // Older programs refuse a store that has this header on any line, so no earlier byte need change.
            self.write(&needed.header())?;
            self.version = needed;
        }
        let place = Place { store: 0, offset: self.length };
        self.write(&line::encode(record).map_err(|cause| self.failure(&cause))?)?;
        self.index.insert(record.named(), record.quality(), place);
        if self.last_sync.elapsed() >= SYNC_INTERVAL { self.sync() } else { Ok(()) }
    }

    /// Adds a record unless the store has its orbit at least as well. Returns whether it did.
    pub fn append_if_new(&mut self, record: &Record) -> Result<bool, Error> {
        if self.holds(record.named(), record.quality()) { Ok(false) } else { self.append(record).map(|()| true) }
    }

    /// Waits until all that was written is on the disk.
    pub fn sync(&mut self) -> Result<(), Error> {
        self.claim.file.sync_data().map_err(|cause| self.failure(&cause))?;
        self.last_sync = Instant::now();
        Ok(())
    }

    fn scan_and_repair(&mut self) -> Result<(), Error> {
        let Scan { index, intact_bytes, torn_bytes, lacks_newline, version, damaged_lines, .. } =
            Scan::of(&self.claim.file, &self.path)?;
        (self.index, self.length, self.version) = (index, intact_bytes, version.unwrap_or(self.version));
        self.damaged_lines = damaged_lines;
        self.cut_off(torn_bytes).map_err(|cause| Error::io(&self.path, cause))?;
        if lacks_newline {
            self.write("\n")?;
        }
        if version.is_none() {
            self.write(&self.version.header())?;
            self.sync()?;
            // Makes the new name durable too, where the file system can.
            let _ = File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all());
        }
        Ok(())
    }

    fn write(&mut self, text: &str) -> Result<(), Error> {
        let mut file = &self.claim.file;
        if let Err(cause) = file.seek(SeekFrom::End(0)).and_then(|_| file.write_all(text.as_bytes())) {
            // Should this fail too, the next writer cuts the torn line off.
            let _ = self.cut_off(text.len() as u64);
            return Err(self.failure(&cause));
        }
        self.length += text.len() as u64;
        Ok(())
    }

    /// Removes a torn line of at most so many bytes. More than that would be another program's.
    fn cut_off(&self, most_bytes: u64) -> io::Result<()> {
        let excess = self.file_length().and_then(|length| length.checked_sub(self.length));
        if excess.is_some_and(|excess| (1..=most_bytes).contains(&excess)) {
            self.claim.file.set_len(self.length)?;
        }
        Ok(())
    }

    fn file_length(&self) -> Option<u64> {
        self.claim.file.metadata().ok().map(|metadata| metadata.len())
    }

    fn failure(&self, cause: &io::Error) -> Error {
        Error::io(&self.path, format_args!("{cause}; the orbits stored so far are kept, and the same command resumes"))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
