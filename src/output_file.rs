//! Writing an output file: whole or not at all, and never over a store.

use crate::Error;
use crate::grid::is_store;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows. More are a loop.
const MOST_LINKS: usize = 40;
/// The links in these folders, such as the one behind `/dev/stdout`, stand for streams that are open already.
const DESCRIPTOR_FOLDERS: [&str; 2] = ["/proc", "/dev/fd"];

/// Fails if [`write()`] is bound to, so that no long computation is lost to a slip in a name.
pub(crate) fn check(path: &Path) -> Result<(), Error> {
    let draft = file_to_replace(path)?.map(|file| Draft::beside(&file));
    draft.transpose().map(drop).map_err(|cause| Error::io(path, cause))
}

/// Writes what `fill` gives beside the file and then renames it, so that a failure leaves the old file as it was.
pub(crate) fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let fill = |file: &File| {
        let mut buffered = BufWriter::new(file);
        fill(&mut buffered).and_then(|()| buffered.flush())
    };
    let written = match file_to_replace(path)? {
        Some(file) => Draft::beside(&file).and_then(|draft| fill(&draft.file).and_then(|()| draft.replace(&file))),
        None => File::options().append(true).open(path).and_then(|stream| fill(&stream)),
    };
    written.map_err(|cause| Error::io(path, cause))
}

/// The plain file, old or new, at the end of the links from `path`. `None` is a pipe or a device, which must stay one.
fn file_to_replace(path: &Path) -> Result<Option<PathBuf>, Error> {
    let failure = |cause: io::Error| Error::io(path, cause);
    let found = path.metadata().ok();
    let is_plain = found.as_ref().is_some_and(fs::Metadata::is_file);
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) || path.file_name().is_none() {
        return Err(Error::io(path, "this names a folder, and not a file"));
    } else if found.is_some() && !is_plain {
        return Ok(None);
    } else if is_plain {
        if is_store(path).map_err(failure)? {
            return Err(Error::refused(format!("{} is a store, and will not be overwritten", path.display())));
        }
        // A rename would pass over the file's protection.
        File::options().append(true).open(path).map_err(failure)?;
    }
    let mut file = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = file.read_link() else { return Ok(Some(file)) };
        if DESCRIPTOR_FOLDERS.iter().any(|folder| file.starts_with(folder)) {
            return Ok(None);
        }
        file.pop();
        file.push(target);
    }
    Err(Error::io(path, "its links form a loop"))
}

/// A new file that is removed unless it replaces another.
struct Draft {
    file: File,
    /// `None` once it is renamed.
    path: Option<PathBuf>,
}

impl Draft {
    fn beside(file: &Path) -> io::Result<Self> {
        // Other threads, other nodes of a cluster and killed runs can all have had this process id.
        for attempt in 0..u16::MAX {
            let path = file.with_file_name(format!("emri-flux-{}-{attempt}.part", std::process::id()));
            match File::create_new(&path) {
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
                    return Err(io::Error::other("its folder does not exist"));
                }
                created => return created.map(|file| Self { file, path: Some(path) }),
            }
        }
        Err(io::Error::other("its folder is full of emri-flux-*.part files"))
    }

    fn replace(mut self, file: &Path) -> io::Result<()> {
        if let Ok(old) = file.metadata() {
            // Some file systems have no permissions to set.
            let _ = self.file.set_permissions(old.permissions());
        }
        self.file.sync_all()?;
        self.path.iter().try_for_each(|path| fs::rename(path, file))?;
        self.path = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = self.path.as_ref().map(fs::remove_file);
    }
}
