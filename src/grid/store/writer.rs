//! Appending to a store under its lock.

use super::line::{self, Version};
use super::scan::{self, Scan};
use super::{Index, Quality, Record};
use crate::Error;
use crate::grid::orbit::Named;
use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A written record outlives its process at once. Flushing it guards against a power cut, and can cost more than a
/// cheap orbit, so it is done no more often than this.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);
/// A run that has just been killed takes a moment to give up its lock.
const LOCK_ATTEMPTS: u32 = 20;
const LOCK_PAUSE: Duration = Duration::from_millis(50);

/// The one writer of a store. The system drops its lock when the process ends, however it ends.
pub struct Writer {
    file: File,
    path: PathBuf,
    index: Index<u64>,
    length: u64,
    version: Version,
    last_sync: Instant,
}

impl Writer {
    /// Creates or opens a store, locks it, and cuts off a torn last line. A new store gets `version_if_new`.
    pub fn open(path: &Path, version_if_new: Version) -> Result<Self, Error> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder).map_err(|cause| Error::io(folder, cause))?;
        let file = scan::open(path, File::options().read(true).append(true).create(true))?;
        lock(&file, path)?;
        let Scan { index, intact_bytes, lacks_newline, version: found, .. } = Scan::of(&file, path)?;
        file.set_len(intact_bytes).map_err(|cause| Error::io(path, cause))?;
        let version = found.unwrap_or(version_if_new);
        let mut writer =
            Self { file, version, path: path.to_owned(), index, length: intact_bytes, last_sync: Instant::now() };
        if lacks_newline {
            writer.write("\n")?;
        }
        if found.is_none() {
            writer.write(&version.header())?;
            writer.sync()?;
            // Makes the new name durable too, where the file system can.
            let _ = File::open(folder).and_then(|folder| folder.sync_all());
        }
        Ok(writer)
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
        let offset = self.length;
        self.write(&line::encode(record).map_err(|cause| self.failure(&cause))?)?;
        self.index.insert(record.named(), record.quality(), offset);
        if self.last_sync.elapsed() >= SYNC_INTERVAL { self.sync() } else { Ok(()) }
    }

    /// Waits until all that was written is on the disk.
    pub fn sync(&mut self) -> Result<(), Error> {
        self.file.sync_data().map_err(|cause| self.failure(&cause))?;
        self.last_sync = Instant::now();
        Ok(())
    }

    fn write(&mut self, text: &str) -> Result<(), Error> {
        if let Err(cause) = self.file.write_all(text.as_bytes()) {
            // Should this fail too, the next writer cuts the torn line off.
            let _ = self.file.set_len(self.length);
            return Err(self.failure(&cause));
        }
        self.length += text.len() as u64;
        Ok(())
    }

    fn failure(&self, cause: &io::Error) -> Error {
        Error::io(&self.path, format_args!("{cause}; the orbits stored so far are kept, and the same command resumes"))
    }
}

fn lock(file: &File, path: &Path) -> Result<(), Error> {
    for _ in 0..LOCK_ATTEMPTS {
        match file.try_lock() {
            Ok(()) => return Ok(()),
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
            Err(TryLockError::Error(cause)) => {
                return Err(Error::io(path, format_args!("{cause}; a store needs a file system with flock")));
            }
        }
    }
    Err(Error::io(path, "another run is writing to this store; wait for it, or give each run its own and merge them"))
}
