//! What the kernel needs from its host: stack, workspace and an observer.

use crate::words::Words;
use crate::work_limit::check_work;
use crate::{Error, Options};
use emri_flux_kernel::Error as KernelError;
use emri_flux_kernel::flux::Observer;
use std::cell::Cell;
use std::thread::{Scope, ScopedJoinHandle};

/// Room for the widest numbers. Pages that are never touched cost nothing.
const STACK_BYTES: usize = 16 << 20;
const FEWEST_WORDS: usize = 1 << 20;
const MOST_WORDS: usize = 1 << 28;
/// Work that overruns its forecast stays below this, since it is not done.
pub(crate) const NEARLY_DONE: f64 = 0.99;

thread_local! {
    /// Whether this thread was started by [`spawn`].
    static HAS_LARGE_STACK: Cell<bool> = const { Cell::new(false) };
}

/// Watches one computation: it reports the work done as a fraction of the forecast, and stops on request.
pub(crate) struct Watcher<'a> {
    options: &'a Options,
    forecast: f64,
    done: f64,
}

impl<'a> Watcher<'a> {
    /// The watcher of work that is forecast to take so many seconds, unless that is past the limit.
    pub fn new(seconds: f64, options: &'a Options) -> Result<Self, Error> {
        check_work(seconds, options).map(|()| Self { options, forecast: seconds, done: 0.0 })
    }
}

impl Observer for Watcher<'_> {
    fn keep_going(&mut self) -> bool {
        !self.options.cancel.is_cancelled()
    }

    fn worked(&mut self, seconds: f64) {
        self.done += seconds;
        if let Some(progress) = &self.options.progress {
            progress((self.done / self.forecast).min(NEARLY_DONE));
        }
    }
}

/// Starts `work` on a thread with room for the widest numbers.
pub(crate) fn spawn<'scope, R: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> R + Send + 'scope,
) -> Result<ScopedJoinHandle<'scope, R>, Error> {
    let work = || {
        HAS_LARGE_STACK.set(true);
        work()
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
    thread.map_err(|cause| Error::failed(format!("the threads could not be started: {cause}")))
}

/// Runs `work` on a thread of its own, unless this one is known to have a large stack.
pub(crate) fn on_large_stack<R: Send>(work: impl FnOnce() -> Result<R, Error> + Send) -> Result<R, Error> {
    if HAS_LARGE_STACK.get() {
        return work();
    }
    std::thread::scope(|scope| spawn(scope, work)?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}

/// Runs `work` in a workspace of about `words` words, and in larger ones for as long as it asks for more.
pub(crate) fn with_workspace<R>(
    words: usize,
    mut work: impl FnMut(&mut [u64]) -> Result<R, KernelError>,
) -> Result<R, Error> {
    let mut words = words.clamp(FEWEST_WORDS, MOST_WORDS);
    loop {
        match work(&mut Words::new(words)?) {
            Err(KernelError::Workspace) if words < MOST_WORDS => words = (4 * words).min(MOST_WORDS),
            Err(KernelError::Workspace) => {
                return Err(Error::failed("this needs more than 2 GB of workspace a thread"));
            }
            result => return Ok(result?),
        }
    }
}
