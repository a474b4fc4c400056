//! Calls on threads of their own, so that the interpreter's thread stays free to answer signals.

use emri_flux::{Cancel, Error, ErrorKind, Options};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

/// Reading a number works at the widest precision.
const STACK_BYTES: usize = 16 << 20;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

pyo3::create_exception!(emri_flux._native, Failure, PyException, "The class of an error, and its reason.");

pub fn class(error: &Error) -> &'static str {
    match error.kind() {
        _ if error.needs_force() => "needs_force",
        ErrorKind::Refused => "refused",
        ErrorKind::Io => "file",
        _ => "failed",
    }
}

pub fn raised(error: Error) -> PyErr {
    Failure::new_err((class(&error), error.reason().to_owned()))
}

type Outcome<T> = (usize, Result<T, Error>);

pub struct Batch<T> {
    outcomes: Receiver<Outcome<T>>,
    cancel: Cancel,
    pub results: Vec<Option<T>>,
    pub failure: Option<(usize, Error)>,
}

struct Queue<C> {
    call: C,
    count: usize,
    next: AtomicUsize,
    options: Options,
}

impl<T: Send + 'static> Batch<T> {
    /// Starts `call` on each index below `count`.
    pub fn start(
        count: usize,
        mut options: Options,
        call: impl Fn(usize, &Options) -> Result<T, Error> + Send + Sync + 'static,
    ) -> std::io::Result<Self> {
        let threads = match options.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        // Whole calls share out better than the modes of one, so only the threads that are left over go to those.
        let workers = threads.min(count).max(1);
        options.threads = threads / workers;
        let ((sender, outcomes), results) = (channel(), (0..count).map(|_| None).collect());
        let batch = Self { outcomes, cancel: options.cancel.clone(), results, failure: None };
        let queue = Arc::new(Queue { call, count, next: AtomicUsize::new(0), options });
        for _ in 0..workers {
            let (queue, sender) = (Arc::clone(&queue), sender.clone());
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || queue.work(&sender))?;
        }
        Ok(batch)
    }

    /// Waits without the GIL until all results are in, one has failed, or a signal handler raises.
    pub fn finish(&mut self, py: Python<'_>) -> PyResult<()> {
        while !py.detach(|| self.wait(SIGNAL_INTERVAL)) {
            py.check_signals()?;
        }
        Ok(())
    }

    /// Every result, or the first failure as a [`Failure`].
    pub fn all(&mut self, py: Python<'_>) -> PyResult<Vec<T>> {
        self.finish(py)?;
        match self.failure.take() {
            Some((_, error)) => Err(raised(error)),
            None => Ok(self.results.drain(..).flatten().collect()),
        }
    }

    /// The result of a batch of one call.
    pub fn only(&mut self, py: Python<'_>) -> PyResult<T> {
        self.all(py)?.pop().ok_or_else(|| raised(Error::failed("the call gave no result")))
    }

    /// Cancels what still runs, and gives it so long to end.
    pub fn stop(&mut self, py: Python<'_>, patience: Duration) {
        self.cancel.cancel();
        py.detach(|| self.wait(patience));
    }

    /// Gathers results for at most `time`. True once all are in, or one has failed.
    fn wait(&mut self, time: Duration) -> bool {
        let deadline = Instant::now() + time;
        while let Some(left) = deadline.checked_duration_since(Instant::now()) {
            match self.outcomes.recv_timeout(left) {
                Ok((index, Ok(result))) => self.results[index] = Some(result),
                Ok((index, Err(error))) => {
                    self.failure = Some((index, error));
                    return true;
                }
                Err(cause) => return cause == RecvTimeoutError::Disconnected,
            }
        }
        false
    }
}

impl<T> Drop for Batch<T> {
    /// An exception from a signal handler leads here. The threads are not joined: a call that does not poll the flag
    /// runs out unseen.
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

impl<C> Queue<C> {
    fn work<T>(&self, sender: &Sender<Outcome<T>>)
    where
        C: Fn(usize, &Options) -> Result<T, Error>,
    {
        while !self.options.cancel.is_cancelled() {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= self.count {
                return;
            }
            let result = catch_unwind(AssertUnwindSafe(|| (self.call)(index, &self.options)))
                .unwrap_or_else(|_| Err(Error::failed("an internal error; standard error has its place")));
            if sender.send((index, result)).is_err() {
                return;
            }
        }
    }
}
