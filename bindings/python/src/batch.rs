//! Calls on threads of their own, so that the interpreter's thread stays free to answer signals.

use crate::call::Call;
use emri_flux::{Cancel, Error, Options};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

/// Reading a number works at the widest precision.
const STACK_BYTES: usize = 16 << 20;

type Outcome = (usize, Result<String, Error>);

pub struct Batch {
    outcomes: Receiver<Outcome>,
    cancel: Cancel,
    pub results: Vec<Option<String>>,
    pub failure: Option<(usize, Error)>,
}

struct Queue {
    calls: Vec<Call>,
    next: AtomicUsize,
    options: Options,
}

impl Batch {
    pub fn start(calls: Vec<Call>, mut options: Options) -> std::io::Result<Self> {
        let threads = match options.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        // Whole calls share out better than the modes of one, so only the threads that are left over go to those.
        let workers = threads.min(calls.len()).max(1);
        options.threads = threads / workers;
        let (sender, outcomes) = channel();
        let batch = Self { outcomes, cancel: options.cancel.clone(), results: vec![None; calls.len()], failure: None };
        let queue = Arc::new(Queue { calls, next: AtomicUsize::new(0), options });
        for _ in 0..workers {
            let (queue, sender) = (Arc::clone(&queue), sender.clone());
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || queue.work(&sender))?;
        }
        Ok(batch)
    }

    /// Gathers results for at most `time`. True once all are in, or one has failed.
    pub fn wait(&mut self, time: Duration) -> bool {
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

impl Drop for Batch {
    /// The threads are not joined: a call that does not poll the flag runs out unseen.
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

impl Queue {
    fn work(&self, sender: &Sender<Outcome>) {
        while !self.options.cancel.is_cancelled() {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            let Some(call) = self.calls.get(index) else { return };
            let result = catch_unwind(AssertUnwindSafe(|| call.run(&self.options)))
                .unwrap_or_else(|_| Err(Error::failed("an internal error; standard error has its place")));
            if sender.send((index, result)).is_err() {
                return;
            }
        }
    }
}
