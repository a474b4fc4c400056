//! Keeping a run's results in a store that an editor, `sed -i` or a sync tool may replace at any time.

use super::line::{self, Line, Version};
use super::{Quality, Record, Writer};
use crate::Error;
use crate::grid::orbit::Named;
use std::collections::VecDeque;
use std::path::Path;
use std::time::Duration;

/// A store that is rewritten in place leaves no copy, so the newest lines are held: some 150,000 at 16 digits.
const MOST_BYTES_HELD: usize = 64 << 20;
/// A program that is saving the store is given this long, so many times, to finish.
const SETTLE_PAUSE: Duration = Duration::from_millis(100);
const SETTLE_ATTEMPTS: u32 = 100;

/// A [`Writer`] that puts its own records back when they go missing. Other changes to the store are left to stand.
pub struct Keeper {
    writer: Writer,
    held: VecDeque<Box<str>>,
    bytes_held: usize,
    was_disturbed: bool,
}

impl Keeper {
    pub fn new(writer: Writer) -> Self {
        Self { writer, held: VecDeque::new(), bytes_held: 0, was_disturbed: false }
    }

    /// Whether another program has been seen to change the store.
    pub fn was_disturbed(&self) -> bool {
        self.was_disturbed
    }

    pub fn holds(&mut self, orbit: Named, wanted: Quality) -> bool {
        self.writer.holds(orbit, wanted)
    }

    pub fn append(&mut self, record: &Record) -> Result<(), Error> {
        let line = line::encode(record).map_err(|cause| Error::io(self.writer.path(), cause))?;
        while self.bytes_held > MOST_BYTES_HELD
            && let Some(oldest) = self.held.pop_front()
        {
            self.bytes_held -= oldest.len();
        }
        self.bytes_held += line.len();
        self.held.push_back(line.into());
        if self.writer.is_disturbed() { self.restore() } else { self.writer.append(record) }
    }

    /// Reads the store back, since an edit need not change its size, and flushes it to the disk.
    pub fn finish(&mut self) -> Result<(), Error> {
        if !self.held.is_empty() || self.writer.is_disturbed() {
            self.restore()?;
        }
        self.writer.sync()
    }

    fn restore(&mut self) -> Result<(), Error> {
        if self.writer.is_disturbed() {
            self.was_disturbed = true;
            wait_until_settled(self.writer.path());
        }
        let added = self.writer.reopen().and_then(|()| append_missing(&self.held, &mut self.writer));
        self.was_disturbed |= added.map_err(|cause| self.rescue(cause))?;
        Ok(())
    }

    /// Saves the run's records beside a store that can no longer take them, and says so.
    fn rescue(&self, cause: Error) -> Error {
        let mut name = self.writer.path().as_os_str().to_owned();
        name.push(".rescued");
        let path = Path::new(&name);
        let saved = Writer::open(path, Version::Schwarzschild)
            .and_then(|mut spare| append_missing(&self.held, &mut spare).and_then(|_| spare.sync()));
        let outcome = match saved {
            Ok(()) => format!("this run's results are in {}, which `merge` adds to a store", path.display()),
            Err(second_cause) => format!("nor could this run's results be saved: {second_cause}"),
        };
        Error::io(self.writer.path(), format_args!("the store was changed during the run ({cause}); {outcome}"))
    }
}

/// Returns whether any line was missing.
fn append_missing(lines: &VecDeque<Box<str>>, writer: &mut Writer) -> Result<bool, Error> {
    let mut any = false;
    for line in lines {
        if let Line::Record(record) = line::decode(line.as_bytes()) {
            any |= writer.append_if_new(&record)?;
        }
    }
    Ok(any)
}

fn wait_until_settled(path: &Path) {
    let length = || path.metadata().ok().map(|metadata| metadata.len());
    for _ in 0..SETTLE_ATTEMPTS {
        let before = length();
        std::thread::sleep(SETTLE_PAUSE);
        if length() == before {
            break;
        }
    }
}
