//! Opening a store's file, and keeping other writers out of it in the way that each system allows.

use crate::Error;
use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;
use std::time::Duration;

/// A run that has just been killed takes a moment to give up its lock.
const LOCK_ATTEMPTS: u32 = 20;
const LOCK_PAUSE: Duration = Duration::from_millis(50);

/// A store's file, open to read, write and shorten. The system drops the lock when the process ends, however it ends.
pub struct Claim {
    pub file: File,
    /// Why other writers are not kept out, if they are not.
    pub no_lock: Option<io::Error>,
}

pub fn open_to_read(path: &Path) -> Result<File, Error> {
    refuse_special(path)?;
    File::open(path).map_err(|cause| Error::io(path, cause))
}

/// Creates the file if need be.
pub fn open_to_write(path: &Path) -> Result<Claim, Error> {
    refuse_special(path)?;
    for _ in 0..LOCK_ATTEMPTS {
        match try_claim(path, File::options().read(true).create(true)).map_err(|cause| Error::io(path, cause))? {
            Some(claim) => return Ok(claim),
            None => std::thread::sleep(LOCK_PAUSE),
        }
    }
    Err(Error::io(path, "another run is writing to this store; wait for it, or give each run its own and merge them"))
}

/// Opening a pipe can block for ever.
fn refuse_special(path: &Path) -> Result<(), Error> {
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return Err(Error::refused(format!("{} is not a plain file, so it cannot be a store", path.display())));
    }
    Ok(())
}

/// `None` if another writer has the file.
#[cfg(not(windows))]
fn try_claim(path: &Path, how: &mut OpenOptions) -> io::Result<Option<Claim>> {
    let file = how.append(true).open(path)?;
    Ok(match file.try_lock() {
        Ok(()) => Some(Claim { file, no_lock: None }),
        Err(std::fs::TryLockError::WouldBlock) => None,
        // A lock file would go stale whenever a batch job is killed, and stop the job that is to resume it.
        Err(std::fs::TryLockError::Error(cause)) => Some(Claim { file, no_lock: Some(cause) }),
    })
}

/// Here a lock would shut out readers too, and a file that is opened to append cannot be shortened.
#[cfg(windows)]
fn try_claim(path: &Path, how: &mut OpenOptions) -> io::Result<Option<Claim>> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    match how.write(true).share_mode(FILE_SHARE_READ).open(path) {
        Err(cause) if cause.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => Ok(None),
        opened => opened.map(|file| Some(Claim { file, no_lock: None })),
    }
}

/// Whether `path` still names the file that was opened to write.
#[cfg(unix)]
pub fn is_named_by(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    matches!((file.metadata(), path.metadata()), (Ok(a), Ok(b)) if (a.dev(), a.ino()) == (b.dev(), b.ino()))
}

/// Windows lets no one rename or delete a file that is shared only for reading.
#[cfg(not(unix))]
pub fn is_named_by(_: &File, path: &Path) -> bool {
    path.exists()
}
